import {
  Field,
  OnlyIf,
  Optional,
  Options,
  Preparer,
  Required,
  RequiredIf,
  Schema,
  SchemaError,
  Validator,
  deferred,
  inspect,
  mix,
  omit,
  p,
  schemaOf,
  t,
  v,
} from 'tamis';
import { found, issuesOf, messageOf, tick } from '../../../test/support/results';

class Buyer extends Schema {
  @Field(t.string()) @RequiredIf((buyer: Buyer) => buyer.kind === 'firm') @Validator(v.length({ min: 2 })) vat?: string;
  @Field(t.integer()) @OnlyIf((buyer: Buyer) => buyer.vat !== undefined) staff?: number = 1;
  @Field(t.string()) @Preparer(p.lowercase()) @Optional('person') @Validator(v.length({ max: 6 })) kind!: string;
  @Field(t.string()) name!: string;
}

test.each([
  [{ name: 'a' }, { kind: 'person', name: 'a' }],
  [
    { name: 'a', staff: 'junk', vat: '' },
    { kind: 'person', name: 'a' },
  ],
  [
    { name: 'a', kind: 'FIRM', staff: '2', vat: 'NO' },
    { vat: 'NO', staff: 2, kind: 'firm', name: 'a' },
  ],
])('%j gives its keys in schema order', (input, value) => {
  expect(Object.entries(Buyer.deserialize(input))).toEqual(Object.entries(value));
});

test.each([
  [{ kind: 'FIRM' }, ['vat:required', 'name:required']],
  [{ kind: 'firm', vat: '', name: 'a' }, ['vat:required']],
  [{ vat: 'x', name: 'a' }, ['vat:too_short', 'staff:required']],
  [{ vat: 5, kind: 5, name: 'a' }, ['vat:invalid_type', 'kind:invalid_type']],
])('%j gives its issues in schema order', (input, issues) => {
  expect(issuesOf(Buyer, input)).toEqual(issues);
});

test('a condition sees an invalid sibling as it was prepared, and no initial value for one that did not convert', () => {
  const seen = [];
  class Sample extends Schema {
    @Field(t.string()) @OnlyIf((sample: Sample) => void seen.push({ ...sample })) last?: string;
    @Field(t.string()) @Preparer(p.trim()) @Validator(v.email()) email!: string;
    @Field(t.boolean()) @Optional() on = true;
  }
  Sample.tryDeserialize({ email: ' x ', on: 'junk' });
  expect(seen).toEqual([{ email: 'x' }]);
});

test('a condition that trips over an invalid sibling does not hold, and any other error is thrown', async () => {
  const order = (condition) =>
    t.object({ to: t.object({ land: t.string() }), state: t.string({ requiredIf: condition }) });
  expect(
    issuesOf(
      order(({ to }) => to.land === 'US'),
      { to: 1 },
    ),
  ).toEqual(['to:invalid_type']);
  expect(found(await order(async ({ to }) => to.land === 'US').tryDeserializeAsync({}))).toEqual(['to:required']);
  expect(() => order(({ nothing }) => nothing.land).tryDeserialize({ to: { land: 'a' } })).toThrow(TypeError);
});

test('a condition waits for siblings that are awaited, and may be awaited itself', async () => {
  const node = t.object({
    code: t.string({ requiredIf: async ({ plan }) => plan === 'PAID' }),
    note: t.string({ onlyIf: ({ code }) => code }),
    plan: t.string({ preparers: [async (plan) => (await tick(2), plan.toUpperCase())] }),
  });
  expect(found(await node.tryDeserializeAsync({ plan: 'paid' }))).toEqual(['code:required']);
  const value = await node.deserializeAsync({ plan: 'paid', note: 'n', code: 'c' });
  expect(JSON.stringify(value)).toBe('{"code":"c","note":"n","plan":"PAID"}');
});

test('a field whose awaited condition fails loses its initial value too', async () => {
  class Later extends Schema {
    @Field(t.integer()) @OnlyIf(async () => false) staff?: number = 1;
  }
  expect(Object.keys(await Later.deserializeAsync({ staff: 2 }))).toEqual([]);
});

test('a list for which a form sends nothing is missing to its condition', () => {
  const node = t.object({ on: t.boolean(), tags: t.array(t.string(), { requiredIf: ({ on }) => on }) });
  expect(issuesOf(node, node.unflatten('on=1', { form: true }))).toEqual(['tags:required']);
});

test('a fallback serves only while the condition fails', () => {
  const node = t.object({ on: t.boolean(), size: t.integer({ missing: 3, requiredIf: ({ on }) => on }) });
  expect([node.deserialize({ on: false }), issuesOf(node, { on: true })]).toEqual([
    { on: false, size: 3 },
    ['size:required'],
  ]);
});

test('a field that is off is no unknown key, and counts as dropped in a union', () => {
  const off = t.object({ a: t.integer({ onlyIf: () => false }) }, { unknown: 'raise' });
  expect(off.deserialize({ a: 1 })).toEqual({});
  expect(t.union([off, t.object({ a: t.integer() })]).deserialize({ a: 1 })).toEqual({ a: 1 });
});

test('conditions are inherited, replaced and undone', () => {
  class Stamp {
    @Field(t.integer()) @Optional() at?: number;
  }
  class Always extends Buyer {
    @Required() override vat?: string = undefined;
  }
  class Never extends Buyer {
    @RequiredIf(() => false) override vat?: string = undefined;
  }
  const firm = { kind: 'firm', name: 'a' };
  expect(issuesOf(mix(Stamp, Buyer), firm)).toEqual(['vat:required']);
  expect(issuesOf(Always, { name: 'a' })).toEqual(['vat:required']);
  expect([issuesOf(Never, firm), issuesOf(omit(Buyer, 'vat'), firm)]).toEqual([[], []]);
  expect(issuesOf(t.tuple(Buyer), [null, null, 'firm', 'a'])).toEqual(['0:required']);
});

test('a deferred condition, and a deferred field with one, follow the context', () => {
  const node = t.object({
    a: t.string({ requiredIf: deferred((c) => (c.checks ? ({ on }) => on : null)) }),
    b: deferred((c) => t.string({ onlyIf: ({ on }) => on && c.checks })),
    on: t.boolean(),
  });
  const issues = (on, checks) => issuesOf(node, { on }, { context: { checks } });
  expect([issues(true, true), issues(false, true), issues(true, false)]).toEqual([
    ['a:required', 'b:required'],
    [],
    ['a:required'],
  ]);
  expect(() => t.string({ onlyIf: deferred(() => undefined) as any }).bind({})).toThrow(/gave undefined/);
});

test('a conditional field is written like an optional one, and read alone without its condition', () => {
  const node = t.object({ office: t.object({ city: t.string() }, { onlyIf: () => false }) });
  expect([node.serialize({}), node.serialize({ office: null } as any)]).toEqual([{}, {}]);
  expect(schemaOf(Buyer).get('vat').tryDeserialize(undefined).ok).toBe(true);
  const { root } = inspect(node, { office: { city: 'a' } }, { validate: false });
  expect([root.value, root.switchedOff, root.child('office').switchedOff]).toEqual([{}, false, true]);
});

test.each([
  [
    /needs one condition/,
    () => {
      class Twice {
        @Field(t.string()) @OnlyIf(() => true) @OnlyIf(() => false) a?: string;
      }
      return Twice;
    },
  ],
  [/Give a function/, () => t.string({ requiredIf: true as any })],
  [
    /Give a boolean/,
    () => t.object({ a: t.string({ readOnly: deferred(() => 1) as any }) }).deserialize({}, { context: {} }),
  ],
  [/Give a list/, () => t.string({ aliases: 'b' as any })],
  [/nothing to compare/, () => v.exactlyOne('a')],
])('a wrong declaration says %s', (message, work) => {
  expect(work).toThrow(message);
  expect(work).toThrow(SchemaError);
});

describe('how many fields hold a value', () => {
  @Options({ validators: [v.atLeastOne('email', 'phoneNumber')] })
  class Contact extends Schema {
    @Field(t.string(), { nullable: true }) @Optional() email?: string | null;
    @Field(t.integer()) @Optional() phoneNumber?: number;
    @Field(t.string()) name!: string;
  }

  test('null is none, and other fields need not be valid', () => {
    expect(issuesOf(Contact, { email: null })).toEqual(['name:required', ':at_least_one']);
    expect(issuesOf(Contact, { phoneNumber: 0, email: 'a', name: 'a' })).toEqual([]);
    expect(issuesOf(Contact, { phoneNumber: 'x', name: 'a' })).toEqual(['phoneNumber:invalid_integer']);
  });

  test('the message names their labels', () => {
    expect(messageOf(Contact, { name: 'a' })).toBe('Fill in at least one of these: Email or Phone number');
    const one = schemaOf(Contact).check(v.exactlyOne('email', 'phoneNumber', { message: 'Not {{labels}}' }));
    expect(messageOf(one, { name: 'a', email: 'a', phoneNumber: 1 })).toBe('Not Email or Phone number');
  });
});

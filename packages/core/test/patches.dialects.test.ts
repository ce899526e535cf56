import {
  Field,
  OnlyIf,
  Optional,
  Preparer,
  RequiredIf,
  Schema,
  Validator,
  deepPartial,
  omit,
  partial,
  schemaOf,
  t,
  v,
} from 'tamis';
import { found, issuesOf } from '../../../test/support/results';

class Span {
  @Field(t.integer()) from!: number;
  @Field(t.integer()) @Optional(99) to!: number;
  @Validator({ fields: ['from', 'to'] }) inOrder() {
    return this.from <= this.to;
  }
}
class Booking extends Schema {
  @Field(t.boolean()) firm!: boolean;
  @Field(t.string()) @RequiredIf((booking: Booking) => booking.firm) vat?: string;
  @Field(t.string()) @OnlyIf((booking: Booking) => booking.firm) office?: string;
  @Field(Span) span!: Span;
  @Field(t.integer()) nights!: number;
  @Validator({ fields: ['span', 'nights'] }) fits() {
    return this.nights <= this.span.to - this.span.from || 'Too many';
  }
}
const Patch = deepPartial(Booking);
const person = Object.freeze({ firm: false, span: Object.freeze({ from: 1, to: 5 }), nights: 4 });
const firm = Object.freeze({ ...person, firm: true, vat: 'v', office: 'o' });

test.each([
  [{ firm: true }, person, ['vat:required', 'office:required']],
  [{ firm: true }, firm, []],
  [{ firm: true }, undefined, ['vat:required']],
  [{ vat: '' }, firm, ['vat:required']],
  [{ nights: 5 }, person, [':custom']],
  [{ span: { from: 2 } }, person, [':custom']],
  [{ span: { from: 9 } }, person, ['span:custom']],
  [{ nights: 1 }, { firm: false }, ['span:required']],
])('the patch %j of %j gives %j', (input, current, issues) => {
  expect(issuesOf(Patch, input, { current })).toEqual(issues);
});

test.each([
  [{}, firm, {}],
  [{ office: 'new', span: { to: 9 } }, firm, { office: 'new', span: { to: 9 } }],
  [{ office: 'new' }, person, {}],
])('the patch %j stays a patch', async (input, current, expected) => {
  for (const value of [Patch.deserialize(input, { current }), await Patch.deserializeAsync(input, { current })])
    expect(JSON.stringify(value)).toBe(JSON.stringify(expected));
});

test('a condition sees a stored field that the patch cannot send', () => {
  expect({ ...partial(omit(Booking, 'firm')).deserialize({ office: 'new' }, { current: firm }) }).toEqual({
    office: 'new',
  });
});

test('a setter is not given the stored value, and what a preparer sets or copies is kept apart from it', () => {
  const given = [];
  class Post extends Schema {
    @Field(t.string()) title!: string;
    @Field(t.string()) slug!: string;
    @Field(t.string()) set body(body: string) {
      given.push(body);
    }
  }
  const current = { title: 'Old', slug: 'old', body: 'text' };
  const read = (preparer) =>
    schemaOf(partial(Post))
      .with({ preparers: [preparer] })
      .deserialize({ title: 'New' }, { current });
  expect({ ...read((post) => Object.assign(post, { slug: 'new' })) }).toEqual({ title: 'New', slug: 'new' });
  expect(read((post) => ({ ...post }))).toEqual({ title: 'New' });
  expect(given).toEqual([]);
});

test('a preparer sees the patch alone, and a rule sees copies of what is stored', () => {
  const seen = [];
  @Preparer((post: Post) => (seen.push({ ...post }), structuredClone({ ...post })))
  @Validator((post: Post) => void seen.push(post.tags.sort().join(), post.lines[0].price.lte(2), post.ids.has(5n)))
  class Post extends Schema {
    @Field(t.string()) title!: string;
    @Field(t.array(t.string())) tags!: string[];
    @Field(t.array(t.object({ price: t.money() }))) lines!: any[];
    @Field(t.set(t.bigint())) ids!: Set<bigint>;
  }
  const current = { title: 'Old', tags: Object.freeze(['b', 'a']), lines: [{ price: '1.50' }], ids: [5] };
  expect({ ...partial(Post).deserialize({ title: 'New' }, { current }) }).toEqual({ title: 'New' });
  expect(seen).toEqual([{ title: 'New' }, 'a,b', true, true]);
});

test('a nested patch with nothing to merge into must be whole', () => {
  const current = { firm: false, nights: 0 };
  expect(issuesOf(Patch, { span: {} }, { current })).toEqual(['span.from:required']);
  expect({ ...Patch.deserialize({ span: { from: 1 } }, { current }).span }).toEqual({ from: 1, to: 99 });
});

test('a stored field that the patch switches off drives no condition', () => {
  class Firm extends Schema {
    @Field(t.boolean()) on!: boolean;
    @Field(t.integer()) @OnlyIf((firm: Firm) => firm.on) staff?: number;
    @Field(t.string()) @RequiredIf((firm: Firm) => firm.staff > 5) office?: string;
  }
  expect(issuesOf(partial(Firm), { on: false }, { current: { on: true, staff: 9 } })).toEqual([]);
});

test('a patch that names no variant is of the stored one', () => {
  const variant = (kind) => {
    class Variant {
      @Field(t.literal(kind)) kind!: any;
      @Field(t.string(), { name: kind }) number!: string;
    }
    return partial(Variant);
  };
  const node = t.union([variant('card'), variant('iban')], { by: 'kind' });
  expect({ ...node.deserialize({ iban: 'x' }, { current: { kind: 'iban' } }) }).toEqual({ number: 'x' });
});

test('a whole update sees stored read-only fields, and does not reset them to their fallback', () => {
  const node = t.object({
    locked: t.boolean({ readOnly: true, missing: false }),
    note: t.string({ onlyIf: ({ locked }) => !locked }),
  });
  expect([node.deserialize({ note: 'a' }, { current: { locked: true } }), node.deserialize({ note: 'a' })]).toEqual([
    {},
    { locked: false, note: 'a' },
  ]);
});

test('a patch is written without a getter that needs what was not sent', () => {
  class Named extends Schema {
    @Field(t.string()) name!: string;
    @Field(t.string()) get shout() {
      return this.name.toUpperCase();
    }
  }
  const NamePatch = partial(Named);
  expect(NamePatch.serialize(NamePatch.deserialize({}))).toEqual({});
  expect(() => Named.serialize(new Named())).toThrow(TypeError);
});

test("rules see a stored row's values in the fields' own types", () => {
  const offer = t.object({ price: t.money(), until: t.date() });
  class Listing extends Schema {
    @Field(offer.check(({ price, until }) => price.gt(1) && until > '2026')) offer!: any;
  }
  const current = { offer: { price: '1.5', until: new Date('2026-03-01') } };
  expect(issuesOf(deepPartial(Listing), { offer: {} }, { current })).toEqual([]);
});

test('check.current follows properties, indexes, variants and maps', () => {
  const seen = [];
  const leaf = t.integer().check((_, check) => void seen.push(check.current));
  const node = t.object({
    a: t.array(t.union([leaf, t.boolean()]), { name: 'A' }),
    m: t.map(leaf),
    none: t.object({ x: leaf }),
  });
  node.deserialize(
    { A: [0, 0], m: { k: 0, 3: 0 }, none: { x: 0 } },
    {
      current: {
        a: [1],
        m: new Map<any, any>([
          ['k', 2],
          [3, 4],
        ]),
      },
    },
  );
  expect(seen).toEqual([1, undefined, 4, 2, undefined]);
});

test('counting fields in a patch asks for no more than it must', () => {
  @Validator(v.atLeastOne('a', 'b'))
  class Some extends Schema {
    @Field(t.integer(), { nullable: true }) @Optional() a?: number | null;
    @Field(t.integer()) @Optional() b?: number;
  }
  const issues = (input, current?) => issuesOf(partial(Some), input, { current });
  expect([issues({ a: 1 }), issues({ a: null }), issues({ a: null }, { b: 1 }), issues({ a: null }, { a: 1 })]).toEqual(
    [[], ['b:required'], [], [':at_least_one']],
  );
});

test('a deep patch reaches into objects and into itself, but not into unions, records or codecs', () => {
  const point = t.object({ x: t.integer() });
  class Tree extends Schema {
    @Field(point) at!: any;
    @Field(() => Tree) @Optional() next?: any;
    @Field(t.union([point])) either!: any;
    @Field(t.record(point)) named!: any;
    @Field(t.codec(point, { decode: ({ x }) => x, encode: (x) => ({ x }) })) @Preparer((x) => x) coded!: any;
  }
  expect(JSON.stringify(deepPartial(Tree).deserialize({ next: { next: { at: {} } } }))).toBe(
    '{"next":{"next":{"at":{}}}}',
  );
  expect(issuesOf(deepPartial(Tree), { either: {}, named: { k: {} }, coded: {} })).toEqual([
    'either.x:required',
    'named.k.x:required',
    'coded.x:required',
  ]);
});

test('validate judges a held patch over the stored value, and leaves it alone', () => {
  const patch = Object.freeze({ nights: 5 });
  expect(found(schemaOf(Patch).validate(patch, { current: person }))).toEqual([':custom']);
  expect((schemaOf(Patch).validate(patch, { current: { ...person, span: { from: 0, to: 9 } } }) as any).value).toBe(
    patch,
  );
});

test.each([
  ['condition', { onlyIf: async () => true }],
  ['descent validator', { descentValidators: [async () => true] }],
])('stored fields stay out of the result of an object that awaited its %s', async (_, options) => {
  const seen = [];
  const inner = t.object({ id: t.integer({ readOnly: true }), name: t.string() }, options);
  const node = t.object({ inner: inner.check((value) => void seen.push({ ...value })) });
  const value = await node.deserializeAsync({ inner: { name: 'new' } }, { current: { inner: { id: 7, name: 'old' } } });
  expect([seen, value]).toStrictEqual([[{ id: 7, name: 'new' }], { inner: { name: 'new' } }]);
});

import { Field, OnlyIf, Optional, Options, RequiredIf, deepPartial, deferred, t, v } from 'tamis';
import { Form } from 'tamis/forms';
import { createLocale } from 'tamis/i18n';

const problems = (form) => (form.validate(), form.issues.map(({ path, code }) => `${path.join('.')} ${code}`));
/** The element of a field `x`, in a blank form or as posted. */
const only = (node, pairs?, options?): any => {
  const schema = t.object({ x: node });
  return (pairs === undefined ? Form.blank(schema, options) : Form.fromFlat(schema, pairs, options)).get('x');
};

class Address {
  @Field(t.string()) street!: string;
  @Field(t.string()) city!: string;
}

describe('conditional fields', () => {
  const isCompany = (account) => account.isCompany;
  class Account {
    @Field(t.string()) @RequiredIf(isCompany) vat?: string;
    @Field(Address) @OnlyIf(isCompany) office?: Address;
    @Field(t.integer()) @OnlyIf(isCompany) @Optional() staff?: number;
    @Field(t.boolean()) isCompany!: boolean;
  }
  const blank = 'vat=&office.street=&office.city=&staff=';

  test.each([
    [blank, []],
    ['office.street=a&staff=12x', []],
    [`${blank}&isCompany=true`, ['vat required', 'office.street required', 'office.city required']],
    ['isCompany=true&vat=1&office.street=a&office.city=b&staff=12x', ['staff invalid_integer']],
  ])('%s has the problems %j', (pairs, expected) => {
    expect(problems(Form.fromFlat(Account, pairs))).toEqual(expected);
  });

  test('a form that was edited is judged as one that was posted', () => {
    const form = Form.blank(Account);
    form.get('isCompany').set(true);
    form.get('office.street').set('');
    expect(problems(form)).toEqual(['vat required', 'office.street required', 'office.city required']);
  });

  test.each([false, true])('one that is off keeps its text, and is not assigned (validated: %s)', (validated) => {
    const form = Form.fromFlat(Account, 'office.street=Main&office.city=&staff=12x');
    if (validated) expect(form.validate()).toBe(true);
    const street = form.get('office.street');
    expect([street.text, street.switchedOff, form.get('staff').text, form.value]).toEqual([
      'Main',
      true,
      '12x',
      { isCompany: false },
    ]);
    expect(form.assignTo({ office: 'old', staff: 3 })).toEqual({ office: 'old', staff: 3, isCompany: false });
    expect(Form.fromFlat(Account, blank).assignTo({ staff: 3 }).staff).toBe(3);
  });

  test('one that is on and emptied is cleared', () => {
    const form = Form.fromFlat(Account, 'isCompany=true&vat=1&office.street=a&office.city=b&staff=');
    expect([form.validate(), form.get('staff').switchedOff, form.assignTo({ staff: 3 }).staff]).toEqual([
      true,
      false,
      undefined,
    ]);
  });

  test('a value that is set while the field is off is shown in its notation', () => {
    const price = only(t.number({ localized: true, onlyIf: () => false }), '', { locale: createLocale('de') });
    price.set(1.5);
    expect(price.text).toBe('1,5');
  });

  test('a blank group that a condition requires has the error itself', () => {
    const group = only(t.object({ a: t.string() }, { requiredIf: () => true }), 'x.a=');
    expect([problems(group), group.errors]).toEqual([['x required'], ['Fill in this field']]);
  });

  test.each([{ requiredIf: () => true }, { onlyIf: () => true }])('an unticked box is false under %j', (options) => {
    const box = only(t.boolean(options));
    expect([box.root.validate(), box.value]).toEqual([true, false]);
  });

  test('a rule that counts fields speaks at their group', () => {
    const fields = { email: t.string().optional(), phone: t.string().optional() };
    const form = Form.fromFlat(t.object(fields).check(v.exactlyOne('email', 'phone')), 'email=a&phone=b');
    expect([form.validate(), form.errors]).toEqual([false, ['Fill in exactly one of these: Email or Phone']]);
  });
});

describe('read-only fields', () => {
  class Post {
    @Field(t.integer(), { readOnly: true }) id!: number;
    @Field(t.string()) title!: string;
    @Field(t.array(t.date()), { readOnly: true }) edits!: string[];
    @Field(t.string()) get slug() {
      return `${this.id}-${this.title}`;
    }
  }
  const stored = () => Object.assign(new Post(), { id: 7, title: 'a', edits: ['2026-01-02'] });

  test('are shown', () => {
    const form = Form.fromValue(Post, stored());
    const filled = Form.blank(Post);
    filled.set(stored());
    const pairs = { id: '7', title: 'a', 'edits.0': '2026-01-02', slug: '7-a' };
    expect([form, filled].map((each) => Object.fromEntries(each.flatten()))).toEqual([pairs, pairs]);
    expect(['title', 'slug', 'edits.0'].map((path) => form.get(path).readOnly)).toEqual([false, true, true]);
  });

  test.each(['title=b&id=8&slug=z&edits.0=x', 'title=b&id=&slug=', 'title=b'])('are not assigned from %s', (pairs) => {
    const form = Form.fromFlat(Post, pairs);
    expect([form.validate(), form.assignTo(stored())]).toEqual([true, { ...stored(), title: 'b' }]);
  });

  test('a row button does not act on them', () => {
    expect(Form.fromFlat(Post, 'title=b&tamis:add=edits').action).toBeUndefined();
  });

  test('a discriminator that is a getter is read, but not assigned', () => {
    class Card {
      @Field(t.literal('card')) get kind() {
        return 'card';
      }
      @Field(t.string()) number!: string;
    }
    const form = Form.fromFlat(t.union([Card], { by: 'kind' }), 'kind=card&number=1');
    expect([form.validate(), form.assignTo(new Card()).number]).toEqual([true, '1']);
  });
});

describe('write-only fields', () => {
  const secret = t.string({ writeOnly: true });
  const login = t.object({ user: t.string(), key: secret });
  const both = { user: 'ann', key: 'SECRET' };
  const card = t.object({ kind: t.literal('card'), key: secret });
  const pair = { compose: ({ a }) => a, explode: (a) => ({ a }) };

  test.each([
    [secret, 'SECRET'],
    [t.array(t.string(), { writeOnly: true }), ['SECRET']],
    [t.array(secret), ['SECRET']],
    [t.array(login), [both]],
    [t.union([t.array(login), t.integer()]), [both]],
    [t.union([t.tuple([t.string(), secret])]), ['a', 'SECRET']],
    [t.union([card], { by: 'kind' }), { kind: 'card', key: 'SECRET' }],
    [t.union([t.integer(), secret]), 'SECRET'],
    [t.union([t.object({ data: t.json(login) })]), { data: both }],
    [t.map(login), new Map([['a', both]])],
    [t.json(login), both],
    [t.joined(secret), ['SECRET']],
    [t.codec(t.object({ login }), { decode: (it) => [it.login], encode: ([it]) => ({ login: it }) }), [both]],
    [t.union([t.object({ a: t.record(secret), b: t.set(secret) })]), { a: { k: 'SECRET' }, b: new Set(['SECRET']) }],
    [t.compound({ a: secret }, pair), 'SECRET'],
    [t.codec(secret, { decode: (text) => [text], encode: ([text]) => text }), ['SECRET']],
  ])('case %# is judged, but is in no text', (node: any, value) => {
    const element = only(node);
    element.set(value);
    const texts = (from) => [from.text, from.flatten(), from.children.map(texts)];
    const forms = [element.root, Form.fromValue(t.object({ x: node }), { x: value })];
    expect([element.validate(), element.value]).toEqual([true, value]);
    expect(JSON.stringify(forms.map(texts))).not.toContain('SECRET');
  });

  test.each(['{"user":"ann","key":"SECRET"', '{"key":"SECRET"}'])('JSON text with one, %s, is not echoed', (text) => {
    expect(only(t.json(login), { x: text }).text).toBe('');
  });

  test('an instance keeps its secrets where no node of its class reads it', () => {
    class User {
      @Field(t.string()) name = 'ann';
      @Field(secret) key = 'SECRET';
      @Field(t.string({ writeOnly: deferred(() => true) })) pin = 'SECRET';
      @Field(deferred(() => t.string())) note?: string;
    }
    const form = Form.blank(t.object({}, { unknown: 'preserve' }));
    const texts = (value) => (form.set(value), form.flatten().flatMap(([, text]) => text || []));
    expect([new User(), { user: new User() }].map(texts)).toEqual([['ann'], ['ann']]);
  });

  test.each([
    [secret.optional(), 'x=', { x: 'old' }, { x: 'old' }],
    [secret.nullable(), 'x=', { x: 'old' }, { x: 'old' }],
    [t.object({ key: secret }).optional(), 'x.key=', { x: { key: 'old' } }, { x: { key: 'old' } }],
    [t.array(secret), '', { x: ['old'] }, { x: ['old'] }],
    [t.record(secret), '', { x: { a: 'old' } }, { x: { a: 'old' } }],
    [secret.optional('usual'), 'x=', {}, { x: 'usual' }],
    [secret.optional(), 'x=new', { x: 'old' }, { x: 'new' }],
  ])('a blank one leaves what is stored, case %#', (node, pairs, target, expected) => {
    expect(only(node, pairs).root.assignTo(target)).toEqual(expected);
  });
});

describe('naming and aliases', () => {
  @Options({ naming: 'snake_case', unknown: 'preserve' })
  class Place {
    @Field(t.integer(), { aliases: ['postcode'] }) zipCode!: number;
    @Field(t.string()) @Optional() townName?: string;
  }
  const given = (value) => {
    const form = Form.blank(Place);
    form.set(value);
    return form;
  };

  test.each([
    () => Form.fromFlat(Place, 'postcode=1x'),
    () => given({ postcode: '1x' }),
    () => given({ zip_code: '1x' }),
    () => given({ zipCode: '1x' }),
  ])('the element shows and judges its input under any name, case %#', (make) => {
    const form = make();
    expect([Object.fromEntries(form.flatten()), problems(form)]).toEqual([
      { zip_code: '1x', town_name: '' },
      ['zip_code invalid_integer'],
    ]);
    form.get('zipCode').set(2);
    expect([form.validate(), form.assignTo({})]).toEqual([true, { zipCode: 2 }]);
  });

  test('names that disagree stay an issue until that field is edited', () => {
    const form = given({ zip_code: 1, postcode: 2 });
    form.get('townName').set('a');
    expect(problems(form)).toEqual(['zip_code repeated_value']);
    form.get('zipCode').set(1);
    expect(problems(form)).toEqual([]);
  });

  test('a discriminator can be changed after it came under an alias', () => {
    const variant = (kind) => t.object({ kind: t.literal(kind, { aliases: ['type'] }), n: t.integer() });
    const form: any = Form.blank(t.union([variant('a'), variant('b')], { by: 'kind' }));
    form.set({ type: 'a', n: '1' });
    expect(form.get('kind').text).toBe('a');
    form.get('kind').set('b');
    expect([form.validate(), form.value]).toEqual([true, { kind: 'b', n: 1 }]);
  });
});

test('strict holds beneath a node, for set as for validate', () => {
  const form = Form.blank(t.object({ exact: t.integer(), loose: t.integer({ strict: false }) }, { strict: true }));
  expect([form.get('exact').set('1'), form.get('loose').set('1'), problems(form)]).toEqual([
    false,
    true,
    ['exact invalid_type'],
  ]);
});

describe('t.map', () => {
  const stock = t.map(t.integer(), { key: t.integer() });

  test.each([new Map([[1, 2]]), new Map([[1, '2']]), { 1: '02' }])('is set from %p, and gives a Map', (given) => {
    const element = only(stock);
    expect([element.set(given), element.flatten(), element.root.assignTo({})]).toEqual([
      true,
      [['x.1', '2']],
      { x: new Map([[1, 2]]) },
    ]);
  });

  test('an entry is judged and edited like a field', () => {
    const element = only(stock, 'x.1=2x&x.3=4');
    expect([problems(element), element.get('1').text]).toEqual([['x.1 invalid_integer'], '2x']);
    element.get('1').set(5);
    expect([...element.value]).toEqual([
      [1, 5],
      [3, 4],
    ]);
  });

  test('keys that would become one are an issue', () => {
    const element = only(stock);
    element.set(new Map<unknown, string>().set(1, '2').set('1', '3'));
    expect(problems(element)).toEqual(['x.1 duplicate']);
  });
});

describe('t.json', () => {
  const settings = t.json(t.object({ sizes: t.array(t.integer()) }));

  test.each([
    ['{ "sizes": [1] }', []],
    ['{', ['Enter valid JSON']],
    ['{"sizes":[1,"x"]}', ['sizes.1: Enter a whole number']],
  ])('%s is shown as typed, with the errors %j', (text, errors) => {
    const element = only(settings, { x: text });
    element.validate();
    expect([element.text, element.errors]).toEqual([text, errors]);
  });

  test.each([
    [settings, { sizes: [1] }, '{"sizes":[1]}', true],
    [settings, { sizes: ['x', 1n] }, '{"sizes":["x","1"]}', false],
    [t.json(t.string()), 'a', '"a"', true],
    [t.json(t.string()), '"a"', '"a"', true],
    [t.json(t.integer()), '1', '1', true],
    [t.json(t.unknown()), '{', '{', false],
    [t.json(t.boolean()), false, 'false', true],
    [t.json(t.array(t.string())), [], '[]', true],
  ])('set, case %#, gives JSON text', (node, given, text, converts) => {
    const element = only(node);
    expect([element.set(given), element.text, element.isEmpty]).toEqual([converts, text, false]);
  });
});

describe('t.codec', () => {
  const cents = t.codec(t.number().check(v.range({ min: 1 })), {
    decode: (euros) => Math.round(euros * 100),
    encode: (value) => value / 100,
  });
  const id = t.codec(t.string(), { decode: (text) => `id_${text}`, encode: (value) => value.slice(3) });
  const link = t.codec(t.string(), { decode: (text) => new URL(text), encode: (url) => url.href.toString() });
  const point = t.codec(t.object({ x: t.number(), y: t.number() }), {
    decode: ({ x, y }) => ({ at: [x, y] }),
    encode: ({ at: [x, y] }) => ({ x, y }),
  });
  const price = t.codec(t.object({ amount: t.number() }), {
    decode: ({ amount }) => ({ amount: amount * 100 }),
    encode: ({ amount }) => ({ amount: amount / 100 }),
  });
  const total = t.codec(t.array(t.integer()), { decode: (list) => ({ list }), encode: ({ list }) => list });
  const either = t.codec(t.union([t.integer(), t.boolean()]), { decode: (it) => ({ it }), encode: ({ it }) => it });

  test.each([
    [cents, 150, { x: '1.5' }, 150],
    [cents, '1.50', { x: '1.5' }, 150],
    [cents, 50, { x: '0.5' }, undefined],
    [cents, '1x', { x: '1x' }, undefined],
    [id, 'id_7', { x: '7' }, 'id_7'],
    [id, '12345', { x: '12345' }, 'id_12345'],
    [link, 'https://example.org/', { x: 'https://example.org/' }, new URL('https://example.org/')],
    [point, { at: [1, 2] }, { 'x.x': '1', 'x.y': '2' }, { at: [1, 2] }],
    [point, { x: 1, y: '2' }, { 'x.x': '1', 'x.y': '2' }, { at: [1, 2] }],
    [price, { amount: 200 }, { 'x.amount': '2' }, { amount: 200 }],
    [price, { amount: '2' }, { 'x.amount': '2' }, { amount: 200 }],
    [total, { list: [1] }, { 'x.0': '1' }, { list: [1] }],
    [total, ['1'], { 'x.0': '1' }, { list: [1] }],
    [either, { it: true }, { x: 'true' }, { it: true }],
    [t.union([cents, t.boolean()]), 150, { x: '1.5' }, 150],
  ])('set, case %#, shows the inner text and gives the decoded value', (node, given, pairs, value) => {
    const element = only(node);
    const state = () => [Object.fromEntries(element.flatten()), element.value, element.root.assignTo({}).x];
    expect([element.set(given), ...state()]).toEqual([value !== undefined, pairs, value, value]);
    expect([element.validate(), ...state()]).toEqual([value !== undefined, pairs, value, value]);
    expect(only(node, pairs).value).toEqual(value);
  });

  test('its rows and fields are edited as those of the inner node', () => {
    const [list, group] = [only(total, 'x.0=1'), only(point, 'x.x=1&x.y=z')];
    list.push(2);
    expect([list.value, problems(group), group.get('x').value]).toEqual([{ list: [1, 2] }, ['x.y invalid_number'], 1]);
  });

  test('one that decodes asynchronously has text at once, and a value after validateAsync', async () => {
    const element = only(t.codec(t.integer(), { decode: async (n) => ({ n }), encode: (value) => value.n ?? 0 }));
    element.set('07');
    expect([element.text, element.value]).toEqual(['7', undefined]);
    expect([await element.validateAsync(), element.value]).toEqual([true, { n: 7 }]);
  });
});

test('the option current reaches rules and decoders, each at its own position', () => {
  const step = t.codec(t.integer(), { decode: (n, check) => n + (check.current as number), encode: (n) => n });
  const rising = t.integer().check((n, check) => n > (check.current as number));
  const schema = t.object({ steps: t.map(step), version: rising });
  const form = Form.fromFlat(schema, 'steps.a=1&version=2', { current: { steps: new Map([['a', 10]]), version: 2 } });
  expect([problems(form), form.get('steps.a').value]).toEqual([['version custom'], 11]);
  const seen: unknown[] = [];
  const spy = t.codec(t.integer(), { decode: (n, check) => (seen.push(check.current), n), encode: () => undefined });
  only(t.map(spy), 'x.a=1', { current: { x: new Map([['a', 5]]) } })
    .get('a')
    .set('2');
  expect(seen).toEqual([5]);
});

test('a nested group keeps the stored fields that its form cannot bring', () => {
  const login = t.object({
    id: t.integer({ readOnly: true }),
    key: t.string({ writeOnly: true }).optional(),
    user: t.string(),
  });
  const element = only(t.object({ login }), 'x.login.id=9&x.login.key=&x.login.user=b');
  expect(element.root.assignTo({ x: { login: { id: 1, key: 'old', user: 'a' } } })).toEqual({
    x: { login: { id: 1, key: 'old', user: 'b' } },
  });
});

test('a deep patch changes only the nested fields that it has', () => {
  class Person {
    @Field(t.string()) name!: string;
    @Field(Address) home!: Address;
  }
  const form = Form.fromFlat(deepPartial(Person), 'home.city=Bern');
  expect([
    form.validate(),
    form.assignTo({ name: 'Ann', home: { street: 'a', city: 'b' } }),
    form.assignTo({}),
  ]).toEqual([true, { name: 'Ann', home: { street: 'a', city: 'Bern' } }, { home: { city: 'Bern' } }]);
});

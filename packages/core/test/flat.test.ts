import { Field, flatKey, partial, readPairs, schemaOf, t } from 'tamis';
import { found } from '../../../test/support/results';

const text = t.string().optional();
const shop = t.object({
  q: text,
  first_name: text,
  'a.b': text,
  on: t.boolean().optional(),
  tags: t.array(t.string()).optional(),
  grid: t.array(t.array(t.integer())).optional(),
  rows: t.array(t.object({ k: t.string(), n: text })).optional(),
  point: t.tuple([t.integer(), t.integer().optional()], { rest: t.string() }).optional(),
  attrs: t.record(t.string()).optional(),
  groups: t.record(t.object({ k: text })).optional(),
  pet: t
    .union([t.object({ kind: t.literal('cat'), lives: t.integer() }), t.object({ kind: t.literal('dog') })], {
      by: 'kind',
    })
    .optional(),
  either: t
    .union([t.integer(), t.array(t.integer()), t.union([t.object({ x: t.integer() })]), t.object({ y: t.integer() })])
    .optional(),
  any: t.unknown().optional(),
});
const read = (node, pairs, options?) => {
  const result = node.tryDeserialize(node.unflatten(pairs, options));
  return result.ok ? result.value : found(result);
};

test.each([
  ['?q=a+b%26%C3%AB&stray=1&&q.x=1', { q: 'a b&ë' }],
  ['\uFEFFq=100%&first_name', { q: '100%' }],
  ['q=a=b&a.b=c', { q: 'a=b', 'a.b': 'c' }],
  ['[q]=a', { q: 'a' }],
  ['tags=a', { tags: ['a'] }],
  ['tags=a&tags[]=b&tags=&tags.5=c', { tags: ['c', 'a', 'b'] }],
  ['tags.10=c&tags[9]=b&tags.002=a&tags.99999999999999999999=d&tags.x=no&tags.=no', { tags: ['a', 'b', 'c', 'd'] }],
  ['grid.1.0=3&grid[0][]=1&grid[0][]=2', { grid: [[1, 2], [3]] }],
  ['rows[0][k]=a&rows[1].k=+&rows.1.n=&rows.7[k]=b', { rows: [{ k: 'a' }, { k: 'b' }] }],
  ['point.0=1&point.9=z', { point: [1, undefined, 'z'] }],
  ['point=1&point=2', { point: [1, 2] }],
  ['point=', {}],
  [
    'attrs.colour=red&attrs.a.b=c&attrs[x.y]=z&groups[a.b].k=v',
    { attrs: { colour: 'red', 'a.b': 'c', 'x.y': 'z' }, groups: { 'a.b': { k: 'v' } } },
  ],
  ['pet.kind=cat&pet.lives=9', { pet: { kind: 'cat', lives: 9 } }],
  ['either=1', { either: 1 }],
  ['either=1&either=2', { either: [1, 2] }],
  ['either.y=1', { either: { y: 1 } }],
  ['either.x=1', { either: { x: 1 } }],
  ['any.a.0=x&any.b=1&any.b=2&any.c.5=y', { any: { a: ['x'], b: ['1', '2'], c: { 5: 'y' } } }],
  ['q=a&q=a&on=false&on=true', { q: 'a', on: true }],
  ['q=a&q=b', ['q:repeated_value']],
  ['rows.0=x&rows.0.k=a&point=1&point.0=1', ['rows.0:repeated_value', 'point:repeated_value']],
  ['rows=x', ['rows.0:invalid_type']],
  ['any=1&any.a=2', [':repeated_value']],
  ['q=Zo%EB', ['q:invalid_encoding']],
  ['any.a=%EB', [':invalid_encoding']],
  ['pet.kind=fish&pet.lives=9', ['pet.kind:no_variant']],
])('%s', (query, expected) => {
  expect(read(shop, query)).toEqual(expected);
});

test('pairs come in every usual form, and are read once', () => {
  const data = new FormData();
  data.append('tags', 'a');
  const once = (function* () {
    yield ['tags', 'a'] as const;
  })();
  for (const pairs of [
    new URLSearchParams('tags=a'),
    data,
    { tags: ['a'], q: undefined },
    new Map([['tags', 'a']]),
    once,
  ])
    expect(read(shop, pairs)).toEqual({ tags: ['a'] });
  expect([read(shop, undefined), read(shop, 5), read(shop, [1])]).toEqual([{}, [':invalid_type'], [':invalid_type']]);
  expect(readPairs('a&b&c', 1)).toEqual([
    ['a', ''],
    ['b', ''],
  ]);
});

test('unknown keys follow the object that they fall in', () => {
  const node = t.object(
    { a: t.object({ x: text }).optional(), b: t.object({}, { unknown: 'preserve' }).optional(), n: text },
    { unknown: 'raise' },
  );
  expect(read(node, 'a.y=1&b.y.z=2&b[w]=3&b.__proto__=4')).toEqual({
    b: JSON.parse('{"y.z":"2","w":"3","__proto__":"4"}'),
  });
  expect(read(node, 'c=1&n.x=1&d[e][f]=1')).toEqual(['c:unknown_key', 'n.x:unknown_key', 'd[e][f]:unknown_key']);
  expect(read(node, 'f.n=1&other=1&fx=1', { prefix: 'f' })).toEqual({ n: '1' });
});

test('names, separators and prefixes', () => {
  const names = t.array(t.string({ name: 'name' }).optional(null), { name: 'names' });
  expect(names.flatten(['a'], { separator: '_', prefix: 'f_' })).toEqual({ f_names_0_name: 'a' });
  expect(read(names, 'names[2][name]=c&names_0=a', { separator: '_', prune: false })).toEqual(['a', null, 'c']);
  expect(read(shop, 'first_name=a&rows__0__k=b', { separator: '__' })).toEqual({ first_name: 'a', rows: [{ k: 'b' }] });
  expect([
    read(t.integer({ name: 'n' }), 'n=1'),
    read(t.integer(), 'n=1'),
    read(t.array(t.integer()), '1=2&0=1'),
  ]).toEqual([1, [':required'], [1, 2]]);
  expect([flatKey(names, { prefix: 'f' }), flatKey(names, { key: 'x', segment: 1 })]).toEqual(['f.names', 'x.1.name']);
  expect(() => shop.unflatten('', { separator: '' })).toThrow(/separator/);
});

test('flatten gives text, or native values', () => {
  const node = t.object({
    at: t.dateTime(),
    n: t.integer().nullable(),
    tags: t.joined(t.string()),
    map: t.record(t.array(t.boolean())),
    any: t.unknown(),
  });
  const value = { at: new Date(0), n: null, tags: ['a', 'b'], map: { 'x.y': [true] }, any: { a: [1] } };
  expect(node.flatten(value)).toEqual({
    at: '1970-01-01T00:00:00.000Z',
    n: '',
    tags: 'a,b',
    'map[x.y].0': 'true',
    'any.a.0': '1',
  });
  expect(node.flatten(value, { text: false })).toEqual({
    at: new Date(0),
    n: null,
    tags: 'a,b',
    'map[x.y].0': true,
    'any.a.0': 1,
  });
  const odd = { ...value, map: { '[%5D]': [true], '': [false] }, any: 'a' };
  expect(node.deserialize(node.unflatten(node.flatten(odd)))).toEqual(odd);
});

test.each([
  [t.object({ a: t.object({ b: text }), a_b: text }), true],
  [t.object({ a: t.array(t.union([t.string()])), a_0: text }), true],
  [t.object({ a: t.object({ b_c: text }), a_b: t.object({ c: text }) }), true],
  [t.object({ x: t.string({ name: 'y' }), y: text }), true],
  [t.object({ a: t.object({ c: text }), a_b: text, first: text, first_name: text }), false],
])('collision case %#', (inner: any, collides) => {
  const work = () => t.object({ list: t.array(inner) }).unflatten('', { separator: '_' });
  for (let i = 0; i < 2; i++) (collides ? expect(work) : expect(work).not).toThrow(/share the flat key/);
});

test('what a browser leaves out', () => {
  class Prefs {
    @Field(t.boolean()) news!: boolean;
    @Field(t.boolean().nullable().optional()) asked?: boolean | null;
    @Field(t.array(t.string())) tags!: string[];
    @Field(t.object({ on: t.boolean() })) always!: object;
    @Field(t.object({ city: t.string(), on: t.boolean() }).optional()) billing?: object;
    @Field(t.object({ city: t.string() }).nullable()) home!: object | null;
    @Field(t.string().optional()) note?: string;
  }
  const form = { form: true };
  expect(read(schemaOf(Prefs), 'billing.city=+&note=a%0D%0Ab', form)).toEqual({
    news: false,
    tags: [],
    always: { on: false },
    home: null,
    note: 'a\nb',
  });
  expect(read(schemaOf(partial(Prefs)), 'home.city=&tags=', form)).toEqual({ home: null, tags: [] });
  const chain: any = t.object({ next: t.lazy(() => chain), pet: shop.get('pet').with({ missing: undefined }) });
  expect(read(chain, '', form)).toEqual(['next.next:required', 'next.pet.kind:no_variant', 'pet.kind:no_variant']);
});

test('limits leave a marker that deserialize reports', () => {
  const limit = (node, pairs, options?) =>
    node.tryDeserialize(node.unflatten(pairs, options)).issues?.at(-1).params.limit;
  const deep: any = t.union([t.object({ a: t.lazy(() => deep) }), t.object({ a: t.lazy(() => deep) })]);
  const endless = (function* () {
    for (;;) yield ['q', 'a'];
  })();
  expect([limit(shop, 'q=a&'.repeat(100_000)), limit(shop, 'q=a&'.repeat(100_001)), limit(shop, endless)]).toEqual([
    undefined,
    'pairs',
    'pairs',
  ]);
  expect([limit(shop, 'tags.1025=a', { prune: false }), limit(shop, 'tags.999999999=a')]).toEqual(['gaps', undefined]);
  expect([limit(deep, `${'a.'.repeat(5000)}a=1`), limit(deep, `${'a.'.repeat(100)}b=1`)]).toEqual(['depth', undefined]);
});

test('a name that starts with that of a deeper field is not too deep', () => {
  const node = t.object({ tag: t.array(t.string()).optional(), tagline: t.string() });
  expect(node.unflatten('tagline=a', { limits: { depth: 1 } })).toEqual({ tagline: 'a' });
});

test('appended items neither count as gaps nor make up for them', () => {
  const node = t.object({ a: t.array(t.string()), b: t.array(t.string()) });
  const { a, b }: any = node.unflatten('a.1000=x&a=y&a=z&b.30=x', { prune: false });
  expect([a.slice(999), Object.prototype.toString.call(b)]).toEqual([[undefined, 'x', 'y', 'z'], '[object Marker]']);
});

test('a large form reads the same in any order', () => {
  const rows = Array.from({ length: 3000 }, (_, index) => ({ k: `k${index}`, n: `n${index}` }));
  const attrs = Object.fromEntries(rows.slice(0, 40).map(({ k, n }) => [k, n]));
  const pairs = Object.entries(shop.flatten({ rows, attrs }));
  const scattered = pairs.map((_, index) => pairs[(index * 7919) % pairs.length]);
  for (const order of [pairs, [...pairs].reverse(), scattered]) expect(read(shop, order)).toEqual({ rows, attrs });
});

describe('getValue and setValue', () => {
  class Line {
    @Field(t.string(), { name: 'SKU' }) sku!: string;
  }
  const node = shop.add('lines', t.array(Line)).add('set', t.set(t.integer())).add('pair', t.tuple(Line));

  test('follow the schema, making what is on the way', () => {
    const value: any = { set: new Set([4]) };
    for (const path of ['lines.0.SKU', ['a.b'], 'pet.lives', 'attrs.__proto__', 'any.x.y', 'pair.0'])
      node.setValue(value, path, 'v');
    expect(value.lines[0]).toBeInstanceOf(Line);
    expect(
      [
        'lines.0.sku',
        ['a.b'],
        'pet.lives',
        'attrs.__proto__',
        'any.x.y',
        'pair.sku',
        'set.0',
        'rows.3.k',
        'attrs.constructor',
      ].map((path) => node.getValue(value, path)),
    ).toEqual([...'vvvvvv', 4, undefined, undefined]);
    expect([node.getValue(value, ''), Object.getPrototypeOf(value.attrs)]).toEqual([value, Object.prototype]);
  });

  test.each(['__proto__.x', 'lines.length', 'q.x', 'lines.999999999.sku', ''])('refuse %j', (path) => {
    expect(() => node.setValue({}, path, 1)).toThrow(/has nothing at|cannot write at|empty path/);
  });
});

import fc from 'fast-check';
import { Field, Schema, onValidated, schemaOf, t, v } from 'tamis';
import { SEED } from '../../../test/support/random-schemas';
import { found, issuesOf, withEngine } from '../../../test/support/results';

test('a node is compiled once it is used often, and not before', () => {
  const node = t.object({ a: t.integer() });
  withEngine(true, () => {
    const generate = jest.spyOn(globalThis, 'Function');
    const uses = (count) => (
      Array.from({ length: count }, () => node.deserialize({ a: 1 })),
      generate.mock.calls.length
    );
    const counts = [uses(50), uses(100), uses(500)];
    generate.mockRestore();
    expect(counts[0]).toBe(0);
    expect(counts[1]).toBeGreaterThan(0);
    expect(counts[2]).toBe(counts[1]);
  });
});

test('where code generation is forbidden, the walker serves alone after one try', async () => {
  await jest.isolateModulesAsync(async () => {
    const tamis = await import('tamis');
    tamis.configure({ compile: 'eager' });
    const generate = jest.spyOn(globalThis, 'Function').mockImplementation(() => {
      throw new EvalError('forbidden');
    });
    const values = [1, 2].map((a) => tamis.t.object({ a: tamis.t.integer() }).deserialize({ a }));
    const tries = generate.mock.calls.length;
    generate.mockRestore();
    expect([values, tries]).toEqual([[{ a: 1 }, { a: 2 }], 1]);
  });
});

test.each(['a"]; throw 1; //', "'`${x}\u2028\\", '*/', '__proto__', '0', '\ud800', '$&', ''])(
  'the name %j is never code',
  (name) => {
    const node = t.union(
      [t.object({ [name]: t.enum([name, -0, 1e21]).check(v.noneOf(['x'])), b: t.string().optional(name) })],
      { by: name },
    );
    expect(withEngine('eager', () => Object.entries(node.deserialize({ [name]: name })))).toEqual([
      [name, name],
      ['b', name],
    ]);
  },
);

test.each([
  'class { a; }',
  'class { b; a; }',
  'class { a = 5; b = "text"; }',
  'class { a; b = [] }',
  'class { a; b = 0 || log.push("after constant"); }',
  'class { a; b = (log.push("in brackets")) -1; }',
  'class { a; b = `${log.push("in template")}`; }',
  'class { a; other; }',
  'class extends (class { a; b; }) { b = undefined; a = void 0 }',
  'class { a; b = undefined ?? log.push("after undefined"); }',
  'class { a; b = void 0 in (log.push("in"), {}); }',
  '((undefined) => class { a; b = undefined; })(5)',
  'class { a; #p = 1; p() { return this.#p; } }',
  'class { a; b = log.push("initialiser"); }',
  'class { a; m(x = 1) { return `${x}}` + "}" + `${`{`}`; } b = log.push("after template"); }',
  'class { a; m() { return /[{]/; } b = log.push("after pattern"); }',
  'class { "constructor"() { log.push("quoted"); } }',
  'class extends (class { constructor() { log.push("base"); } }) { a; }',
  'class extends (function Old() { log.push("function"); }) { a; }',
  'class { set a(x) { log.push("setter"); } }',
])('compiled code makes the same instance of %s', (source) => {
  const run = (mode) => {
    const log = [];
    const cls = new Function('log', `return ${source}`)(log);
    for (const key of ['a', 'b']) (Field(t.integer().optional()) as any)(cls.prototype, key);
    const values: any[] = withEngine(mode, () =>
      [{ a: 1 }, { a: 1, b: 2 }].map((input) => schemaOf(cls).deserialize(input)),
    );
    return [values.map((value) => [value instanceof cls, Object.entries(value), value.p?.()]), log];
  };
  expect(run('eager')).toEqual(run(false));
});

test('a large schema is split over functions, and reads the same', () => {
  const wide = t.object(Object.fromEntries(Array.from({ length: 70 }, (_, i) => [`f${i}`, t.integer().optional(i)])));
  const node = t.object({ a: wide, b: wide.optional(), c: t.array(t.array(t.array(t.array(t.array(wide))))) });
  const run = (mode) =>
    withEngine(mode, () =>
      [
        { a: {}, c: [[[[[{ f3: '4' }]]]]] },
        { a: { f0: 'x' }, b: null, c: [] },
      ].map((input) => node.tryDeserialize(input)),
    );
  expect(run('eager')).toEqual(run(false));
  expect(run(false).map((result) => result.ok)).toEqual([true, false]);
});

test('a pattern of one length is judged as the engine judges it', () => {
  const places = [
    'a',
    'K',
    '-',
    ' ',
    '\\.',
    '\\d',
    '\\w',
    '\\S',
    '[A-Z]',
    '[^a]',
    '[\\]a-]',
    '[]',
    '.',
    'é',
    '\\b',
    '|',
    '$',
  ];
  const counts = ['', '', '', '{2}', '{0}', '{1,2}', '{2}?', '?', '+'];
  const part = fc.tuple(fc.constantFrom(...places), fc.constantFrom(...counts)).map((pair) => pair.join(''));
  const source = fc
    .tuple(fc.constantFrom('^', '^', '^', ''), fc.array(part, { maxLength: 2 }), fc.constantFrom('$', '$', '$', ''))
    .map(([start, parts, end]) => start + parts.join('') + end);
  const letters = ['a', 'A', 'k', 'K', '\u212a', '-', ' ', '.', '7', ']', '\n', 'é', '😀'];
  const texts = [...letters, ...letters.flatMap((one) => letters.map((other) => one + other)), 'aaa', 'A7A7', '7777'];
  let matched = 0;
  fc.assert(
    fc.property(source, fc.constantFrom('', 'i', 'u', 'iu', 'm', 's'), (text, flags) => {
      let pattern;
      try {
        pattern = new RegExp(text, flags);
      } catch {
        return;
      }
      const node = t.string().check(v.regex(pattern));
      const accepted = withEngine('eager', () => texts.filter((input) => node.tryDeserialize(input).ok));
      expect(accepted).toEqual(texts.filter((input) => pattern.test(input)));
      matched += Math.sign(accepted.length);
    }),
    { ...SEED, numRuns: 600 },
  );
  expect(matched).toBeGreaterThan(200);
});

test('a pattern with a test of its own is asked', () => {
  const node = t.string().check(v.regex(Object.assign(/^\d\d$/, { test: (text) => text !== '13' })));
  expect(withEngine('eager', () => ['12', '13'].map((text) => node.tryDeserialize(text).ok))).toEqual([true, false]);
});

test.each([
  ['small', t.object({ inner: t.object({ admin: t.boolean().optional() }) })],
  [
    'with a list',
    t.object({ inner: t.object({ admin: t.boolean().optional() }), tags: t.array(t.string()).optional() }),
  ],
])('compiled code never reads an inherited key: %s', (_, node) => {
  const keysOf = (inner) => Object.keys(node.deserialize({ inner }).inner);
  withEngine('eager', () => {
    const found = [keysOf({ admin: true }), keysOf(Object.create({ admin: true }))];
    (Object.prototype as any).admin = true;
    try {
      found.push(keysOf({}));
    } finally {
      delete (Object.prototype as any).admin;
    }
    expect(found).toEqual([['admin'], [], []]);
  });
});

test("a class's code is its own, and gives way to listeners, limits and later decorators", () => {
  class Base extends Schema {
    @Field(t.integer()) a!: number;
  }
  class Child extends Base {
    @Field(t.integer()) b!: number;
  }
  const Frozen = Object.freeze(class extends Base {});
  const read = (cls) => [1, 2, 3].map(() => cls.deserialize({ a: 1, b: 2, c: 3 })).at(-1);
  withEngine('eager', () => {
    const keys = Reflect.ownKeys(Base);
    expect([read(Base), read(Child), read(Frozen)]).toEqual([{ a: 1 }, { a: 1, b: 2 }, { a: 1 }]);
    expect(read(Frozen)).toBeInstanceOf(Frozen);
    expect(Reflect.ownKeys(Base)).toEqual(keys);

    const heard = jest.fn();
    const stop = onValidated(heard);
    read(Base);
    stop();
    expect(heard).toHaveBeenCalled();
    expect(Base.tryDeserialize({ a: 1 }, { limits: { depth: 0 } }).ok).toBe(false);

    (Field(t.integer()) as any)(Base.prototype, 'c');
    expect(read(Base)).toEqual({ a: 1, c: 3 });
  });
});

test('a static that is called before a class has its metadata does not fix its fields', () => {
  class Late extends Schema {}
  const metadata = {};
  (Field(t.integer()) as any)(undefined, { kind: 'field', name: 'a', metadata });
  withEngine(true, () => {
    Late.tryDeserialize({});
    Object.defineProperty(Late, Symbol.metadata, { value: metadata });
    expect(Late.deserialize({ a: '1' })).toEqual({ a: 1 });
  });
});

test('issues in lists inside lists keep their order and paths, however often they come', () => {
  const cell = t.object({ n: t.integer().check(v.range({ min: 1 }), v.noneOf([7])) });
  const node = t.object({ a: t.integer(), grid: t.array(t.tuple([t.array(cell)])), z: t.string() });
  const input = { a: '1', grid: [[[{ n: 1 }]], [[{ n: 0 }, { n: '2' }, { n: 7 }]], [[{ n: 0 }]]], z: 1 };
  const paths = ['grid.1.0.0.n:too_small', 'grid.1.0.2.n:forbidden', 'grid.2.0.0.n:too_small', 'z:invalid_type'];
  for (const mode of ['eager', false] as const) {
    const results = withEngine(mode, () => [1, 2].map(() => node.tryDeserialize(input)));
    expect(results.map(found)).toEqual([paths, paths]);
    expect(results[1]).toEqual(results[0]);
  }
  expect(issuesOf(node, input, { limits: { issues: 2 } }).at(-1)).toBe('grid.2.0.0.n:limit_exceeded');
});

test('compiled code reads number text as the walker does', () => {
  const nodes = [t.integer(), t.number()].map((node) => t.array(node));
  const read = (mode, texts) =>
    withEngine(mode, () => nodes.map((node) => texts.map((text) => node.tryDeserialize([text]))));
  const texts = fc.sample(fc.stringMatching(/^[0-9]{0,9}[.0-9][0-9]{0,8}[.0-9]?$/), { ...SEED, numRuns: 500 });
  expect(read('eager', texts)).toEqual(read(false, texts));
});

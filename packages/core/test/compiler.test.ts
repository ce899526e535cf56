import { Field, schemaOf, t, v } from 'tamis';
import { withEngine } from '../../../test/support/results';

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
  'class { a; other; }',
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

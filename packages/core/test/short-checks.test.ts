import { Field, Validator, schemaOf, t } from 'tamis';
import { portrait } from '../../../test/support/random-schemas';
import { withEngine } from '../../../test/support/results';

test.each([
  '(v, c) => log.push(c.context, c.parent.first)',
  '(v, { context: x, parent }) => log.push(x, parent.first)',
  '(v, { path }) => log.push(path)',
  '(v, { ...all }) => log.push(typeof all)',
  '(v, c = {}) => log.push(c.path)',
  '(...all) => log.push(all[1].path)',
  '(v, $) => log.push($.path, $.context)',
  '(v, c) => log.push(c["path"])',
  '(v, c) => log.push(c?.path)',
  '(v, c) => log.push(c . path)',
  '(v, c) => log.push(((d) => d.path)(c))',
  '(v, c) => log.push(`${c.path}`)',
  '(v, c) => log.push(\\u0063.path)',
  '(v, c) => log.push(eval("c" + ".path"))',
  '(v /* , */, c) => log.push(c.path)',
  '(vé, c) => log.push(c.path)',
  'function (v) { log.push(arguments[1].path); }',
  '((v, c) => log.push(c.path)).bind(null)',
  '({ m(v, c) { c.warn("{{label}}"); c.error(undefined, { code: "own" }); } }).m',
])('compiled code gives the check that %s needs', (source) => {
  const run = (mode) => {
    const log = [];
    const push = (...seen) => void log.push(seen);
    const node = t.object({
      first: t.integer(),
      second: t.integer().check(new Function('log', `return ${source}`)({ push })),
    });
    return [portrait(withEngine(mode, () => node.tryDeserialize({ first: 1, second: 2 }, { context: 'x' }))), log];
  };
  expect(run('eager')).toEqual(run(false));
});

test('a method that is replaced later gets a whole check', () => {
  class Pair {
    @Field(t.integer()) a!: number;
    @Validator() whole() {
      return true;
    }
  }
  const read = () => withEngine('eager', () => schemaOf(Pair).tryDeserialize({ a: 1 }).ok);
  const before = read();
  Pair.prototype.whole = ((check) => check.path.length > 0) as any;
  expect([before, read()]).toEqual([true, false]);
});

test.each([
  ['only ours', '', 0],
  ['one of another library', '_a_initializers.push((value) => (log.push("initialised"), value));', 1],
])('a class with standard decorators, %s, is made as its constructor makes it', (_, added, others) => {
  const run = (mode) => {
    const log = [];
    const cls = new Function(
      'log',
      'Field',
      't',
      `
      const _a_initializers = [], _a_extraInitializers = [];
      let _a_decorators;
      const __runInitializers = (self, list, value) => list.reduce((so, each) => each.call(self, so), value);
      ${added}
      return class K {
        static {
          const metadata = {};
          _a_decorators = [Field(t.string().check((text) => /^[a,(]/.test(text)).optional())${', Object'.repeat(others)}];
          _a_decorators[0](undefined, { kind: "field", name: "a", metadata });
          Object.defineProperty(this, Symbol.metadata, { value: metadata });
        }
        a = __runInitializers(this, _a_initializers, void 0);
        constructor() {
          __runInitializers(this, _a_extraInitializers);
        }
      }`,
    )(log, Field, t);
    const values = withEngine(mode, () => [{}, { a: 'a' }].map((input) => schemaOf(cls).deserialize(input)));
    return [values.map((value) => [value instanceof cls, Object.entries(value)]), log];
  };
  expect(run('eager')).toEqual(run(false));
});

describe.each([false, 'eager'] as const)('path and current, with compile: %s', (mode) => {
  test("a path is the caller's to change", () => {
    const paths = [];
    const node = t.object({
      a: t.array(t.integer().check((_, check) => void paths.push(check.path.pop(), check.path))),
    });
    withEngine(mode, () => node.deserialize({ a: [1, 2] }));
    expect(paths).toEqual([0, ['a', 0], 1, ['a', 1]]);
  });

  test('a stored getter that throws does so only for a rule that asks', () => {
    const current = {
      get a() {
        throw new Error('Not loaded');
      },
    };
    const node = t.object({ a: t.integer().check((value, check) => value === 1 || check.current === value) });
    const read = (a) => withEngine(mode, () => node.deserialize({ a }, { current }));
    expect(read(1)).toEqual({ a: 1 });
    expect(() => read(2)).toThrow('Not loaded');
  });
});

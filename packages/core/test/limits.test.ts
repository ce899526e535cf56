import { SchemaError, configure, t, v } from 'tamis';
import { withEngine } from '../../../test/support/results';

const tree: any = t.object({ left: t.lazy(() => tree).optional(), right: t.lazy(() => tree).optional() });
const nest = (depth, wrap = (inner) => ({ left: inner }), core: any = {}) =>
  Array.from({ length: depth - 1 }).reduce(wrap, core);
const loop: any = {};
loop.left = loop.right = loop;
const numbers = t.array(t.integer());

describe.each([false, 'eager'] as const)('compile: %s', (mode) => {
  const breach = (node, input, limits?) => {
    const result = withEngine(mode, () => node.tryDeserialize(input, { limits }));
    return result.ok ? 'ok' : result.issues.at(-1).params.limit;
  };

  test.each([
    ['depth', tree, nest(128), nest(129), undefined],
    ['depth', tree, nest(3), nest(4), { depth: 3 }],
    ['depth', tree, {}, loop, undefined],
    ['depth', tree, nest(200), nest(100_000), { depth: Infinity }],
    ['depth', t.array(t.unknown()).check(v.unique()), [nest(100)], [loop], undefined],
    ['issues', numbers.check(v.warn(v.unique())), Array(1001).fill(1), Array(1002).fill(1), undefined],
    ['items', numbers, Array(1_000_000).fill(1), Array(1_000_001).fill(1), undefined],
    ['items', t.object({ s: t.set(t.integer()) }), { s: [1, 2] }, { s: [1, 2, 3] }, { items: 2 }],
    ['items', t.record(t.integer()), { a: 1 }, { a: 1, b: 1 }, { items: 1, depth: undefined }],
    ['items', t.joined(t.integer()), '1,2', '1,2,3', { items: 2 }],
    ['digits', t.bigint(), `-${'9'.repeat(1000)}`, '9'.repeat(1001), undefined],
    ['digits', t.number(), '1.5', '9'.repeat(1_000_000), undefined],
    ['digits', t.decimal({ scale: 2 }), '1e1000', '1e999999999', undefined],
    ['digits', t.decimal(), '1e-1000', '1e-99999999999999999999', undefined],
  ])('%s: case %# passes at the limit and is refused past it', (limit, node, within, past, limits) => {
    expect([breach(node, within, limits), breach(node, past, limits)]).toEqual(['ok', limit]);
  });

  test('a flood of issues ends the call', () => {
    const { issues }: any = withEngine(mode, () => numbers.tryDeserialize(Array(1_000_000).fill('x')));
    expect([issues.length, issues.at(-1).message]).toEqual([1001, 'Send less data: the limit "issues" is 1000']);
    expect(breach(numbers, Array(1000).fill('x'))).toBeUndefined();
  });

  test('recursive unions try each part of the input once per variant', () => {
    const visited = jest.fn();
    const variant = (tag) =>
      t.object({ next: t.lazy(() => chain).optional(), tag: t.literal(tag) }, { descentValidators: [visited] });
    const chain: any = t.union([variant('a'), variant('b'), variant('c')]);
    const input = (tag) => nest(100, (next) => ({ next, tag: 'c' }) as any, { tag });
    expect([breach(chain, input('c')), breach(chain, input('z'))]).toEqual(['ok', undefined]);
    expect(visited).toHaveBeenCalledTimes(600);
    expect(chain.serialize(input('c'))).toEqual(input('c'));
    const ladder = nest(40, ((inner) => t.union([inner, inner.clone()])) as any, t.integer());
    expect(breach(ladder, 'x')).toBeUndefined();
  });
});

test('limits and settings are checked', () => {
  expect(() => numbers.deserialize([], { limits: { dept: 1 } as any })).toThrow(/limits\.dept/);
  expect(() => numbers.deserialize([], { limits: { depth: NaN } })).toThrow(SchemaError);
  expect(() => configure({ compile: 'yes' as any })).toThrow(SchemaError);
  expect(configure({})).toBeUndefined();
});

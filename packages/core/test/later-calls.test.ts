import { SkipAll, deferred, t, v } from 'tamis';
import { found, withEngine } from '../../../test/support/results';

/** The distinct outcomes of 300 calls, across the point at which the node is compiled. */
function outcomes(call) {
  const outcome = () => {
    try {
      const result = call();
      return JSON.stringify(result.ok ? result.value : found(result));
    } catch (error) {
      return error.name;
    }
  };
  return withEngine(true, () => [...new Set(Array.from({ length: 300 }, outcome))]);
}

const x: any = deferred((context) => context.x);
const nothing = t.object({ k: t.literal('a') }, { descentValidators: [() => SkipAll] }).optional();
const faulty = t.string({ descentValidators: [() => true] });

test.each([
  ['a deferred unknown', t.object({ a: t.integer() }, { unknown: x }), 'ignore', { a: 1, b: 2 }, '{"a":1}'],
  [
    'a variant that gives nothing',
    t.object({ u: t.union([nothing], { by: 'k' }) }),
    0,
    { u: { k: 'a' } },
    '["u:required"]',
  ],
  ['a wrong deferred bound', t.object({ a: t.integer().check(v.range({ max: x })) }), NaN, { a: 1 }, 'SchemaError'],
  ['a wrong deferred length', t.object({ a: t.string().check(v.length({ min: x })) }), -1, { a: 'a' }, 'SchemaError'],
  [
    'a wrong bound in a combination',
    t.object({
      a: t
        .integer()
        .check(v.all(v.range({ max: x })))
        .optional(),
    }),
    'x',
    {},
    'SchemaError',
  ],
  ['a wrong type argument', t.object({ a: t.dateTime({ zone: x }).nullable() }), 'Nowhere', { a: null }, 'SchemaError'],
  ['a fault that no input reaches', t.object({ a: t.object({ faulty }).optional() }), 0, {}, '{}'],
])('call 101 equals call 1 with %s', (_, node: any, value, input, expected) => {
  expect(outcomes(() => node.tryDeserialize(input, { context: { x: value } }))).toEqual([expected]);
});

test('compiled code holds to strict', () => {
  const node = t.object({ a: t.integer(), list: t.array(t.object({ b: t.boolean() })) });
  const call = () => node.tryDeserialize({ a: '1', list: [{ b: 'true' }] }, { strict: true });
  expect(outcomes(call)).toEqual(['["a:invalid_type","list.0.b:invalid_type"]']);
});

test('where a host stops allowing code generation, the walker serves from then on', async () => {
  await jest.isolateModulesAsync(async () => {
    const tamis = await import('tamis');
    tamis.configure({ compile: 'eager' });
    const [early, late] = [1, 2].map(() => tamis.t.object({ a: tamis.t.integer() }));
    early.deserialize({ a: 1 });
    const generate = jest.spyOn(globalThis, 'Function').mockImplementation(() => {
      throw new EvalError('forbidden');
    });
    const values = [early, late].map((node) => node.serialize(node.deserialize({ a: '2' })));
    generate.mockRestore();
    expect(values).toEqual([{ a: 2 }, { a: 2 }]);
  });
});

test('an issue has the label of its own field, and params of its own', () => {
  const count = t.integer().check(v.range({ min: 1 }));
  const list = t.array(count);
  const node = t.object({ first: list, second: list });
  for (const mode of [false, 'eager'] as const) {
    const params = () =>
      (withEngine(mode, () => node.tryDeserialize({ first: [0, 0], second: [0] })) as any).issues.map(
        (issue) => issue.params,
      );
    for (const given of [...params(), ...params()]) given.min = 'changed';
    expect(params().map(({ label, min }) => [label, min])).toEqual([
      ['First', 1],
      ['First', 1],
      ['Second', 1],
    ]);
  }
});

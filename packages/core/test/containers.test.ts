import { Field, Optional, SchemaError, Validator, deferred, p, t, v } from 'tamis';
import { issuesOf } from '../../../test/support/results';

class Cat {
  @Field(t.literal('cat'), { name: 'type' }) kind!: 'cat';
  @Field(t.integer()) @Optional(9) lives!: number;
}
class Dog {
  @Field(t.enum(['dog', 2]), { name: 'type' }) kind!: 'dog' | 2;
}
const pet = t.union([Cat, Dog], { by: 'kind' });

test.each([
  [t.array(t.integer()), new Set(['1']), [1]],
  [t.array(t.integer(), { acceptScalar: true }), '1', [1]],
  [t.set(t.integer()), [1, '1', 2], new Set([1, 2])],
  [t.tuple([t.integer(), t.string().optional()]), ['1', null], [1, undefined]],
  [t.tuple([t.integer()], { rest: t.boolean(), minItems: 0 }), ['1', 'on', 0], [1, true, false]],
  [t.tuple([t.integer()], { minItems: 0 }), [], []],
  [t.record(t.integer().optional()), { a: '1', b: null }, { a: 1 }],
  [t.record(t.integer(), { key: t.string({ preparers: [p.lowercase()] }).optional() }), { A: 1, '': 2 }, { a: 1 }],
  [t.record(t.integer(), { key: t.dateTime() }), { '2026-01-01': 1 }, { '2026-01-01T00:00:00.000Z': 1 }],
  [t.object({ a: t.string() }, { rest: t.integer() }), { a: 'x', b: '1' }, { a: 'x', b: 1 }],
  [pet, { type: '2' }, { kind: 2 }],
  [
    t.union([pet, t.object({ kind: t.literal('fish', { name: 'type' }) })], { by: 'kind' }),
    { type: 'cat' },
    { kind: 'cat', lives: 9 },
  ],
  [t.union([t.object({ v: t.literal(1).optional(1) }), t.object({ v: t.literal(2) })], { by: 'v' }), {}, { v: 1 }],
  [t.union([t.integer(), t.string()]), '1', '1'],
  [t.union([t.boolean(), t.integer()]), '1', true],
  [t.union([t.boolean(), t.integer()]), 1, 1],
  [t.union([t.string().check(v.email()), t.string().check(v.slug())]), 'a-b', 'a-b'],
  [t.union([t.object({ a: t.integer() }), t.object({ a: t.string() })]), { a: '1' }, { a: '1' }],
  [t.union([t.object({ a: t.integer() }), t.object({ b: t.money() })]), { b: '1' }, { b: t.money().deserialize(1) }],
  [t.union([t.integer(), t.union([t.string({ allowEmpty: true })])]), '', ''],
  [t.union([t.integer(), t.array(t.string()).nullable()]), null, null],
  [t.union([t.array(t.integer()), t.array(t.string())]), Array(2000).fill('x'), Array(2000).fill('x')],
])('case %# reads, and comes back from serialize', (node: any, input, expected) => {
  expect(node.deserialize(input)).toEqual(expected);
  expect(node.deserialize(node.serialize(node.deserialize(input)))).toEqual(expected);
});

test.each([
  [t.object({}), [], [':invalid_type']],
  [t.object({}), new Map(), [':invalid_type']],
  [
    t.object({ a: t.integer() }, { unknown: 'raise' }),
    { b: 1, 'c.d': 1, e: undefined },
    ['a:required', 'b:unknown_key', 'c.d:unknown_key'],
  ],
  [t.array(t.integer()), '1', [':invalid_type']],
  [t.array(t.integer()), ['x', 1, null], ['0:invalid_integer', '2:required']],
  [t.tuple([t.integer()]), [1, 2], [':tuple_length']],
  [t.tuple([t.integer()]), [], [':tuple_length']],
  [t.tuple([t.integer()]), {}, [':invalid_type']],
  [t.record(t.integer(), { key: t.integer() }), { x: 'y' }, ['x:invalid_integer', 'x:invalid_integer']],
  [t.record(t.integer(), { key: t.integer() }), { 1: 1, '01': 2 }, ['01:duplicate']],
  [t.record(t.integer(), { key: t.integer() }), [], [':invalid_type']],
  [pet, { type: 'fish' }, ['type:no_variant']],
  [pet, {}, ['type:no_variant']],
  [pet, [], [':invalid_type']],
  [pet, { type: 'cat', lives: 'x' }, ['lives:invalid_integer']],
  [t.union([t.integer(), t.boolean()]), 'x', [':no_variant']],
  [t.union([t.integer().check(v.range({ min: 5 })), t.date()]), 1, [':too_small']],
  [t.union([t.string(), t.object({ a: t.integer(), b: t.integer() })]), {}, ['a:required', 'b:required']],
  [t.union([t.number(), t.integer()], { exclusive: true }), 1, [':no_variant']],
])('case %# is refused at its own path', (node: any, input, issues) => {
  expect(issuesOf(node, input)).toEqual(issues);
});

test('a variant is an instance of its class, and is serialised as one', () => {
  expect(pet.deserialize({ type: 'dog' })).toBeInstanceOf(Dog);
  expect(t.union([Dog, Cat]).serialize(pet.deserialize({ type: 'cat' }))).toEqual({ type: 'cat', lives: 9 });
  expect([pet.variantFor({ type: 'cat' })!.has('lives'), pet.variantFor(1), t.string().variantFor(1)]).toEqual([
    true,
    undefined,
    undefined,
  ]);
  const late = t.union([t.object({ k: t.literal(deferred((c) => c.tag)) })], { by: 'k' });
  expect(late.bind({ tag: 'a' }).deserialize({ k: 'a' })).toEqual({ k: 'a' });
});

test('only the chosen variant warns, and its validators run once', () => {
  const noisy = jest.fn((_, check) => check.warn('Chosen'));
  const node = t.union([t.integer().check((_, check) => check.warn('Not chosen')), t.string().check(noisy)]);
  expect(node.tryDeserialize('1').warnings.map((issue) => issue.message)).toEqual(['Chosen']);
  expect(noisy).toHaveBeenCalledTimes(1);
});

test('a tuple of a class has named positions and its rules', () => {
  class Span {
    @Field(t.integer()) from!: number;
    @Field(t.integer()) to!: number;
    @Validator({ fields: ['from', 'to'] })
    ordered(check) {
      return this.from <= this.to || check.error('Backwards', { at: 'to' });
    }
  }
  const node = t.tuple(Span);
  expect(node.deserialize(['1', 2])).toBeInstanceOf(Span);
  expect(node.serialize(node.deserialize(['1', 2]))).toEqual([1, 2]);
  expect(issuesOf(node, [2, 1])).toEqual(['1:custom']);
});

test('a compound makes one value of several inputs', () => {
  const size = t.compound(
    { w: t.integer(), h: t.integer() },
    { compose: ({ w, h }) => `${w}x${h}`, explode: (text) => ({ w: parseInt(text), h: Number(text.split('x')[1]) }) },
  );
  expect([size.deserialize({ w: '1', h: 2 }), size.serialize('1x2'), issuesOf(size, { w: 1 })]).toEqual([
    '1x2',
    { w: 1, h: 2 },
    ['h:required'],
  ]);
});

describe('serialize', () => {
  const node = t.object({
    n: t.integer({ initial: 3 }),
    gone: t.string().optional(),
    none: t.string().optional(null),
    odd: t.date().optional(-1),
    inner: t.object({ on: t.boolean({ initial: true }), empty: t.string({ initial: null }).nullable() }),
    maybe: t.object({ on: t.boolean({ initial: true }) }).optional(),
  });

  test('writes declared fields, with initial for undefined ones', () => {
    expect(node.serialize({ gone: null, none: null, odd: -1, secret: 1 } as any)).toEqual({
      n: 3,
      none: null,
      inner: { on: true, empty: null },
    });
    expect(node.serialize(undefined, { text: true })).toEqual({ n: '3', inner: { on: 'true', empty: '' } });
    expect(t.array(t.string().optional()).serialize(['a', undefined] as any)).toEqual(['a']);
  });

  const loop: any = {};
  loop.next = loop;
  const chain: any = t.union([t.object({ next: t.lazy(() => chain) })]);

  test.each([
    [/"n" is not what t\.integer\(\) gives, but a string/, node, { n: '1' }],
    [/"inner\.on" is null/, node, { inner: { on: null } }],
    [/"inner" is not what t\.object\(\) gives, but an object \(Array\)/, node, { inner: [] }],
    [/"a" is a function/, t.unknown(), { a() {} }],
    [/Look for a cycle/, t.unknown(), loop],
    [/Look for a cycle/, chain, loop],
    ...[
      t.string(),
      t.number(),
      t.bigint(),
      t.money(),
      t.boolean(),
      t.enum(['a']),
      t.dateTime(),
      t.isoDateTime(),
      t.date(),
      t.time(),
      t.file(),
      t.dateParts(),
      t.reference({}),
      t.joined(t.string()),
      t.array(t.string()),
      t.tuple([]),
      pet,
      t.union([t.string()]),
    ].map((wrong) => [/is not what/, wrong, {}] as const),
    [/is not what/, pet, 1],
  ])('refuses a wrong value: %s (%#)', (message, schema: any, value) => {
    expect(() => schema.serialize(value)).toThrow(message);
    expect(() => schema.serialize(value)).toThrow(SchemaError);
  });
});

test.each([
  [/no variants/, () => t.union([])],
  [/has no such field/, () => t.union([Cat, t.string()], { by: 'kind' }).deserialize({})],
  [
    /two variants take "cat"/,
    () => t.union([Cat, t.object({ kind: t.literal('cat', { name: 'type' }) })], { by: 'kind' }).deserialize({}),
  ],
  [/two outside names/, () => t.union([Cat, t.object({ kind: t.literal('x') })], { by: 'kind' }).deserialize({})],
  [
    /leads back to itself/,
    () => {
      const loop: any = t.union([t.lazy(() => loop), t.date()]);
      loop.deserialize(1);
    },
  ],
  [/not a class/, () => t.tuple(t.string() as any)],
  [/cannot go both ways/, () => t.compound({}, {} as any)],
])('a wrong declaration says %s', (message, work) => {
  expect(work).toThrow(message);
});

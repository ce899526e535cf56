import { Decimal } from 'decimal.js';
import { Field, Schema, p, schemaOf, t, v } from 'tamis';
import { found } from '../../../test/support/results';

const link = t.codec(t.string().check(v.url()), { decode: (text) => new URL(text), encode: (url) => url.href });
const letters = t.custom({
  deserialize: (text, check) => (text.length < 3 ? [...text] : check.error('Long')),
  serialize: (list: any) => list.join(''),
});
const tagged = t.union([t.object({ kind: t.literal('a'), n: t.integer() })], { by: 'kind' });

test.each([
  [t.integer(), '3', ':invalid_type'],
  [t.integer(), 1.5, ':invalid_integer'],
  [t.integer(), null, ':required'],
  [t.integer().optional('none'), 'none', ''],
  [t.string(), '', ':required'],
  [t.string({ strict: true }), '', ''],
  [t.string().check(v.email()).nullable(), '', ':invalid_email'],
  [
    t
      .string()
      .optional()
      .check(v.length({ min: 1 })),
    '',
    ':too_short',
  ],
  [t.string({ preparers: [p.trim()] }).check(v.email()), ' a@b.c', ':invalid_email'],
  [t.enum(['a']), 'b', ':not_one_of'],
  [t.money(), '1.50', ':invalid_type'],
  [t.money().check(v.range({ min: 2 })), new Decimal(1), ':too_small'],
  [t.dateTime(), '2026-01-01T00:00:00Z', ':invalid_type'],
  [t.file({ maxSize: 1 }), new File(['ab'], 'a'), ':file_too_big'],
  [t.unknown(), () => 1, ''],
  [t.array(t.integer()), new Set([1]), ':invalid_type'],
  [t.array(t.integer()).check(v.unique()), [1, 1], '1:duplicate'],
  [t.set(t.integer()), new Set(['x']), '0:invalid_type'],
  [t.joined(t.integer()), [1, '2'], '1:invalid_type'],
  [t.tuple([t.integer()]), [], ':tuple_length'],
  [t.tuple([t.integer()]), [1, 2], ':tuple_length'],
  [t.tuple([t.integer()]), 1, ':invalid_type'],
  [t.tuple([], { rest: t.integer() }), ['x'], '0:invalid_type'],
  [t.record(t.integer(), { key: t.integer() }), { 1: 1, x: 1, 2: 'y' }, '2:invalid_type x:invalid_integer'],
  [t.record(t.integer(), { key: t.integer() }), [], ':invalid_type'],
  [
    t.map(t.integer(), { key: t.integer() }),
    new Map<any, any>([
      [1, 'x'],
      ['2', 1],
    ]),
    '1:invalid_type 2:invalid_type',
  ],
  [t.map(t.integer()), {}, ':invalid_type'],
  [t.json(t.object({ n: t.integer() })), '{"n":1}', ':invalid_type'],
  [link, new URL('ftp://a.example'), ':invalid_url'],
  [link, 'https://a.example', ':invalid_type'],
  [link.check((url) => url.port === ''), new URL('https://a.example:1'), ':custom'],
  [link.optional(new URL('ftp://a.example')), undefined, ''],
  [letters, ['a', 'b', 'c'], ':custom'],
  [letters, 7, ':invalid_type'],
  [t.custom({ deserialize: Number }).check(v.range({ max: 1 })), 2, ':too_big'],
  [t.dateParts(), '0999-01-01', 'year:too_small'],
  [t.dateParts(), 5, ':invalid_type'],
  [
    t.compound({ a: t.integer() }, { compose: ({ a }, check) => a || check.error(), explode: (a) => ({ a }) }),
    0,
    ':custom',
  ],
  [tagged, { kind: 'a', n: '1' }, 'n:invalid_type'],
  [tagged, { kind: 'b' }, 'kind:no_variant'],
  [tagged, 1, ':invalid_type'],
  [t.union([t.integer(), t.boolean()]), 'true', ':no_variant'],
  [t.object({ id: t.integer({ readOnly: true }) }), { id: 'x' }, 'id:invalid_type'],
  [
    t.object({ a: t.string({ requiredIf: ({ b }) => b }), b: t.boolean(), c: t.integer({ onlyIf: ({ b }) => !b }) }),
    { b: true, c: 'x' },
    'a:required',
  ],
  [
    t.object({ a: t.integer(), b: t.integer(), c: t.integer() }).check(v.equal('a', 'b')),
    { a: 1, b: 2 },
    'c:required b:not_equal',
  ],
])('case %# is judged as it is held', (node: any, value, issues) => {
  expect(found(node.validate(value)).join(' ')).toBe(issues);
});

test('an instance is judged by its own class, and its getters are not called', () => {
  class Animal extends Schema {
    @Field(t.string()) name!: string;
    @Field(t.string()) get shout(): string {
      throw new Error('called');
    }
  }
  class Dog extends Animal {
    @Field(t.integer()) tricks!: number;
  }
  const dog = Object.assign(new Dog(), { name: 'a', tricks: 'x' });
  expect(found(t.union([Animal, Dog]).validate(dog))).toEqual(['tricks:invalid_type']);
  expect(found(t.tuple(Dog).validate(dog))).toEqual(['2:invalid_type']);
  expect(schemaOf(Animal).validate(dog).ok).toBe(true);
});

test('a cycle ends at the limit, a context is bound, and promises are awaited', async () => {
  const chain: any = t.object({ next: t.lazy(() => chain).optional() });
  const loop: any = {};
  loop.next = loop;
  expect(chain.validate(loop).issues[0].code).toBe('limit_exceeded');
  const free = t.array(t.string().check(async (name, check) => name !== check.context.taken));
  expect(found(await free.validateAsync(['a', 'b'], { context: { taken: 'b' } }))).toEqual(['1:custom']);
  expect(() => free.validate(['a'], { context: {} })).toThrow(/validateAsync/);
});

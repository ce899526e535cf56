import { Field, Schema, SchemaError, deferred, inspect, t, v } from 'tamis';
import { createLocale } from 'tamis/i18n';
import { found, issuesOf, messageOf } from '../../../test/support/results';

describe('t.map', () => {
  const byDay = t.map(t.integer().optional(), { key: t.dateTime() });

  test('keeps the order and the keys of a Map, and writes an object', () => {
    const node = t.map(t.string(), { key: t.integer() });
    const value = node.deserialize(
      new Map<any, any>([
        [2, 'b'],
        ['1', 'a'],
      ]),
    );
    expect([[...value], node.serialize(value), node.flatten(value)]).toEqual([
      [
        [2, 'b'],
        [1, 'a'],
      ],
      { 1: 'a', 2: 'b' },
      { 1: 'a', 2: 'b' },
    ]);
    expect(t.union([t.string(), node]).deserialize(value)).toEqual(value);
  });

  test.each([
    [t.map(t.integer()), [], ':invalid_type'],
    [t.map(t.integer()), new Map([[1, 1]]), '1:invalid_type'],
    [t.map(t.integer(), { key: t.integer() }), { 1: 1, '01': 2 }, '01:duplicate'],
    [byDay, { '2026-01-01T00:00Z': 1, '2026-01-01T01:00+01:00': 2 }, '2026-01-01T01:00+01:00:duplicate'],
    [byDay, new Map([[new Date(0), 'x']]), '1970-01-01T00:00:00.000Z:invalid_integer'],
    [t.map(t.integer()).check(v.length({ max: 1 })), { a: 1, b: 2 }, ':too_long'],
  ])('case %# is refused', (node, input, issue) => expect(issuesOf(node, input)).toEqual([issue]));

  test('leaves out a missing value, and takes __proto__ as any key', () => {
    const node = t.map(t.integer().optional());
    const value = node.deserialize(JSON.parse('{"__proto__":1,"gone":""}'));
    expect([[...value], Object.entries(node.serialize(value) as object)]).toEqual([
      [['__proto__', 1]],
      [['__proto__', 1]],
    ]);
  });

  test('refuses to write keys that become one, or an object', () => {
    expect(() =>
      byDay.serialize(
        new Map([
          [new Date(0), 1],
          [new Date(0), 2],
        ]),
      ),
    ).toThrow(/not distinct/);
    expect(() => byDay.serialize({} as any)).toThrow(SchemaError);
  });

  test('has parts that a path reaches', () => {
    const node = t.object({ sizes: t.map(t.integer()) });
    const value = {};
    node.setValue(value, 'sizes.s', 1);
    expect([value, node.getValue(value, 'sizes.s')]).toEqual([{ sizes: new Map([['s', 1]]) }, 1]);
  });
});

describe('t.json', () => {
  const node = t.json(t.object({ n: t.number({ localized: true }) }));

  test.each([
    ['\uFEFF {"n": "1.5"}\n', { n: 1.5 }],
    [{ n: 2 }, { n: 2 }],
  ])('reads %j in plain notation', (input, value) => {
    expect(node.deserialize(input, { locale: createLocale('de') })).toEqual(value);
  });

  test('reports beneath itself, and is strict inside', () => {
    expect([
      issuesOf(node, '{"n":"x"}'),
      issuesOf(node, '{"n":"1"}', { strict: true }),
      issuesOf(node, 'null'),
    ]).toEqual([['n:invalid_number'], ['n:invalid_type'], [':required']]);
  });

  test('refuses a number under a decimal that parsing may have changed', () => {
    const issues = (node, text) => issuesOf(t.json(t.array(node)), text);
    expect([
      issues(t.money(), '[99999999999999.99]'),
      issues(t.money(), '[0.30000000000000004]'),
      issues(t.decimal(), '[0.30000000000000004, 1e15]'),
    ]).toEqual([['0:limit_exceeded'], [], ['0:limit_exceeded']]);
  });

  test('takes null from either node', () => {
    expect([
      node.nullable().deserialize('null'),
      ...[null, ''].map((input) => t.json(t.integer().nullable()).deserialize(input)),
    ]).toEqual([null, null, null]);
  });

  test('is text only where text is asked for, or where it would not read back', () => {
    expect([
      node.serialize({ n: 1 }),
      node.serialize({ n: 1 }, { text: true }),
      t.json(t.string()).serialize('1'),
    ]).toEqual([{ n: 1 }, '{"n":1}', '"1"']);
  });
});

describe('t.codec', () => {
  const ways = { decode: (cents: number) => ({ cents }), encode: (price: any) => price.cents };
  const price = t.codec(
    t.integer({ messages: { too_small: 'Negative' }, initial: 5 }).check(v.range({ min: 0 })),
    ways,
  );

  test('decodes only what the inner node passed, and then runs its own steps', () => {
    const capped = price
      .with({ preparers: [({ cents }) => ({ cents: cents * 2 })], messages: { custom: 'Dear' } })
      .check(({ cents }) => cents < 9);
    expect([messageOf(price, -1), capped.deserialize('4'), messageOf(capped, 5)]).toEqual([
      'Negative',
      { cents: 8 },
      'Dear',
    ]);
    expect([price.kind, (capped.options.validators as unknown[]).length]).toEqual(['integer', 1]);
  });

  test("decodes the inner node's fallback and initial value, and not its own", () => {
    expect([
      t.codec(t.integer().optional(3), ways).deserialize(''),
      price.optional({ cents: 4 }).deserialize(''),
    ]).toEqual([{ cents: 3 }, { cents: 4 }]);
    expect([price.serialize(undefined), price.with({ initial: { cents: 6 } }).serialize(undefined)]).toEqual([5, 6]);
    expect([price.optional().deserialize(undefined), price.nullable().deserialize(null)]).toEqual([undefined, null]);
  });

  test('can refuse, give nothing, wait and be deferred', async () => {
    const node = t
      .codec(t.integer(), {
        decode: deferred((c) => async (n, check) => (n < 0 ? check.error('No') : c.names[n])),
        encode: () => 0,
      })
      .bind({ names: ['', null] });
    const results: any[] = await Promise.all([-1, 0, 1, 2].map((n) => node.tryDeserializeAsync(n)));
    expect(results.map((result) => (result.ok ? result.value : found(result)))).toEqual([
      [':custom'],
      '',
      null,
      [':required'],
    ]);
  });

  test('wraps a class, and another codec', () => {
    class Point extends Schema {
      @Field(t.integer()) x!: number;
    }
    const pair = t.codec(Point, { decode: ({ x }) => [x], encode: ([x]) => ({ x }) }).optional([7]);
    const text = t.codec(pair, { decode: ([x]) => `#${x}`, encode: (shown) => [Number(shown.slice(1))] });
    class Map extends Schema {
      @Field(text, { validators: [(shown) => shown !== '#0'] }) at!: string;
    }
    const node = t.object({ at: text });
    expect([node.deserialize(node.unflatten('at.x=1')), node.deserialize({}), node.flatten({ at: '#2' })]).toEqual([
      { at: '#1' },
      { at: '#7' },
      { 'at.x': '2' },
    ]);
    expect([issuesOf(Map, { at: { x: 0 } }), issuesOf(Map, { at: {} })]).toEqual([['at:custom'], ['at.x:required']]);
  });

  test('is one variant among others, both ways', () => {
    const node = t.union([
      t.codec(t.string(), { decode: (text) => [...text], encode: (list) => list.join('') }),
      t.integer(),
    ]);
    expect([node.serialize(['a', 'b']), node.serialize(1), node.deserialize('ab')]).toEqual(['ab', 1, ['a', 'b']]);
    expect(() => price.serialize(1 as any)).toThrow(SchemaError);
  });

  test('does not claim a value only because encode makes something of it', () => {
    const hex = t.codec(t.string().check(v.regex(/^0x/)), { decode: BigInt, encode: (n) => `0x${n.toString(16)}` });
    expect([t.union([hex, t.string()]).serialize('hello'), t.union([hex, t.string()]).serialize(255n)]).toEqual([
      'hello',
      '0xff',
    ]);
    expect([found(hex.validate('ff')), found(hex.validate(255n))]).toEqual([[':invalid_type'], []]);
  });

  test('is judged even where a form only converts', () => {
    const valueOf = (input) => inspect(price, input, { validate: false }).root.value;
    expect([valueOf('1'), valueOf('-1')]).toEqual([{ cents: 1 }, undefined]);
  });

  test('shows its inner node', () => {
    const { inner } = price.optional({ cents: 1 }).with({ initial: { cents: 2 } });
    expect([inner.deserialize('3'), inner.deserialize(''), inner.serialize(undefined), inner.inner]).toEqual([
      3,
      undefined,
      undefined,
      undefined,
    ]);
  });

  test('must go both ways', () => expect(() => t.codec(t.string(), { decode: String } as any)).toThrow(/both ways/));
});

describe('a value as a database gives it', () => {
  test.each([
    [t.decimal(), { toJSON: () => '1e-2' }, '0.01'],
    [t.money(), 1.5, '1.50'],
    [t.array(t.bigint()), [5, '-6'], ['5', '-6']],
    [t.set(t.integer()), new Uint8Array([1]), [1]],
    [t.union([t.decimal(), t.string()]), '1.50', '1.50'],
    [t.union([t.array(t.string()), t.array(t.integer())]), [1, 2].values(), [1, 2]],
  ])('case %# is written', (node: any, value, data) => expect(node.serialize(value)).toEqual(data));

  test.each([
    [t.decimal(), '1,5'],
    [t.decimal(), 'NaN'],
    [t.integer(), 2n ** 53n],
    [t.date(), new Date('2026-03-01T00:00:01Z')],
    [t.date(), new Date(NaN)],
    [t.string(), { toJSON: () => 1 }],
    [t.array(t.string()), 'abc'],
  ])('case %# is of the wrong type', (node: any, value) => expect(() => node.serialize(value)).toThrow(SchemaError));
});

test.each(['map', 'record'])('a key of a %s that becomes null is an issue', (kind) => {
  expect(issuesOf(t[kind](t.integer(), { key: t.integer().nullable() }), { '': 1, 1: 2 })).toEqual([':required']);
});

test('a bound with a fraction of a second keeps it in any language', () => {
  const node = t.dateTime().check(v.range({ min: new Date('2026-03-04T20:00:30.5Z') }));
  const { issues } = node.tryDeserialize('2026-03-04T20:00:30Z', { locale: createLocale('de') }) as any;
  expect(issues[0].message).toContain('20:00:30.500');
});

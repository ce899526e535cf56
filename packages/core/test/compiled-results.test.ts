import {
  Field,
  Options,
  SchemaError,
  Skip,
  SkipAll,
  SkipAllFalse,
  deferred,
  drop,
  partial,
  rule,
  schemaOf,
  t,
  v,
} from 'tamis';
import { portrait } from '../../../test/support/random-schemas';
import { found, withEngine } from '../../../test/support/results';

/** The value or the issues of each of three calls. Only those after the first go straight to generated code. */
const outcomes = (mode, node, input, call?) =>
  withEngine(mode, () =>
    [1, 2, 3].map(() => {
      const result = node.tryDeserialize(input, call);
      return portrait(result.ok ? result.value : found(result));
    }),
  );
const thrice = (expected) => [1, 2, 3].map(() => portrait(expected));

const one = (a, options?) => t.object({ a }, options);
const x: any = deferred((context) => context.x);
const tagged = (tag, fields = {}) => t.object({ kind: t.literal(tag), ...fields });
const byKind = (...variants) => t.union(variants, { by: 'kind' });
const ownProto = (value) => JSON.parse(`{"__proto__":${JSON.stringify(value)}}`);

class Computed {
  get a() {
    return 'computed';
  }
}
(Field(t.string()) as any)(Computed.prototype, 'a');

@Options({ unknown: 'preserve' })
class Open {
  method() {}
}

class Preset {
  @Field(t.integer()) a = 1;
  @Field(t.integer()) b = 2;
}

describe.each([false, 'eager'] as const)('with compile: %s', (mode) => {
  test.each<[string, unknown, unknown, unknown]>([
    ['a rule on text', one(t.string().check(v.length({ max: 1 }))), { a: 'ab' }, ['a:too_long']],
    [
      'a rule on a converted value',
      one(t.dateTime().check(v.range({ max: new Date(0) }))),
      { a: '2020-01-01T00:00:00.000Z' },
      ['a:too_big'],
    ],
    ['a converted value', one(t.dateTime()), { a: '2020-01-01T00:00:00.000Z' }, { a: new Date('2020-01-01') }],
    ['a nested object with other keys', one(one(t.integer())), { a: { a: 1, b: 2 } }, { a: { a: 1 } }],
    ['a rule on a nested object', one(t.object({}).check(v.oneOf([1]))), { a: {} }, ['a:not_one_of']],
    ['an object for a scalar', one(t.string()), { a: {} }, ['a:invalid_type']],
    ['an object for a list', one(t.array(t.string())), { a: {} }, ['a:invalid_type']],
    ['a validator', one(t.integer().check(() => false)), { a: 1 }, ['a:custom']],
    ['a preparer', one(t.integer({ preparers: [(n) => n + 1] })), { a: 1 }, { a: 2 }],
    ['a descent validator', one(t.integer(), { descentValidators: [() => false] }), { a: 1 }, [':custom']],
    [
      'a descent validator below',
      one(one(t.integer(), { descentValidators: [() => SkipAll] }).optional()),
      { a: { a: 1 } },
      {},
    ],
    [
      'a descent validator that refuses',
      one(t.object({}, { descentValidators: [() => SkipAllFalse] })),
      { a: {} },
      ['a:custom'],
    ],
    ['a descent validator on anything', one(t.unknown({ descentValidators: [() => false] })), { a: {} }, ['a:custom']],
    ['a computed field', schemaOf(Computed), { a: 'sent' }, new Computed()],
    ['an absent optional field', t.object({ a: t.string().optional(), b: t.integer() }), { b: 1 }, { b: 1 }],
    [
      'fields sent in another order',
      t.object({ a: t.integer().optional(1), b: t.integer() }),
      { b: 2 },
      { a: 1, b: 2 },
    ],
    ['the key __proto__', t.object({ ['__proto__']: one(t.integer()) }), ownProto({ a: 1 }), ownProto({ a: 1 })],
    ['a fallback of -0', one(t.number().optional(-0)), {}, { a: -0 }],
    ['an empty text as the fallback of a list', one(t.array(t.string()).optional('' as any)), {}, { a: '' }],
    ['an empty list as the fallback of an object', one(t.object({}).optional([] as any)), {}, { a: [] }],
    ['an object as the fallback of an object', one(one(t.integer()).optional({ a: 1 })), {}, { a: { a: 1 } }],
    [
      'a combination that skips the rest',
      one(
        t.integer().check(
          v.all(() => Skip),
          v.range({ max: 0 }),
        ),
      ),
      { a: 1 },
      { a: 1 },
    ],
    ['a fallback function for a list', one(t.array(t.string()).optional(() => ['a'])), {}, { a: ['a'] }],
    ['a fallback function that gives null', one(t.string().optional(() => null)), {}, { a: null }],
    ['a fallback function that drops', one(t.string().optional(() => drop)), {}, {}],
    ['a preparer that gives null', one(t.integer({ preparers: [() => null] })), { a: 1 }, ['a:required']],
    ['a preparer that gives empty text', one(t.string({ preparers: [() => ''] })), { a: 'a' }, ['a:required']],
    [
      'a preparer that gives another type',
      one(t.integer({ preparers: [() => true as any] }).check(v.range({ min: 0 }))),
      { a: 1 },
      ['a:too_small'],
    ],
    [
      'a preparer that turns text into a number',
      one(t.string({ preparers: [() => 5 as any] }).check(v.regex(/5/))),
      { a: 'a' },
      ['a:pattern'],
    ],
    ['a validator that skips the rest', one(t.integer().check(() => Skip, v.range({ max: 0 }))), { a: 1 }, { a: 1 }],
    [
      'a tuple shorter than its minItems',
      t.tuple([t.integer()], { rest: t.integer(), minItems: 2 }),
      [1],
      [':tuple_length'],
    ],
    ['other keys beside a rest', one(t.integer(), { rest: t.integer() }), { a: 1, b: '2' }, { a: 1, b: 2 }],
    [
      'a key that a class owns, beside preserved ones',
      schemaOf(Open),
      { b: 1, method: 2, c: 3 },
      Object.assign(new Open(), { b: 1, c: 3 }),
    ],
    [
      'a key that a class owns, beside a rest',
      t.object({ a: t.integer({ name: 'A' }) }, { rest: t.integer() }),
      { A: 1, a: 2, b: '3' },
      { a: 1, b: 3 },
    ],
    ['null for anything', one(t.unknown().check(() => false)), { a: null }, { a: null }],
    ['a joined text with an empty item', one(t.joined(t.integer())), { a: '1,, 2' }, { a: [1, 2] }],
    ['a wrong item of a joined text', one(t.joined(t.integer())), { a: '1, x' }, ['a.1:invalid_integer']],
    ['broken JSON text', one(t.json(t.integer())), { a: '{' }, ['a:invalid_json']],
    ['a huge exponent', one(t.decimal()), { a: '1E99999' }, ['a:limit_exceeded']],
    ['a repeat in a long list', t.array(t.integer()).check(v.unique()), [...Array(20).keys(), 3], ['20:duplicate']],
    ['a repeated key', t.array(one(t.string())).check(v.unique('a')), [{ a: 'x' }, { a: 'x' }], ['1:duplicate']],
    ['a variant that is a union', byKind(tagged('a'), byKind(tagged('b'), tagged('c'))), { kind: 'c' }, { kind: 'c' }],
  ])('every call gives the same for %s', (_, node, input, expected) => {
    expect(outcomes(mode, node, input)).toEqual(thrice(expected));
  });

  test.each<[string, unknown, unknown, unknown, unknown]>([
    ['a tag', byKind(tagged('a'), tagged(x)), 'b', { kind: 'b' }, { kind: 'b' }],
    ['a variant', byKind(tagged('a'), x), tagged('b'), { kind: 'b' }, { kind: 'b' }],
    ['a variant that is left out', byKind(tagged('a'), x), undefined, { kind: 'b' }, ['kind:no_variant']],
    [
      'the field of a tag',
      byKind(tagged('a'), t.object({ n: t.integer(), kind: x })),
      t.literal('b'),
      { n: 1, kind: 'b' },
      { n: 1, kind: 'b' },
    ],
    ['an item of a tuple', t.tuple([t.string(), x]), t.integer(), ['1', '1'], ['1', 1]],
    ['a field beside unknown keys', one(x, { unknown: 'raise' }), undefined, { a: 1 }, ['a:unknown_key']],
    [
      'a name beside unknown keys',
      one(t.integer({ name: x }), { unknown: 'raise' }),
      'b',
      { b: 2, c: 1 },
      ['c:unknown_key'],
    ],
    ['a field that is absent', one(x), t.integer().optional(3), {}, { a: 3 }],
    [
      'the names that a rule compares',
      t.object({ a: t.integer().optional(), b: t.integer() }).check(v.equal(x, 'b')),
      'a',
      { a: 1, b: 2 },
      ['b:not_equal'],
    ],
  ])('every call gives the same when %s is deferred', (_, node, value, input, expected) => {
    expect(outcomes(mode, node, input, { context: { x: value } })).toEqual(thrice(expected));
  });

  test('a rule that is told its fields at bind waits for them, as one that always knew does', () => {
    const Patch = schemaOf(partial(Preset));
    const [late, known] = [x, 'a'].map((name) => Patch.check(v.equal(name, 'b')).bind({ x: 'a' }));
    expect(outcomes(mode, late, { b: 2 })).toEqual(outcomes(false, known, { b: 2 }));
  });

  test('an absent field of a class that is partial in part takes no initial value', () => {
    const node = schemaOf(partial(Preset, 'a'));
    expect(withEngine(mode, () => [1, 2].map(() => ({ ...node.deserialize({ b: 3 }) })))).toStrictEqual([
      { b: 3 },
      { b: 3 },
    ]);
  });

  test.each([
    ['a list', t.array(t.string()), []],
    ['a full list', t.array(t.string()), ['a']],
    ['an object', t.object({}), {}],
    ['a nested list', one(t.array(t.string())), { a: ['a'] }],
    ['a Date', t.dateTime(), new Date(0)],
  ])('%s as a fallback is copied for each use, deferred or not', (_, field: any, fallback: any) => {
    for (const node of [one(field.optional(fallback)), one(field.optional(x)).bind({ x: fallback })] as any[]) {
      const values = withEngine(mode, () => [1, 2, 3].map(() => node.deserialize({}).a));
      expect(values).toEqual([fallback, fallback, fallback]);
      expect(new Set([fallback, ...values].map((value) => value.a ?? value)).size).toBe(4);
    }
  });

  test.each([null, '', 'a'])('the answer %j of a fallback function is asked for once, and not judged', (answer) => {
    const fallback = jest.fn((check) => (check.warn('Filled in'), answer));
    const node = one(t.string().check(v.email()).optional(fallback));
    expect(outcomes(mode, node, {})).toEqual(thrice({ a: answer }));
    expect(fallback).toHaveBeenCalledTimes(3);
  });

  test.each([
    ['fallbacks', (slow) => t.integer().optional(slow), {}],
    ['preparers', (slow) => t.integer({ preparers: [slow] }), { a: 1 }],
    ['validators', (slow) => t.integer().check(() => slow().then(Boolean)), { a: 1 }],
    ['rules', (slow) => t.integer().check(rule({ test: slow })), { a: 1 }],
  ])('no more %s are open at once than the call allows', async (_, build, item) => {
    let [open, most] = [0, 0];
    const slow = async () => {
      most = Math.max(most, ++open);
      await Promise.resolve();
      return open--;
    };
    const node = t.array(one(build(slow)));
    await withEngine(mode, () => node.deserializeAsync(new Array(6).fill(item), { concurrency: 2 }));
    expect(most).toBe(2);
  });

  test('a class that is partial in part does not show the initial value of a property that is no field', () => {
    class Row extends Preset {
      stamp = 'initial';
    }
    const node = schemaOf(partial(Row, 'a'));
    expect(withEngine(mode, () => Object.keys(node.deserialize({ a: 1, b: 2 })))).toEqual(['a', 'b']);
  });

  test('a promise in a sync call is a slip at every call', () => {
    const node = one(t.integer().check(async () => true));
    withEngine(mode, () => [1, 2, 3].forEach(() => expect(() => node.tryDeserialize({ a: 1 })).toThrow(SchemaError)));
  });

  test('an absent deferred field leaves no key on an instance', () => {
    class Row {
      @Field(deferred(() => t.integer().optional())) a?: number;
      @Field(t.integer()) b = 1;
    }
    const node = schemaOf(Row).bind({});
    expect(withEngine(mode, () => Object.keys(node.deserialize({ b: 2 })))).toEqual(['b']);
  });

  test('objects are read on a host where __proto__ throws', () => {
    const usual = Object.getOwnPropertyDescriptor(Object.prototype, '__proto__')!;
    const get = () => {
      throw new Error('disabled');
    };
    const node = one(one(t.integer()));
    let values;
    Object.defineProperty(Object.prototype, '__proto__', { get, configurable: true });
    try {
      values = withEngine(mode, () => [1, 2].map((a) => node.deserialize({ a: { a } })));
    } finally {
      Object.defineProperty(Object.prototype, '__proto__', usual);
    }
    expect(values).toEqual([{ a: { a: 1 } }, { a: { a: 2 } }]);
  });

  test('a sibling sees an invalid field as it was converted, before its preparers', () => {
    const seen = [];
    const node = t.object({
      a: t.integer({ preparers: [(n) => n + 10] }).check(v.range({ max: 5 })),
      b: t.integer().check((_, check) => void seen.push(check.parent.a)),
    });
    expect(outcomes(mode, node, { a: '1', b: 1 })).toEqual(thrice(['a:too_big']));
    expect(seen).toEqual([1, 1, 1]);
  });

  test('each preparer and validator runs once, also where one of them hands over', () => {
    const log = [];
    const step = (name, answer) => (value) => (log.push(name), answer ?? value);
    const node = t.integer({
      preparers: [step('first', undefined), step('second', undefined), x, step('third', undefined)],
      validators: [step('judge', true), v.range({ max: 0 }), step('last', true)],
    });
    const run = (engine) => (outcomes(engine, node, 1, { context: { x: null } }), log.splice(0));
    const calls = run(mode);
    expect(calls.slice(0, 4)).toEqual(['first', 'second', 'third', 'judge']);
    expect(calls).toEqual(run(false));
  });

  test.each([
    ['a fallback', (fail) => t.integer().optional(fail), undefined],
    ['a preparer', (fail) => t.integer({ preparers: [fail] }), 1],
    ['a validator', (fail) => t.integer().check(fail), 1],
    ['a rule', (fail) => t.integer().check(rule({ test: fail })), 1],
  ])('an exception in %s reaches the caller, after one run', (_, build, a) => {
    const error = new RangeError('mine');
    const fail = jest.fn(() => {
      throw error;
    });
    const node = one(build(fail));
    withEngine(mode, () => [1, 2].forEach(() => expect(() => node.tryDeserialize({ a })).toThrow(error)));
    expect(fail).toHaveBeenCalledTimes(2);
  });

  test.each([
    '(value, check) => check.error()',
    '(value, check = null) => check.error()',
    '(...all) => all[1].error()',
    '(value,check)=>check.error()',
    '({ length }, check) => check.error()',
    'function (value, check) { return check.error(); }',
    'function named(value,check){return check.error()}',
    'function (...all) { return all[1].error(); }',
    'function (value) { return arguments[1].error(); }',
    'function(){return arguments[1].error()}',
    'function (value) { const text = "}"; return eval("argu" + "ments")[1].error(); }',
    '(function (value, check) { return check.error(); }).bind(null)',
    '({ method(value, check) { return [1].map((n) => check.error())[0]; } }).method',
    'new Proxy((value) => true, { apply: (_, __, all) => all[1].error() })',
  ])('the validator %s is given its check', (source) => {
    const node = one(t.string().check(new Function(`return ${source}`)()));
    expect(outcomes(mode, node, { a: 'a' })).toEqual(thrice(['a:custom']));
  });

  test('a tag is never read from Object.prototype', () => {
    const node = byKind(tagged('a'), t.object({ kind: t.literal('b').optional('b') }));
    const before = outcomes(mode, node, {});
    (Object.prototype as any).kind = 'a';
    try {
      expect(outcomes(mode, node, {})).toEqual(before);
    } finally {
      delete (Object.prototype as any).kind;
    }
    expect(before).toEqual(thrice({ kind: 'b' }));
  });

  test('the name __proto__ is written as a key', () => {
    const node = one(t.object({ b: t.integer() }, { name: '__proto__' }));
    expect(JSON.stringify(withEngine(mode, () => node.serialize({ a: { b: 1 } })))).toBe('{"__proto__":{"b":1}}');
  });

  test.each([
    [/^\d{3}$/, ['123', '12', '1234', '', '12a', 'a23', '/23', ':23', '١٢٣']],
    [/^[A-Z]{2}-\d$/, ['AB-1', 'AB1', 'A-1', 'ab-1', '@B-1', 'A[-1', 'AB-', 'AB.1']],
    [/^[ac]\w$/i, ['a_', 'C9', 'b9', 'B9', 'a`', 'a-']],
    [/xab$/, ['ab', 'xab', 'xxab']],
    [/^a{12}$/, ['a', 'aa', 'a'.repeat(12)]],
    [/^a\b-$/, ['a-', 'ab-', 'a -']],
    [/^\x41\t$/, ['A\t', 'x41t', 'A', 'At']],
    [/^(a)\1$/, ['aa', 'a1']],
    [/^aé$/, ['aé', 'ae', 'a']],
    [/^a|b$/, ['a|b', 'ax', 'xb', 'x']],
    [/^[^\]]b$/, ['ab', ']b', 'éb']],
  ])('the pattern %s takes what the engine takes', (pattern, texts) => {
    const node = one(t.string().check(v.regex(pattern)));
    const taken = withEngine(mode, () => texts.filter((a) => node.tryDeserialize({ a }).ok));
    expect(taken).toEqual(texts.filter((text) => pattern.test(text)));
  });

  test('a subclass of RegExp is asked', () => {
    class Unlucky extends RegExp {
      override test(text: string) {
        return text !== '13' && super.test(text);
      }
    }
    const node = one(t.string().check(v.regex(new Unlucky('^\\d\\d$'))));
    expect(outcomes(mode, node, { a: '13' })).toEqual(thrice(['a:pattern']));
  });
});

test.each([
  'class { a; b; constructor() { log.push("constructor"); } }',
  'class { a; b; \\u0063onstructor() { log.push("escaped"); } }',
  'function Old() { log.push("function"); }',
  'function Old() { log.push(class {}.name); }',
  'class { a; b; get c() { return 1; } }',
  'class { b; set a(x) { log.push("one setter"); } }',
  'class { a; set b(x) { log.push(x); } }',
  'class { a; b; #p; has() { return #p in this; } }',
  'class { a; b; other; }',
  'class { a; // it\'s\n b = log.push("after a comment"); // \'\n }',
  'class { a; /* { */ b = log.push("between comments"); /* } */ }',
  "class { a; '{'() {} b = log.push(\"between texts\"); '}'() {} }",
  'class { a; "\\"{"() {} b = log.push("after an escape"); "}"() {} }',
])('compiled code runs what the walker runs to make an instance of %s', (source) => {
  const run = (mode) => {
    const log = [];
    const cls = new Function('log', `return ${source}`)(log);
    for (const key of ['a', 'b']) (Field(t.integer().optional()) as any)(cls.prototype, key);
    const inputs = [{}, { a: 1 }, { a: 1, b: 2 }, { a: 1, b: 0 }];
    const whole = schemaOf(cls).add(
      'b',
      t
        .integer()
        .check(v.range({ min: 1 }))
        .optional(),
    );
    const values: any[] = withEngine(mode, () =>
      [whole, whole.without('b')].flatMap((node) => inputs.map((input) => node.tryDeserialize(input).value)),
    );
    return [values.map((value) => value && [Object.entries(value), value.has?.()]), log];
  };
  expect(run('eager')).toEqual(run(false));
});

test.each([
  ['a server', undefined, true],
  ['a page', 'document', false],
  ['a web worker', 'importScripts', false],
])('whether %s generates code by default', async (_, global, expected) => {
  await jest.isolateModulesAsync(async () => {
    if (global) globalThis[global] = {};
    const tamis = await import('tamis').finally(() => global && delete globalThis[global]);
    const node = tamis.t.object({ a: tamis.t.integer() });
    const generate = jest.spyOn(globalThis, 'Function');
    for (let i = 0; i < 300; i++) node.deserialize({ a: i });
    const generated = generate.mock.calls.length > 0;
    generate.mockRestore();
    expect(generated).toBe(expected);
  });
});

describe('hot and cold agree', () => {
  const both = (make, input, options?) => {
    const [hot, cold] = (['eager', false] as const).map((mode) =>
      withEngine(mode, () => make().tryDeserialize(input, options)),
    );
    expect(hot).toEqual(cold);
    return cold as any;
  };

  test('a variant that only warns still fits an exclusive union', () => {
    for (const warns of [v.warn(v.length({ max: 1 })), v.all(v.warn(v.length({ max: 1 })))]) {
      const result = both(() => t.union([t.string().check(warns), t.string()], { exclusive: true }), 'long');
      expect(result.issues).toMatchObject([{ code: 'no_variant', params: { kind: 'several' } }]);
    }
  });

  test('v.any ends with a member that only warns, on text as on a list', () => {
    const rule = v.any<any>(v.warn(v.length({ max: 1 })), v.length({ max: 9 }));
    for (const [node, input] of [
      [t.string(), 'ab'],
      [t.array(t.integer()), [1, 2]],
    ] as any) {
      const result = both(() => t.object({ it: node.check(rule) }), { it: input });
      expect(result).toMatchObject({ ok: true, warnings: [{ code: 'too_long', path: ['it'] }] });
    }
  });

  test('a read-only field of a tuple is not read', () => {
    class Row {
      @Field(t.integer()) count!: number;
      @Field(t.integer(), { readOnly: true, nullable: true }) id?: number | null;
    }
    for (const id of [null, 7]) expect(both(() => t.tuple(Row), [1, id]).value).toEqual({ count: 1 });
  });

  describe.each(['map', 'record'])('a strict %s', (kind) => {
    const entries = (result) => (kind === 'map' ? [...result.value] : Object.entries(result.value)).join();
    const number = t.integer();
    const replaced = () => t.integer({ afterBind: (node) => node.check(v.range({ min: 0 })) });

    test.each([
      ['one node for both', () => t[kind](number, { key: number, strict: true })],
      ['a value that afterBind replaces', () => t[kind](replaced(), { key: number, strict: true }).bind({})],
      ['a key that afterBind replaces', () => t[kind](number, { key: replaced(), strict: true }).bind({})],
    ])('reads keys as text and values exactly, with %s', (_, make) => {
      expect(entries(both(make, { 1: 2 }))).toBe('1,2');
      expect(both(make, { 1: '2' }).issues).toMatchObject([{ code: 'invalid_type', path: ['1'] }]);
    });
  });
});

import fc from 'fast-check';
import {
  Field,
  Invalid,
  Schema,
  Skip,
  SkipAll,
  Validator,
  deepPartial,
  deferred,
  drop,
  mix,
  p,
  partial,
  required,
  rule,
  schemaOf,
  t,
  v,
} from 'tamis';
import { createLocale } from 'tamis/i18n';

/** A random schema: how to build it, with its user code writing to a log, and inputs that are mostly right for it. */
export interface Sample {
  label: string;
  build(log: unknown[]): any;
  input: fc.Arbitrary<unknown>;
}

/**
 * `wild` has every feature and wrong input. `json` keeps to what JSON Schema can say, `plain` to what
 * survives serialising, and `flat` to what flat text can carry.
 */
export type Flavour = 'wild' | 'json' | 'plain' | 'flat';

export const CONTEXT = { max: 5, word: 'ctx', words: ['a', 'bb'], admin: true };
/** A stored value that has something for most fields of a random schema. */
export const CURRENT = Object.freeze({ a: Object.freeze({ a: 1, b: 'deep', id: 8 }), b: 1, id: 7 });
export const SEED = { seed: 20261221 };

export const GERMAN = createLocale('de');

const registry = { shapes: { round: class Round {} }, now: Date };
const junk = fc.oneof(
  fc.constantFrom(undefined, null, '', ' ', 'x', '3', ' 4 ', 'true', 0, 1, -1, 1.5, 7, true, false, [], {}, [1], {
    a: 1,
  }),
  fc.jsonValue({ maxDepth: 2 }),
);
const word = fc.constantFrom('a', 'bb', 'Zoë', ' pad ', 'x.y_z', '😀😀', 'ann@example.org', '<b>&"', '12');
const instant = fc.date({ min: new Date('1900-01-01'), max: new Date('2100-01-01'), noInvalidDate: true });
const day = instant.map((date) => date.toISOString().slice(0, 10));
const small = fc.integer({ min: -2, max: 9 });

const late = (value): any => deferred(() => value);

/** What user code gives: at once, or as a promise when the log is marked as that of an async call. */
const answer = (log, value) => (log.awaits ? Promise.resolve(value) : value);

function sample(label: string, build: Sample['build'], input: fc.Arbitrary<unknown>): Sample {
  return { label, build, input };
}

function scalars(flavour: Flavour): Sample[] {
  const exact = [
    sample('string', () => t.string(), word),
    sample('short', () => t.string().check(v.length({ min: 2, max: 3 })), word),
    sample('pattern', () => t.string().check(v.any(v.regex(/^[a-z]+$/), v.oneOf(['12']))), word),
    sample('integer', () => t.integer(), small),
    sample('ranged', () => t.integer().check(v.range({ min: 0, below: 8 }), v.noneOf([3])), small),
    sample(
      'number',
      () => t.number().check(v.all(v.range({ above: -1 }), v.multipleOf(0.5))),
      small.map((n) => n / 4),
    ),
    sample('boolean', () => t.boolean(), fc.boolean()),
    sample('enum', () => t.enum(['a', 'bb', 2]), fc.constantFrom('a', 'bb', 2)),
    sample('literal', () => t.literal(true), fc.constant(true)),
    sample('date', () => t.date(), day),
    sample(
      'time',
      () => t.time(),
      instant.map((date) => date.toISOString().slice(11, 19)),
    ),
    sample('bigint', () => t.bigint(), fc.bigInt().map(String)),
    sample(
      'money',
      () => t.money(),
      small.map((n) => `${n}.125`),
    ),
    sample('reference', () => t.reference(registry), fc.constantFrom('shapes.round', 'now')),
  ];
  if (flavour === 'json') return exact;
  const loose = [
    sample('trimmed', () => t.string({ trim: true }), word),
    sample(
      'double',
      () => t.number(),
      fc.double({ noNaN: true, noDefaultInfinity: true }).map((n) => n + 0),
    ),
    sample(
      'decimal',
      () => t.decimal(),
      small.map((n) => `${n}e-30`),
    ),
    sample(
      'dateTime',
      () => t.dateTime({ zone: 'Europe/Paris' }),
      instant.map((date) => date.toISOString()),
    ),
    sample(
      'isoDateTime',
      () => t.isoDateTime(),
      day.map((text) => `${text}T10:00+05:30`),
    ),
    sample('formatted', () => t.date({ format: 'dd.MM.yyyy' }), day),
    sample('joined', () => t.joined(t.integer()), fc.constantFrom('1, 2,3', '4')),
    sample(
      'dateParts',
      () => t.dateParts(),
      fc.record({ year: fc.constant(1990), month: fc.constantFrom(2, '12'), day: fc.integer({ min: 1, max: 30 }) }),
    ),
    sample(
      'codec',
      (log) =>
        t.codec(t.integer().check(v.range({ min: 0 })), {
          decode: (n, check) => (
            log.push(['decode', n, check.path]),
            answer(log, n === 9 ? check.error('Nine') : `#${n}`)
          ),
          encode: (text: any) => (/^#/.test(text) ? Number(text.slice(1)) : undefined),
        }),
      small,
    ),
    sample('json', () => t.json(t.object({ n: t.integer() })), fc.constantFrom('{"n":1}', { n: '2' })),
    sample('jsonText', () => t.json(t.string()), fc.constant('"a"')),
    sample('file', () => t.file(), fc.constant(new File(['x'], 'a.txt'))),
    sample(
      'unknown',
      () => t.unknown(),
      flavour === 'flat' ? word : fc.jsonValue({ maxDepth: 1 }).map((x) => JSON.parse(JSON.stringify(x))),
    ),
    sample(
      'custom',
      (log) =>
        t.custom({
          deserialize: (input, check) => (
            log.push(['custom', check.path]),
            answer(log, typeof input === 'string' ? [...input] : check.error('No'))
          ),
          serialize: (letters) => (Array.isArray(letters) ? letters.join('') : undefined),
        }),
      word,
    ),
  ];
  if (flavour !== 'wild') return [...exact, ...loose];
  const bound = [
    sample('empty', () => t.string({ allowEmpty: true }), word),
    sample('lateMax', () => t.integer().check(v.range({ max: deferred((c) => c.max) })), small),
    sample(
      'lateList',
      () => t.string().check(v.oneOf(deferred((c) => c.words)), v.length({ max: deferred((c) => c.max) })),
      word,
    ),
    sample('lateRule', () => t.integer().check(v.all(deferred((c) => v.range({ max: c.max })))), small),
    sample('lateEnum', () => t.enum(deferred((c) => c.words)), word),
    sample('lateBounds', () => t.integer().check(v.range(deferred((c) => ({ max: c.max })))), small),
    sample('latePattern', () => t.string().check(v.regex(late(/^[a-z]+$/g))), word),
    sample('lateText', () => t.integer().check(v.range({ min: late('2'), max: late(null) })), small),
    sample('lateTrim', () => t.string({ trim: late(true), allowEmpty: late(null) }), word),
    sample('lateZone', () => t.date({ zone: late('Asia/Tokyo') }), day),
    sample('cleaned', () => t.string({ preparers: [p.trim(), p.uppercase()] }).check(v.length({ min: 2 })), word),
    sample(
      'warned',
      () =>
        t.string().check(
          v.warn(v.email()),
          v.when((x) => x.length > 1, v.slug()),
        ),
      word,
    ),
    sample('satisfies', () => t.integer().check(v.satisfies((n: number) => n % 2 === 0)), small),
    sample(
      'ownRule',
      (log) =>
        t
          .integer()
          .check(rule({ code: 'own', params: { max: late(4) }, test: (n: number, { max }) => answer(log, n <= max) })),
      small,
    ),
    sample(
      'anyCase',
      () => t.enum(['a', 'BB', 0, false], { ignoreCase: true }),
      fc.constantFrom('A', ' bb', '0', 'FALSE'),
    ),
    sample('exact', () => t.decimal(), fc.constantFrom('1.5', '1E3', '1e99', 0.1 + 0.2, '1'.repeat(5))),
    sample(
      'exactJson',
      () => t.json(t.array(t.decimal())),
      fc.constantFrom('[0.30000000000000004]', [0.1 + 0.2], '["1"]'),
    ),
    sample('local', () => t.number({ localized: true }), fc.constantFrom('1,5', '1.5')),
    sample('german', () => t.number({ localized: true, locale: GERMAN }), fc.constantFrom('1,5', '1.5')),
    sample('lateScale', () => t.decimal({ scale: late(1) }), fc.constantFrom('1.25', '7', '-0.01')),
    sample(
      'wallClock',
      () => t.dateTime({ zone: late('Europe/Paris') }),
      fc.constantFrom('2026-03-29T02:30', '2026-10-25 02:30:15', '2026-06-01T10:30Z'),
    ),
    sample(
      'exclusive',
      () => t.union([t.enum(['a', 'bb', 2]), t.string().check(v.length({ min: 2 })), t.integer()], { exclusive: true }),
      fc.oneof(word, small),
    ),
    sample(
      'warningVariants',
      () =>
        t.union([
          t.string().check(v.any(v.warn(v.length({ max: 1 })), v.slug())),
          t.string().check(v.length({ max: 9 })),
        ]),
      word,
    ),
    ...[false, true].flatMap((exclusive) => [
      sample(
        `closestScalar(${exclusive})`,
        () =>
          t.union(
            [
              t.enum(['all', 2], { ignoreCase: true }),
              t.integer().check(v.range({ max: 3 })),
              t.boolean(),
              t.number().check(v.warn(v.range({ max: 4 }))),
              t.date(),
              t.dateTime(),
              t.string().check(v.length({ max: 1 })),
            ],
            { exclusive },
          ),
        fc.constantFrom<unknown>(
          ' ALL',
          'all',
          '2',
          2,
          '1',
          '3 ',
          '0',
          'on',
          '3.5',
          '55',
          7,
          '2026-01-02',
          '2026-01-02T03:04Z',
          'x',
        ),
      ),
      sample(
        `closestObject(${exclusive})`,
        () =>
          t.union(
            [
              t.object({ a: t.enum(['x', 1]), b: t.integer().optional() }),
              t.object({ a: t.enum(['y'], { ignoreCase: true }).nullable(), c: t.integer() }),
            ],
            { exclusive },
          ),
        fc.record(
          { a: fc.constantFrom<unknown>('x', 'y', 'Y', ' x', 1, '1', '', null), b: small, c: small, d: small },
          { requiredKeys: ['a'], noNullPrototype: true },
        ),
      ),
    ]),
    sample(
      'exclusiveObjects',
      () =>
        t.union([t.object({ a: t.literal(1), b: t.integer().optional() }), t.object({ b: t.integer() })], {
          exclusive: true,
        }),
      fc.record(
        { a: fc.constantFrom(1, '1', 2), b: fc.constantFrom(1, '1') },
        { requiredKeys: [], noNullPrototype: true },
      ),
    ),
    sample(
      'chain',
      () => {
        const link = t.object({ a: t.integer(), next: t.lazy(() => link).optional() });
        return link;
      },
      fc
        .array(fc.constantFrom(1, 1, 1, 'x'), { minLength: 1, maxLength: 6 })
        .map((values) => values.reduce((next, a) => ({ a, next }), undefined)),
    ),
    sample(
      'lateName',
      () => t.object({ a: t.integer({ name: late('b') }).check(v.range({ max: late(5) })) }),
      fc.record({ a: small, b: fc.oneof(small, word) }, { requiredKeys: [], noNullPrototype: true }),
    ),
    sample('hook', () => t.integer({ afterBind: (node: any, c) => node.check(v.range({ max: c.max })) }), small),
  ];
  return [...exact, ...loose, ...bound];
}

/** A stable summary of what user code was shown. */
const seen = (check) => [
  check.path,
  check.context,
  check.strict,
  check.node.name,
  portrait(check.value),
  portrait(check.parent),
];

const condition = (log) => (container, check) => (
  log.push(['condition', portrait(container), check.path]),
  answer(log, container?.a !== undefined || container?.b === 1)
);

const EDITS: Record<string, (node: any, log: unknown[]) => any> = {
  none: (node) => node,
  optional: (node) => node.optional(),
  nullable: (node) => node.nullable(),
  lazy: (node) => t.lazy(() => node),
  fallback: (node) => node.optional('fallback'),
  emptyList: (node) => node.optional([]),
  called: (node, log) => node.optional((check) => (log.push(['fallback', seen(check)]), answer(log, 1))),
  decided: (node, log) => node.optional((check) => answer(log, check.path.length % 2 ? required : drop)),
  lateFallback: (node) => node.optional(deferred((c) => c.word)),
  lateListFallback: (node) => node.optional(deferred((c) => c.words)),
  lateDrop: (node) => node.optional(late(drop)),
  lateNullable: (node) => node.with({ nullable: late(true) }),
  lateWords: (node) => node.with({ title: late('Late'), messages: { required: late('Gone'), too_big: late('Big') } }),
  lateUnknown: (node) => node.with({ unknown: late('ignore') }),
  lateRaise: (node) => node.with({ unknown: late('raise') }),
  lateValidators: (node, log) =>
    node.check(late([(_, check) => answer(log, check.path.length !== 2), v.noneOf(['a', 1])]), late(null)),
  latePreparer: (node) => node.with({ preparers: [late(p.trim()), late(undefined)] }),
  lateGone: (node) => t.union([late(undefined), node]),
  worded: (node, log) =>
    node.with({ messages: { invalid_type: (check) => (log.push(['message', seen(check)]), 'Odd') } }),
  unary: (node, log) => node.check((value) => (log.push(['unary', portrait(value)]), answer(log, value !== 1))),
  validator: (node, log) =>
    node.check((_, check) => (log.push(['validator', seen(check)]), answer(log, check.path.length !== 2 || 'Deep'))),
  short: (node, log) =>
    node.check((value, check) => {
      log.push(['short', check.context.max, portrait(check.parent)]);
      return answer(log, value === 1 ? check.error('One {{value}}') : value !== 2 || check.warn('Two'));
    }),
  shortLater: (node, log) =>
    node.check((value, { error }) =>
      log.awaits ? Promise.resolve().then(() => value !== 'a' || error()) : value !== 'a' || error(),
    ),
  ruled: (node, log) =>
    node.check(
      rule({
        params: { not: 3 },
        test: (value, { not }, check) => answer(log, value === 4 ? check.error('Four') : value !== not && 1),
      }),
    ),
  placed: (node, log) =>
    node.check((_, check) => (log.push(['placed', check.path, portrait(check.current)]), answer(log, true))),
  skipSome: (node, log) =>
    node.check((value) => answer(log, typeof value === 'string' ? Skip : true), v.noneOf(['a', 1])),
  lateFunction: (node, log) =>
    node.check(deferred((c) => (value, check) => answer(log, value !== c.max || check.error('Max')))),
  lateSkip: (node) => node.check(late([() => Skip, v.oneOf([])])),
  when: (node, log) =>
    node.check(
      v.when(
        (value) => (log.push(['when', portrait(value)]), answer(log, value === 3 ? 'truthy' : value !== 0)),
        v.noneOf([1, 'a']),
        (value, check) => (log.push(['then', portrait(value)]), answer(log, value !== 2 || check.warn('Two'))),
        v.satisfies((value) => (log.push(['last', portrait(value)]), value !== 4 && value !== 'bb')),
      ),
    ),
  anyInTurn: (node, log) =>
    node.check(
      v.any(
        (value) => (log.push(['first', portrait(value)]), answer(log, value === 1 || (value === 2 ? 'Two' : false))),
        v.oneOf(['a', 3]),
        rule({
          code: 'third',
          test: (value, _, check) => answer(log, value === 4 ? check.error('Four') : value === 'bb'),
        }),
        v.satisfies((value) => (log.push(['fourth', portrait(value)]), typeof value === 'object'), { code: 'fourth' }),
      ),
    ),
  combined: (node, log) =>
    node.check(
      v.all(
        v.warn((value, check) => (log.push(['warn', portrait(value)]), answer(log, value !== 1 || check.error('One')))),
        v.any(
          (value) => (log.push(['any', portrait(value)]), answer(log, value === 5 ? Skip : typeof value !== 'number')),
          (value) => (log.push(['or', portrait(value)]), value !== 2),
        ),
        rule({
          test(value) {
            if (value === 3) throw new Invalid([{ path: [], code: 'inner', message: 'Inner', params: {} }]);
            return value !== 'a' || undefined;
          },
        }),
        { message: 'Not {{value}}' },
      ),
    ),
  hookKeeps: (node, log) => node.with({ afterBind: () => void log.push('hook') }),
  hookEdits: (node) => node.with({ afterBind: (bound) => bound.nullable() }),
  latePreserve: (node) => node.with({ unknown: late('preserve') }),
  warning: (node) => node.check((_, check) => check.warn('Careful')),
  skip: (node) => node.check(() => Skip, v.oneOf([])),
  thrower: (node) =>
    node.check(() => {
      throw new Invalid([{ path: ['x'], code: 'inner', message: 'Inner', params: {} }]);
    }),
  preparer: (node, log) =>
    node.with({
      preparers: [
        (value, check) => (
          log.push(['preparer', seen(check)]),
          answer(log, value === 1 ? null : value === 'a' ? undefined : value)
        ),
      ],
    }),
  descent: (node) =>
    node.shape === 'scalar' ? node : node.with({ descentValidators: [(raw) => (raw?.a === 1 ? SkipAll : true)] }),
  readOnly: (node) => node.with({ readOnly: true }),
  lateReadOnly: (node) => node.with({ readOnly: late(true), missing: late('server') }),
  strict: (node) => node.with({ strict: true }),
  lax: (node) => node.with({ strict: late(false) }),
  current: (node, log) => node.check((_, check) => void log.push(['current', portrait(check.current)])),
  requiredIf: (node, log) => node.with({ requiredIf: condition(log) }),
  requiredIfOrElse: (node, log) => node.optional('else').with({ requiredIf: (o) => answer(log, o?.b !== undefined) }),
  onlyIf: (node, log) => node.with({ onlyIf: condition(log) }),
  onlyIfDeep: (node, log) => node.with({ onlyIf: (o) => answer(log, o?.a !== 1), requiredIf: (o) => o?.id > 0 }),
  lateOnlyIf: (node, log) => node.with({ onlyIf: late(condition(log)) }),
  boxed: (node, log) =>
    t
      .codec(node, {
        decode: (inner) => answer(log, inner === 2 ? undefined : { inner }),
        encode: (box: any) => box.inner,
      })
      .check((box, check) => (log.push(['box', portrait(box), check.path]), answer(log, box.inner !== 1))),
  boxedFallback: (node) => t.codec(node.optional(3), { decode: (inner) => [inner], encode: ([inner]) => inner }),
  lateNode: (node) => t.lazy(() => deferred(() => node) as any),
};
const TAME = ['none', 'none', 'optional', 'nullable', 'lazy'];

function edited(inner: fc.Arbitrary<Sample>, flavour: Flavour, inField: boolean): fc.Arbitrary<Sample> {
  const names =
    flavour === 'wild'
      ? [...TAME, ...TAME, ...Object.keys(EDITS)]
      : inField
        ? TAME
        : flavour === 'flat'
          ? ['none', 'lazy']
          : ['none', 'nullable', 'lazy'];
  return fc.tuple(inner, fc.constantFrom(...names)).map(([child, name]) => {
    const gaps = { optional: undefined, nullable: null };
    const noise =
      flavour === 'wild' || flavour === 'json'
        ? junk
        : name in gaps && child.label !== 'unknown'
          ? fc.constant(gaps[name])
          : child.input;
    const input = fc.oneof({ weight: 6, arbitrary: child.input }, { weight: 1, arbitrary: noise });
    return sample(
      name === 'none' ? child.label : `${name}(${child.label})`,
      (log) => EDITS[name](child.build(log), log),
      input,
    );
  });
}

function classOf(fields: Record<string, any>, kind: string, log: unknown[]) {
  const classes = {
    bare: () =>
      class {
        a;
      },
    counted: () =>
      class {
        b = 'initial';
        constructor() {
          log.push('constructed');
        }
      },
    ordered: () =>
      class {
        a;
        b;
      },

    patch: () =>
      class {
        b = 'initial';
        other = 'undecorated';
      },
    members: () =>
      class {
        #a = 'initial';
        get a() {
          return this.#a;
        }
        set a(a) {
          log.push(['set', portrait(a)]);
          this.#a = a;
        }
        get b() {
          return 'computed';
        }
      },
    methods: () =>
      class {
        a;
        whole(check) {
          return answer(log, (log.push(['method', seen(check)]), this.a !== 1));
        }
        some() {
          return answer(log, (log.push(['some', portrait(this)]), this.a !== 2));
        }
      },
  };
  const definitions = Object.keys(fields).map(
    (key, i) => `${JSON.stringify(key.replace('constructor', 'c'))}${['', ' = 3', ' = []', ''][i]};`,
  );
  if (kind.includes('reversed')) definitions.reverse();
  const constants = new Function(`return class { ${definitions.join(' ')} }`);
  const cls = kind.startsWith('constants') ? constants() : (classes[kind.split('-')[0]] ?? classes.bare)();
  if (kind.startsWith('methods')) {
    const decorate = (key, options = {}) =>
      (Validator(options) as any)(cls.prototype, key, { value: cls.prototype[key] });
    decorate('whole');
    decorate('some', { fields: ['id', Object.keys(fields)[0]] });
  }
  for (const [key, node] of Object.entries(fields)) (Field(node) as any)(cls.prototype, key);
  return schemaOf(
    (kind.endsWith('patch')
      ? partial(cls)
      : kind.endsWith('deep')
        ? deepPartial(cls)
        : kind.endsWith('mix')
          ? mix(Schema, cls)
          : cls) as any,
  );
}

function objectOf(field: fc.Arbitrary<Sample>, flavour: Flavour): fc.Arbitrary<Sample> {
  const keys = fc.constantFrom(
    'a',
    'b',
    'first_name',
    ...(flavour === 'json' ? [] : ['constructor', '__proto__', 'x"y']),
  );
  const kinds = {
    wild: [
      'object',
      'raise',
      'preserve',
      'bare',
      'counted',
      'patch',
      'ordered',
      'members',
      'members-patch',
      'members-mix',
      'methods',
      'methods-patch',
      'methods-deep',
      'bare-patch',
      'constants',
      'constants',
      'constants-patch',
      'constants-reversed',
      'constants-reversed-patch',
      'bare-mix',
      'named',
      'counting',
    ],
    json: ['object', 'raise', 'preserve', 'bare'],
  }[flavour] ?? ['object', 'bare', 'named'];
  const entries = fc.uniqueArray(fc.tuple(keys, field), { minLength: 1, maxLength: 3, selector: ([key]) => key });
  return fc.tuple(entries, fc.constantFrom(...kinds)).map(([pairs, kind]) => {
    const build = (log) => {
      // With one required text, a group is never all blank.
      const fields = Object.fromEntries([
        ...pairs.map(([key, child]) => [key, child.build(log)]),
        ['id', t.integer({ name: 'ID' })],
      ]);
      if (kind === 'object') return t.object(fields);
      if (kind === 'counting') return t.object(fields).check(v.exactlyOne('id', pairs[0][0]));
      if (kind === 'named') {
        // The inputs use the properties' own names, which here are aliases.
        const aliased = pairs.map(([key]) => [key, t.lazy(() => fields[key], { aliases: [key] })]);
        return t.object({ ...Object.fromEntries(aliased), id: fields.id }, { naming: (key) => `out-${key}` });
      }
      return kind === 'raise' || kind === 'preserve' ? t.object(fields, { unknown: kind }) : classOf(fields, kind, log);
    };
    const input = fc
      .tuple(fc.tuple(...pairs.map(([, child]) => child.input)), fc.constantFrom([], [], [['extra', 'e']]))
      .map(([values, extra]) =>
        Object.fromEntries([
          ...pairs.map(([key], i) => [key, values[i]]).filter(([, x]) => x !== undefined),
          ['ID', 1],
          ...extra,
        ]),
      );
    return sample(`${kind}{${pairs.map(([key, child]) => `${key}: ${child.label}`).join(', ')}}`, build, input);
  });
}

function containers(inner: fc.Arbitrary<Sample>, flavour: Flavour): fc.Arbitrary<Sample>[] {
  const field = edited(inner, flavour, true);
  const item = edited(inner, flavour, false);
  const many = (child: Sample) => fc.array(child.input, { minLength: flavour === 'flat' ? 1 : 0, maxLength: 3 });
  const object = objectOf(field, flavour);
  const tagged = (one: Sample, tag: string) => one.input.map((input: any) => ({ ...input, kind: tag }));
  const all = [
    object,
    object,
    item.map((x) => sample(`array(${x.label})`, (log) => t.array(x.build(log)).check(v.length({ max: 2 })), many(x))),
    item.map((x) => sample(`set(${x.label})`, (log) => t.set(x.build(log)), many(x))),
    fc
      .tuple(item, item)
      .map(([x, y]) =>
        sample(
          `tuple(${x.label}, ${y.label})`,
          (log) => t.tuple([x.build(log), y.build(log)]),
          fc.tuple(x.input, y.input),
        ),
      ),
    item.map((x) =>
      sample(
        `record(${x.label})`,
        (log) => t.record(x.build(log)),
        fc.dictionary(fc.constantFrom('k', 'a.b', 'c[d'), x.input, { minKeys: 1, noNullPrototype: true }),
      ),
    ),
    item.map((x) =>
      sample(
        `map(${x.label})`,
        (log) => t.map(x.build(log), { key: t.string().check(v.noneOf(['no'])) }),
        fc.dictionary(fc.constantFrom('k', 'a.b', ...(flavour === 'wild' ? ['no', '__proto__'] : [])), x.input, {
          minKeys: 1,
          noNullPrototype: true,
        }),
      ),
    ),
    fc.tuple(object, object).map(([x, y]) =>
      sample(
        `tagged(${x.label}, ${y.label})`,
        (log) =>
          t.union(
            [
              x.build(log).add('kind', t.literal('x', { name: 'kind' })),
              y.build(log).add('kind', t.enum(['y', 'z'], { name: 'kind' })),
            ],
            {
              by: 'kind',
            },
          ),
        fc.oneof(tagged(x, 'x'), tagged(y, 'z')),
      ),
    ),
    object.map((x) =>
      sample(
        `either(${x.label})`,
        (log) => t.union([t.integer(), x.build(log), t.array(t.boolean())]),
        fc.oneof(small, x.input, fc.constant([true])),
      ),
    ),
  ];
  // What a condition sees is defined only for a field.
  const unconditional = item.filter(({ label }) => !/^\w*If/.test(label));
  const open = fc
    .tuple(unconditional, unconditional)
    .map(([x, y]) =>
      sample(
        `union(${x.label}, ${y.label})`,
        (log) => t.union([x.build(log), y.build(log)]),
        fc.oneof(x.input, y.input),
      ),
    );
  if (flavour !== 'wild') return flavour === 'json' ? [...all, open] : all;
  const asText = (input) => (typeof input === 'object' ? JSON.stringify(input) : String(input));
  const otherKeys = (x: Sample) =>
    fc.dictionary(fc.constantFrom('k', 'id', '20', 'toString', '__proto__'), x.input, { noNullPrototype: true });
  const rarer = unconditional.chain((x) =>
    fc.constantFrom(
      sample(
        `oneOrMore(${x.label})`,
        (log) => t.array(x.build(log), { acceptScalar: true }).check(v.unique()),
        fc.oneof(x.input, many(x)),
      ),
      sample(
        `joined(${x.label})`,
        (log) => t.joined(x.build(log), { separator: '; ' }),
        many(x).map((items) => items.map(asText).join(';')),
      ),
      sample(
        `json(${x.label})`,
        (log) => t.json(x.build(log)),
        fc.oneof(
          x.input,
          x.input.map((input) => JSON.stringify(input)),
        ),
      ),
      ...[(log) => ({ rest: x.build(log) }), () => ({ unknown: 'preserve' as const })].map((others) =>
        sample(
          `open(${x.label}, ${others})`,
          (log) => t.object({ id: t.integer({ name: 'ID' }) }, others(log)),
          otherKeys(x).map((others) => ({ ...others, ID: 1 })),
        ),
      ),
    ),
  );
  const grouped = fc
    .tuple(field, field, fc.constantFrom('bare', 'counted', 'constants', 'methods', 'bare-patch'))
    .chain(([x, y, kind]) =>
      fc.constantFrom(
        sample(
          `positional ${kind}(${x.label}, ${y.label})`,
          (log) => t.tuple(classOf({ a: x.build(log), b: y.build(log), id: t.integer() }, kind, log) as any),
          fc.tuple(x.input, y.input, fc.constant(1)),
        ),
        sample(
          `compound(${x.label}, ${y.label})`,
          (log) =>
            t.compound(
              { a: x.build(log), b: y.build(log) },
              {
                compose: (parts, check) => (
                  log.push(['compose', portrait(parts)]),
                  answer(log, parts.a === 1 ? check.error('One') : parts.a === 2 ? undefined : [parts])
                ),
                explode: (value: any) => value?.[0],
              },
            ),
          fc.record({ a: x.input, b: y.input }, { noNullPrototype: true }),
        ),
      ),
    );
  return [...all, open, rarer, rarer, grouped];
}

/** A random schema with some inputs for it. */
export function schemaWithInputs(flavour: Flavour) {
  let level: fc.Arbitrary<Sample> = fc.constantFrom(...scalars(flavour));
  const leaves = level;
  for (let depth = 0; depth < 2; depth++)
    level = fc.oneof({ weight: 5, arbitrary: leaves }, ...containers(level, flavour));
  const root =
    flavour === 'flat'
      ? objectOf(edited(level, flavour, true), flavour)
      : fc.oneof(leaves, ...containers(level, flavour));
  return root.chain((chosen) =>
    fc.array(chosen.input, { minLength: 4, maxLength: 4 }).map((inputs) => ({
      build: chosen.build,
      inputs,
      [fc.toStringMethod]: () => `${chosen.label} on ${fc.stringify(inputs)}`,
    })),
  );
}

/** A value as comparable data: with key order, and classes by name only, since each build makes its own. */
export function portrait(value: any): unknown {
  if (typeof value === 'bigint') return `${value}n`;
  if (value instanceof Error) return String(value);
  if (typeof value !== 'object' || value === null || value instanceof File) return value;
  if (value instanceof Date || typeof value.toFixed === 'function') return String(value.valueOf());
  if (Array.isArray(value) || value instanceof Set || value instanceof Map)
    return [value.constructor.name, ...[...value].map(portrait)];
  return [
    Object.getPrototypeOf(value) === Object.prototype,
    ...Object.entries(value).map(([key, x]) => [key, portrait(x)]),
    ...('a' in value && !Object.keys(value).includes('a') ? [['a, through its getter', portrait(value.a)]] : []),
  ];
}

import { Invalid, SchemaError, drop, p, required, schemaOf, t, v } from 'tamis';
import { issuesOf, withEngine } from '../../../test/support/results';

describe('absent, null and blank', () => {
  const nodes = [
    t.integer(),
    t.object({}),
    t.array(t.string()),
    t.date(),
    t.string({ trim: true }),
    t.union([t.integer(), t.boolean()]),
  ];

  test.each(nodes.map((node) => [node.kind, node]))('mean the same for %s', (_, node: any) => {
    for (const input of [undefined, null, '', ' \t']) {
      expect(issuesOf(node, input)).toEqual([':required']);
      expect(node.optional().deserialize(input)).toBeUndefined();
      expect(node.optional('x').deserialize(input)).toBe('x');
      expect(node.nullable().optional('x').deserialize(input)).toBe(input === undefined ? 'x' : null);
    }
  });

  test('a string keeps spaces, and with allowEmpty keeps nothing at all', () => {
    expect([t.string().deserialize(' '), t.string({ allowEmpty: true, trim: true }).deserialize(' ')]).toEqual([
      ' ',
      '',
    ]);
    expect(issuesOf(t.string({ allowEmpty: true }), null)).toEqual([':required']);
  });

  test('a dropped item is removed', () => {
    expect(t.array(t.integer({ missing: drop })).deserialize([1, null, '', 2])).toEqual([1, 2]);
    expect(t.set(t.integer().optional()).deserialize([1, null])).toEqual(new Set([1]));
  });

  test('a fallback is copied or called, and never validated', () => {
    const fallback = { list: [new Date(0)], set: new Set([{}]) };
    const node = t
      .object({})
      .check(() => false)
      .optional(fallback);
    const value: any = node.deserialize(undefined);
    expect(value).toEqual(fallback);
    expect([value.list[0] === fallback.list[0], [...value.set][0] === [...fallback.set][0]]).toEqual([false, false]);
    expect(
      t.object({ a: t.integer(), b: t.integer().optional((check) => check.parent.a + 1) }).deserialize({ a: '1' }),
    ).toEqual({ a: 1, b: 2 });
    expect(t.unknown().optional(Date.prototype).deserialize(undefined)).toBeDefined();
    expect(t.record(t.string()).optional({}).with({ missing: required }).required).toBe(true);
  });

  test("a preparer's result is judged again, and user code never sees null", () => {
    const later = jest.fn((value) => value);
    const node = t.string({ preparers: [p.trim(), later] }).check(later);
    expect([issuesOf(node, '  '), node.nullable().deserialize('  '), node.nullable().deserialize(null)]).toEqual([
      [':required'],
      null,
      null,
    ]);
    expect(later).not.toHaveBeenCalled();
    expect(
      t
        .integer({ preparers: [() => undefined] })
        .optional(2)
        .deserialize(1),
    ).toBe(2);
    expect(issuesOf(t.integer({ preparers: [(n, check) => (check.error('No'), n), later] }), 1)).toEqual([':custom']);
  });
});

test.each([
  [t.integer(), '1', 'invalid_type'],
  [t.number(), '', 'invalid_type'],
  [t.boolean(), 1, 'invalid_type'],
  [t.string().optional(), null, 'invalid_type'],
  [t.enum([1]), '1', 'invalid_type'],
  [t.enum([1, 'a']), '1', 'not_one_of'],
  [t.date(), 1, 'invalid_type'],
  [t.dateTime(), 1, 'invalid_type'],
  [t.isoDateTime(), 1, 'invalid_type'],
  [t.time(), 1, 'invalid_type'],
  [t.bigint(), true, 'invalid_type'],
  [t.decimal(), true, 'invalid_type'],
  [t.joined(t.integer()), [1], 'invalid_type'],
])('strict case %# refuses what is not exact JSON', (node: any, input, code) => {
  expect(issuesOf(node, input, { strict: true })).toEqual([`:${code}`]);
});

test('strict keeps empty text, and still reads text where JSON has nothing else', () => {
  const node = t.object({
    s: t.string(),
    n: t.bigint(),
    j: t.joined(t.integer()),
    r: t.record(t.boolean(), { key: t.integer() }),
    e: t.enum(['a'], { ignoreCase: true }),
  });
  expect(node.deserialize({ s: '', n: '1', j: '1,2', r: { 1: true }, e: 'A' }, { strict: true })).toEqual({
    s: '',
    n: 1n,
    j: [1, 2],
    r: { 1: true },
    e: 'a',
  });
});

test.each([
  ['firstName', 'First name'],
  ['first_name', 'First name'],
  ['homeURL', 'Home URL'],
  ['HTMLBody', 'HTML body'],
  ['page-size', 'Page size'],
])('%s is titled %j', (name, title) => {
  expect(t.object({ [name]: t.string() }).get(name).title).toBe(title);
});

test('edits give new nodes', () => {
  const base = t.object({ a: t.string(), c: t.string({ name: 'C' }) });
  const names = (node) => [...node].map((child) => child.name);
  expect(
    names(
      base
        .add('b', t.string(), { before: 'c' })
        .add('a', t.integer())
        .add('d', t.string({ insertBefore: 'a' })),
    ),
  ).toEqual(['d', 'a', 'b', 'C']);
  expect(names(t.object({ a: t.string(), b: t.string({ insertBefore: 'a' }) }))).toEqual(['b', 'a']);
  expect([names(base.without('a')), names(base), names(base.clone()), base.has('c'), base.has('C')]).toEqual([
    ['C'],
    ['a', 'C'],
    ['a', 'C'],
    true,
    false,
  ]);
  expect([
    base.get('c').property,
    t.tuple([t.date()]).get(0).kind,
    t.record(t.time()).rest!.kind,
    schemaOf(base) === base,
  ]).toEqual(['c', 'date', 'time', true]);
  expect(() => ((base.options as any).title = 'x')).toThrow(TypeError);
  expect(t.string({ title: 'x' }).with({ title: undefined }).title).toBe('');
  expect(t.string().with({ trim: true }).deserialize(' a ')).toBe('a');
});

test('check appends, and with replaces or edits', () => {
  const node = t.integer().check(v.range({ min: 5 }), null);
  expect(issuesOf(node.check([v.multipleOf(2)]), 7)).toEqual([':not_multiple']);
  expect(issuesOf(node.with({ validators: [] }), 1)).toEqual([]);
  expect(issuesOf(node.with({ validators: (list) => [v.multipleOf(2), ...list] }), 1)).toEqual([':not_multiple']);
});

test('a lazy node may build the node that holds it', () => {
  const find = jest.fn(() => t.object({ next: chain.optional(), all: t.array(chain).optional() }));
  const chain: any = t.lazy(() => find());
  expect(chain.deserialize({ next: { all: [{ next: {} }] } })).toEqual({ next: { all: [{ next: {} }] } });
  expect(find).toHaveBeenCalledTimes(1);
});

test('edits on a lazy node reach its target', () => {
  const node = t
    .lazy(() => t.object({ a: t.integer(), b: t.integer() }), { title: 'Pair' })
    .without('b')
    .check((pair) => pair.a > 0);
  expect([node.kind, node.title, issuesOf(node, { a: 0 })]).toEqual(['object', 'Pair', [':custom']]);
});

test.each([false, 'eager'] as const)('inherited members are never input (compile: %s)', (mode) => {
  const node = t.object({
    role: t.string().optional(),
    toString: t.unknown().optional(),
    ['__proto__']: t.object({}).optional(),
  });
  withEngine(mode, () => {
    expect(Object.keys(node.deserialize(Object.create({ role: 'admin' })))).toEqual([]);
    expect(node.deserialize(Object.assign(Object.create(null), { role: 'a' })).role).toBe('a');
    expect(Object.keys(node.deserialize(JSON.parse('{"__proto__":{}}')))).toEqual(['__proto__']);
    expect(node.serialize({} as any)).toEqual({});
    (Object.prototype as any).role = 'admin';
    try {
      expect(Object.keys(node.deserialize({}))).toEqual([]);
    } finally {
      delete (Object.prototype as any).role;
    }
  });
});

describe('Invalid', () => {
  const node = t.object(
    {
      lines: t.array(
        t.object({
          sku: t.string().check(
            v.all(
              () => 'first',
              () => 'second',
            ),
          ),
        }),
      ),
    },
    { unknown: 'raise' },
  );
  const caught = (schema, input): Invalid => {
    try {
      return schema.deserialize(input);
    } catch (error) {
      return error as Invalid;
    }
  };

  test('gives its issues as a dictionary and as a tree', () => {
    const error = caught(node, { lines: [{ sku: 'a' }] });
    expect(error).toBeInstanceOf(Invalid);
    expect(error.message).toBe('lines.0.sku: first; lines.0.sku: second');
    expect([error.asDict(), error.asDict({ separator: null })]).toEqual([
      { 'lines.0.sku': 'first; second' },
      { 'lines.0.sku': ['first', 'second'] },
    ]);
    expect(error.tree().children.lines.children[0].children.sku.issues).toEqual(error.issues);
    expect(caught(node, 1).asDict()).toEqual({ '': 'Send an object' });
    expect(error.issues[0]).toEqual({
      path: ['lines', 0, 'sku'],
      code: 'custom',
      message: 'first',
      params: { label: 'Sku' },
    });
  });

  test('keeps keys from the input as text', () => {
    const error = caught(node, JSON.parse('{"lines":[],"__proto__":1,"a\\nb":1,"c":1,"d":1,"e":1,"f":1}'));
    expect(Object.keys(error.asDict())).toEqual(Object.keys(error.tree().children));
    expect(error.message).toMatch(/^__proto__: .*a\\nb: .*and 1 more$/);
  });
});

test.each([
  [/no field "b"/, () => t.object({ a: t.string() }).get('b')],
  [/no field "b"/, () => t.object({ a: t.string() }).without('b')],
  [/no named fields/, () => t.string().add('a', t.string())],
  [/not a list of functions/, () => t.string({ validators: v.email() as any })],
  [/not a list of functions/, () => t.string().check(undefined as any)],
  [/descent validator but no children/, () => t.string({ descentValidators: [() => true] }).deserialize('a')],
  [/has unknown: "keep"/, () => t.object({}, { unknown: 'keep' as any }).deserialize({})],
  [
    /only leads to itself/,
    () => {
      const loop: any = t.lazy(() => loop);
      loop.deserialize(1);
    },
  ],
  [/given null/, () => t.array(null as any)],
  [/no fields/, () => t.object(undefined as any)],
  [/no function/, () => t.lazy(1 as any)],
])('misuse says %s', (message, work) => {
  expect(work).toThrow(message);
  expect(work).toThrow(SchemaError);
});

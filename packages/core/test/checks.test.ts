import {
  Invalid,
  SchemaError,
  Skip,
  SkipAll,
  SkipAllFalse,
  createIssue,
  deferred,
  inspect,
  onValidated,
  required,
  rule,
  t,
  translatable,
  v,
} from 'tamis';
import { found, issuesOf, messageOf } from '../../../test/support/results';

test('check tells where the value is', () => {
  let seen;
  const leaf = t
    .integer()
    .check(
      (_, { context, node, path, value, input, parent, strict, locale }) =>
        void (seen = [context, node.kind, node.bindings, path, value, input, { ...parent }, strict, locale]),
    );
  t.object({
    rows: t.array(t.object({ a: t.integer().check(() => false), b: t.union([leaf]).with({ name: 'B' }) })),
  }).tryDeserialize({ rows: [{ a: '1', B: '2' }] }, { context: 'c' });
  expect(seen).toEqual(['c', 'integer', 'c', ['rows', 0, 'B'], 2, '2', { a: 1 }, false, undefined]);
});

test.each([
  [() => true, []],
  [() => undefined, []],
  [() => Skip, []],
  [() => false, ['Enter a valid value']],
  [() => '', ['Enter a valid value']],
  [() => 'Literal {{label}}', ['Literal {{label}}']],
  [
    (_, { error }) => error('{{label}} {{name}} {{value}} {{x}} {{nope}}', { params: { x: '{{label}}' } }),
    ['My field f {{name}} {{label}} {{nope}}'],
  ],
  [(_, check) => void [check.error('One'), check.error(() => 'Two')], ['One', 'Two']],
  [
    (_, check) =>
      check.error(
        { one: '{{count}} {{unit}}', other: '{{count}} {{unit}}s', count: 'n' },
        { params: { n: 2, unit: translatable('cup') } },
      ),
    ['2 cups'],
  ],
  [
    (_, check) => check.error('{{a}} {{b}} {{c}}', { params: { a: new Date(0), b: Object.create(null), c: [[1]] } }),
    ['1970-01-01T00:00:00.000Z [object Object] …'],
  ],
  [(_, check) => check.error(undefined, { code: 'required' }), ['Fill in this field']],
])('verdict %# gives %#', (validator: any, messages) => {
  const result: any = t
    .object({ f: t.string({ title: 'My field' }).check(validator) })
    .tryDeserialize({ f: '{{name}}' });
  expect((result.issues ?? []).map((issue) => issue.message)).toEqual(messages);
});

test.each([[null], [1], [{}], [SkipAll]])('the verdict %p is a SchemaError', (verdict) => {
  expect(() =>
    t
      .string()
      .check((() => verdict) as any)
      .deserialize('a'),
  ).toThrow(SchemaError);
});

test('a list stops at its first failure, or at Skip', () => {
  const later = jest.fn();
  expect([
    issuesOf(t.string().check(v.email(), later), 'a'),
    issuesOf(t.string().check(rule({ test: () => Skip }), later), 'a'),
  ]).toEqual([[':invalid_email'], []]);
  expect(issuesOf(t.array(t.integer()).check(later), ['x'])).toEqual(['0:invalid_integer']);
  expect(later).not.toHaveBeenCalled();
});

test.each([
  ['lines.0.sku', ['order_lines', 0, 'SKU'], 'Sku'],
  [['lines', 1], ['order_lines', 1], 'Order'],
  ['order_lines', ['order_lines'], 'Lines'],
  ['no.such', ['no', 'such'], 'Order'],
])('at: %j is a path in outside names', (at, path, label) => {
  const node = t.object(
    { lines: t.array(t.object({ sku: t.string({ name: 'SKU' }) }), { name: 'order_lines' }) },
    { title: 'Order' },
  );
  const [issue] = (node.check((_, check) => check.error('x', { at })).tryDeserialize({ order_lines: [] }) as any)
    .issues;
  expect([issue.path, issue.params.label]).toEqual([path, label]);
});

test("an exception passes untouched, but an Invalid's issues are adopted", () => {
  const boom = new Error('boom');
  const throwing = (error) =>
    t.object({
      a: t.string().check(() => {
        throw error;
      }),
    });
  expect(() => throwing(boom).tryDeserialize({ a: 'x' })).toThrow(boom);
  const inner = t.object({ n: t.integer(), w: t.string().optional().check(v.warn(v.email())) });
  const result = t
    .object({ json: t.custom({ deserialize: (text) => inner.deserialize(JSON.parse(text)) }) })
    .tryDeserialize({ json: '{"w":"x"}' });
  expect([found(result), found({ issues: result.warnings })]).toEqual([['json.n:required'], ['json.w:invalid_email']]);
  expect(issuesOf(throwing(new Invalid([])), { a: 'x' })).toEqual(['a:custom']);
});

describe('rule', () => {
  const words = rule({
    code: 'few_words',
    message: { one: 'A word', other: '{{min}} words', count: 'min' },
    params: { min: 3 },
    test: (text: string, { min }) => text.split(' ').length >= min,
  });

  test('has plurals and variants, and passes only by a truthy result', () => {
    const variants = [
      words,
      words.with({ params: { min: 2 } }),
      words.with({ message: (check) => `Not {{value}} at depth ${check.path.length}` }),
    ];
    expect(variants.map((variant) => messageOf(t.string().check(variant), 'a'))).toEqual([
      '3 words',
      '2 words',
      'Not a at depth 0',
    ]);
    expect(issuesOf(t.string().check(rule({ test: () => undefined })), 'a')).toEqual([':custom']);
    expect(
      issuesOf(t.string().check(rule({ test: (_, __, check) => check.error('Own', { code: 'own' }) })), 'a'),
    ).toEqual([':own']);
    expect(issuesOf(t.integer().check(v.range({ max: 9 }).with({ params: { max: 1 } })), 2)).toEqual([':too_big']);
    expect(() => rule({} as any)).toThrow(/has no test/);
  });

  test("a node's messages replace usual ones, but not one given for this use", () => {
    const node = t.string({ messages: { few_words: 'More', required: '{{label}}?', too_short: 'Node' }, title: 'Bio' });
    expect([
      messageOf(node, ''),
      messageOf(node.check(words), 'a'),
      messageOf(node.check(v.length({ min: 2, message: 'Use' })), 'a'),
    ]).toEqual(['Bio?', 'More', 'Use']);
    expect(messageOf(t.object({}, { unknown: 'raise', messages: { unknown_key: 'Away' } }), { a: 1 })).toBe('Away');
    expect(() => t.string({ messages: { required: 5 as any } }).deserialize('')).toThrow(/not a template/);
    expect(createIssue('too_big', { kind: 'max', max: 1 }, { path: ['a'] })).toMatchObject({
      path: ['a'],
      message: 'Enter 1 or less',
    });
  });
});

test.each([
  [SkipAll, [':required'], undefined],
  [SkipAllFalse, [':custom'], [':custom']],
  [false, [':custom'], [':custom']],
  [Skip, ['a:required'], ['a:required']],
])('a descent validator that answers %p', (verdict, issues, whenOptional) => {
  const node = t.object({ a: t.string() }, { descentValidators: [() => verdict as any] });
  expect(issuesOf(node, {})).toEqual(issues);
  expect(node.optional().tryDeserialize({})).toMatchObject(
    whenOptional ? { ok: false } : { ok: true, value: undefined },
  );
});

test('a listener hears every validator and the required check, until it leaves', () => {
  const heard = [];
  const rule = v.range({ max: deferred((c) => c.max) });
  const node = t.object({ a: t.integer().check(rule), b: t.string() });
  for (let i = 0; i < 200; i++) node.tryDeserialize({ a: 1 }, { context: { max: 1 } });
  const stop = onValidated(({ validator, node: at, path, context, valid }) =>
    heard.push([validator, at.name, path.join(), (context as any).max, valid]),
  );
  node.tryDeserialize({ a: 2 }, { context: { max: 1 } });
  stop();
  node.tryDeserialize({ a: 2 }, { context: { max: 1 } });
  expect(heard).toEqual([
    [required, '', '', 1, true],
    [required, 'a', 'a', 1, true],
    [rule, 'a', 'a', 1, false],
    [required, 'b', 'b', 1, false],
  ]);
});

test('inspect tells what became of each part', () => {
  const node = t.object({ a: t.union([t.boolean(), t.integer().check(v.range({ min: 5 }))]), b: t.integer() });
  const { result, root } = inspect(node, { a: '2', b: 'x' });
  expect([found(result), root.child('a')!.value, root.child('b')!.value]).toEqual([
    ['a:too_small', 'b:invalid_integer'],
    2,
    undefined,
  ]);
  expect(inspect(node, { a: '2', b: 1 }, { validate: false }).root.value).toEqual({ a: 2, b: 1 });
});

import { Field, Optional, Schema, SchemaError, UnboundDeferredError, deferred, p, rule, t, v } from 'tamis';
import { issuesOf, messageOf, withEngine } from '../../../test/support/results';

const from = (key: string) => deferred((context) => context[key]);

test.each([
  ['a fallback', t.string().optional(from('x')), 'a', undefined, 'a'],
  ['a fallback that is copied', t.array(t.string()).optional(from('x')), ['a'], undefined, ['a']],
  ['nullable', t.string({ nullable: from('x') }), true, null, null],
  ['a name', t.object({ a: t.string({ name: from('x') }) }), 'b', { b: 'v' }, { a: 'v' }],
  ['unknown', t.object({}, { unknown: from('x') }), 'preserve', { b: 1 }, { b: 1 }],
  ['a preparer', t.string({ preparers: [from('x')] }), p.trim(), ' a ', 'a'],
  ['no preparer', t.string({ preparers: [from('x')] }), undefined, ' a ', ' a '],
  ['a type argument', t.dateTime({ zone: from('x') }), 'Asia/Tokyo', '2026-01-01 09:00', new Date('2026-01-01')],
  ['no type argument', t.dateTime({ zone: from('x') }), null, '2026-01-01', new Date('2026-01-01')],
  ['a member of an enum', t.enum(['a', from('x')]), 'b', 'b', 'b'],
  ['a whole field', t.object({ a: from('x') }), t.integer(), { a: '1' }, { a: 1 }],
  ['a field that is left out', t.object({ a: from('x') }), undefined, { a: '1' }, {}],
  ['all the fields', t.object(from('x')), { a: t.integer() }, { a: '1' }, { a: 1 }],
  ['all the positions', t.tuple(from('x')), [t.integer()], ['1'], [1]],
  ['no bounds at all', t.string().check(v.length(from('x'))), null, 'a', 'a'],
  ['an item', t.array(from('x')), t.integer(), ['1'], [1]],
  ['a variant that is left out', t.union([from('x'), t.string()]), undefined, 'a', 'a'],
  ['the root', t.lazy(() => from('x') as any), t.integer(), '1', 1],
  ['no validator', t.integer().check(from('x')), null, 1, 1],
  ['no bound', t.integer().check(v.range({ max: from('x') })), null, 1, 1],
  ['no list', t.integer().check(v.oneOf(from('x')), v.noneOf(from('x')), v.multipleOf(from('x'))), null, 1, 1],
  [
    'no pattern',
    t.string().check(v.regex(from('x')), v.satisfies(from('x')), v.when(from('x'), v.email())),
    null,
    'a',
    'a',
  ],
  ['a hook', t.integer({ afterBind: from('x') }), (node) => node.optional(3), undefined, 3],
])('deferred may stand for %s', (_, node: any, x, input, expected) => {
  expect(node.bind({ x }).deserialize(input)).toEqual(expected);
  expect(node.deserialize(input, { context: { x } })).toEqual(expected);
});

test.each([
  ['a validator', t.integer().check(from('x')), v.range({ max: 1 })],
  ['a list of validators', t.integer({ validators: from('x') }), [v.range({ max: 1 })]],
  ['a member of v.all', t.integer().check(v.all(v.any(from('x')))), v.range({ max: 1 })],
  ['all the bounds at once', t.integer().check(v.range(from('x'))), { max: 1 }],
  ['all the variants at once', t.union(from('x')), [t.integer().check(v.range({ max: 1 }))]],
  ['a bound', t.integer().check(v.range({ max: from('x') })), 1],
  ['a bound inside a deferred validator', t.integer().check(deferred(() => v.range({ max: from('x') }))), 1],
  [
    'a bound inside a deferred field',
    t.lazy(() => deferred(() => deferred(() => t.integer().check(v.range({ max: from('x') })))) as any),
    1,
  ],
  [
    'a param of your own rule',
    t.integer().check(rule({ code: 'too_big', params: { most: from('x') }, test: (n: number, { most }) => n <= most })),
    1,
  ],
])('%s is enforced, and undefined cannot switch it off', (_, node: any, x) => {
  expect(issuesOf(node.bind({ x }), 2)).toEqual([':too_big']);
  expect(() => node.bind({})).toThrow(/gave undefined/);
  expect(() => node.deserialize(undefined)).toThrow(UnboundDeferredError);
});

test('messages and titles may be deferred', () => {
  const node = t
    .string({ title: from('title'), messages: { required: from('text') } })
    .check(v.email({ message: from('text') }));
  const bound = node.bind({ title: 'Mail', text: '{{label}}!' });
  expect([messageOf(bound, undefined), messageOf(bound, 'x')]).toEqual(['Mail!', 'Mail!']);
});

test('an unresolved value names its path whatever the input, unless it cannot matter', () => {
  const node = t.object({ rows: t.array(t.object({ n: t.integer().optional(from('n')) })).optional() });
  expect(() => node.deserialize({})).toThrow(/"missing" of "rows\.\*\.n" is deferred/);
  expect(node.serialize({ rows: [{ n: 1 }] })).toEqual({ rows: [{ n: 1 }] });
  const shown = t.object({ a: t.string({ title: from('t'), initial: from('i') }) });
  expect([shown.deserialize({ a: 'x' }), shown.serialize({}), shown.get('a').title]).toEqual([{ a: 'x' }, {}, 'A']);
  expect(() => t.object({ a: from('a') }).serialize({})).toThrow(UnboundDeferredError);
  expect(() =>
    t
      .string()
      .check((x, check) => v.length({ max: from('n') })(x, check))
      .deserialize('a'),
  ).toThrow(UnboundDeferredError);
  expect(() =>
    t
      .string()
      .check((x, check) => v.all(from('n'))(x, check))
      .deserialize('a'),
  ).toThrow(UnboundDeferredError);
});

test('each value is resolved once, also in recursive nodes', () => {
  const resolve = jest.fn((context) => context.max);
  const tree: any = t.object({
    n: t.integer().check(v.range({ max: deferred(resolve) })),
    kids: t.array(t.lazy(() => tree)).optional(),
  });
  const bound = tree.bind({ max: 1 });
  expect(issuesOf(bound, { n: 1, kids: [{ n: 1, kids: [{ n: 2 }] }] })).toEqual(['kids.0.kids.0.n:too_big']);
  expect(resolve).toHaveBeenCalledTimes(1);
  const chain: any = t.object({ next: deferred(() => chain.optional()) });
  expect(chain.bind({}).deserialize({ next: { next: {} } })).toEqual({ next: { next: {} } });
});

test('a function that takes the node is asked for each node', () => {
  const field = t.string().optional(deferred((context, node) => context[node.name]));
  expect(t.object({ a: field, b: field }).bind({ a: '1', b: '2' }).deserialize({})).toEqual({ a: '1', b: '2' });
});

test('a bound node shows its values, and the original is unchanged', () => {
  const missing = from('currency');
  const node = t.object({ currency: t.string().optional(missing), plain: t.string().optional() });
  const context = { currency: 'EUR' };
  const bound = node.bind(context);
  expect([bound.get('currency').options.missing, bound.bindings, bound.get('plain').bindings]).toEqual([
    'EUR',
    context,
    context,
  ]);
  expect([node.get('currency').options.missing, node.bindings]).toEqual([missing, undefined]);
  expect(bound.get('currency').deserialize(undefined)).toBe('EUR');
});

test('binding again resolves afresh, and keeps edits made since', () => {
  class Order extends Schema<any> {
    @Field(t.string()) @Optional(from('currency')) currency!: string;
    @Field(deferred((c) => (c.admin ? t.integer() : undefined))) @Optional(5) discount?: number = 1;
  }
  const guest = Order.bind({ currency: 'EUR', note: 'n' });
  const edited = guest.add('note', t.string().optional(from('note'))).add('again', guest.get('currency'));
  expect({ ...edited.deserialize({ discount: 9 }) }).toStrictEqual({ currency: 'EUR', note: 'n', again: 'EUR' });
  expect(edited.bind({ currency: 'USD', note: 'm', admin: true }).deserialize({})).toEqual({
    currency: 'USD',
    discount: 5,
    note: 'm',
    again: 'USD',
  });
});

test('a bound child keeps its context until its parent is bound', () => {
  const child = t.string().optional((check) => check.context.who);
  const parent = t.object({ a: child.bind({ who: 'inner' }) });
  expect([parent.deserialize({}), parent.bind({ who: 'outer' }).deserialize({})]).toEqual([
    { a: 'inner' },
    { a: 'outer' },
  ]);
});

describe('afterBind', () => {
  const node = t.object(
    { a: t.string().optional('a'), b: t.string().optional('b') },
    { afterBind: (self, c) => (c.short ? self.without('b') : undefined) },
  );

  test('runs deepest first, on resolved nodes', () => {
    const seen = [];
    const note = (self) => void seen.push([self.name, self.options.title]);
    t.object(
      { list: t.array(t.string({ afterBind: note, title: from('x') }), { afterBind: note }) },
      { afterBind: note },
    ).bind({ x: 'X' });
    expect(seen).toEqual([
      ['', 'X'],
      ['list', undefined],
      ['', undefined],
    ]);
  });

  test('starts again from the original at each bind, and later edits stay', () => {
    const edited = node.bind({ short: true }).add('c', t.string().optional(from('c')));
    expect(edited.bind({ c: 'c' }).deserialize({})).toEqual({ a: 'a', b: 'b', c: 'c' });
    expect(edited.bind({ c: 'd', short: true }).deserialize({})).toEqual({ a: 'a', c: 'd' });
  });

  test('replaces nested and recursive nodes', () => {
    const tree: any = t.object(
      { x: t.integer().optional(), next: t.lazy(() => tree).optional() },
      { afterBind: (self) => self.without('x') },
    );
    expect(tree.bind({}).deserialize({ x: 1, next: { x: 1, next: { x: 1 } } })).toEqual({ next: { next: {} } });
    const swapped = t.object({ a: t.string({ afterBind: () => t.integer().optional(from('n')) }), node });
    expect(swapped.bind({ n: 2, short: true }).deserialize({ node: {} })).toEqual({ a: 2, node: { a: 'a' } });
  });

  test('edits on a deferred root stay too', () => {
    const root = t
      .lazy(() => from('node') as any)
      .bind({ node: t.integer() })
      .optional(4);
    expect(root.bind({ node: t.number() }).deserialize(undefined)).toBe(4);
  });
});

test('a schema is compiled once, however often it is bound', () => {
  const Extra = t.object({ n: t.integer() });
  const node = t.object({
    n: t.integer().check(v.range({ max: from('max') })),
    extra: deferred((c) => (c.max > 5 ? Extra : undefined)),
  });
  withEngine('eager', () => {
    node.bind({ max: 9 }).deserialize({ n: 1, extra: { n: 1 } });
    const generate = jest.spyOn(globalThis, 'Function');
    const verdicts = Array.from(
      { length: 300 },
      (_, i) => node.bind({ max: i % 10 }).tryDeserialize({ n: 5, extra: { n: 1 } }).ok,
    );
    expect(generate).not.toHaveBeenCalled();
    generate.mockRestore();
    expect(verdicts.filter(Boolean)).toHaveLength(150);
  });
});

test.each([
  [
    /gave a promise/,
    () =>
      t
        .string()
        .optional(deferred(async () => Promise.reject(new Error('late'))))
        .bind({}),
  ],
  [/deferred options/, () => t.string(from('x') as any)],
  [/given no function/, () => deferred(5 as any)],
  [/deferred item .* gave undefined/, () => t.array(from('x')).bind({}).deserialize([1])],
  [/root node is deferred and gave undefined/, () => t.lazy(() => from('x') as any).bind({})],
  [/was given number/, () => t.object({ a: from('x') }).bind({ x: 5 })],
  [
    /never ends/,
    () =>
      (function tree(): any {
        return t.object({ next: t.lazy(() => tree()) });
      })().deserialize({}),
  ],
])('a slip says %s', (message, work) => {
  expect(work).toThrow(message);
  expect(work).toThrow(SchemaError);
});

import { Field, SchemaError, UnboundDeferredError, deferred, schemaOf, t, v } from 'tamis';
import { issuesOf } from '../../../test/support/results';

const from = (key: string): any => deferred((context) => context[key]);
const keysOf = (node) => node.children.map((child) => child.property);

describe('a deferred function runs once a bind', () => {
  const bounded = (max) => t.integer().check(v.range({ max }));

  test.each<[string, (max: any) => any]>([
    ['on two fields', (max) => t.object({ a: bounded(max), b: bounded(max) })],
    ['before a deferred field that holds it', (max) => t.object({ a: bounded(max), b: deferred(() => bounded(max)) })],
    ['after a deferred field that holds it', (max) => t.object({ a: deferred(() => bounded(max)), b: bounded(max) })],
    ['in two deferred fields', (max) => t.object({ a: deferred(() => bounded(max)), b: deferred(() => bounded(max)) })],
    [
      'after a deferred validator that holds it',
      (max) => t.object({ a: t.integer().check(deferred(() => v.range({ max }))), b: bounded(max) }),
    ],
    [
      'in a field that a hook adds',
      (max) => t.object({ a: bounded(max) }, { afterBind: (self) => self.add('b', bounded(max)) }),
    ],
  ])('%s', (_, build) => {
    const resolve = jest.fn((context) => context.max);
    const bound = build(deferred(resolve)).bind({ max: 1 });
    expect(issuesOf(bound, { a: 2, b: 2 })).toEqual(['a:too_big', 'b:too_big']);
    expect(resolve).toHaveBeenCalledTimes(1);
  });

  test.each<[string, (max: any) => unknown]>([
    ['a field', bounded],
    ['a deferred field', (max) => deferred(() => bounded(max))],
  ])('in %s, however often the bound node is edited', (_, build) => {
    const resolve = jest.fn((context) => context.max);
    const max = deferred(resolve);
    const bound = t.object({ a: build(max) as any }).bind({ max: 1 });
    const edited = bound.add('b', bounded(max)).add('c', bounded(max)).nullable();
    expect(issuesOf(edited, { a: 2, b: 2, c: 2 })).toEqual(['a:too_big', 'b:too_big', 'c:too_big']);
    expect(resolve).toHaveBeenCalledTimes(1);
  });
});

describe('undefined cannot switch a check off', () => {
  const max = from('max');
  const shown = t.integer({ title: max });
  const checked = t.integer().check(v.range({ max }));

  test.each<[string, any]>([
    ['a descent validator', t.object({}, { descentValidators: [max] })],
    ['a value that an earlier field only shows', t.object({ shown, checked })],
    ['a value that a later field only shows', t.object({ checked, shown })],
    ['a deferred field, when a later field only shows the value', t.object({ a: deferred(() => checked), shown })],
  ])('in %s', (_, node) => {
    expect(() => node.bind({})).toThrow(/gave undefined/);
  });

  test('but a value that is only shown may be undefined in every place', () => {
    expect(t.object({ a: shown, b: shown }).bind({}).deserialize({ a: 1, b: 2 })).toEqual({ a: 1, b: 2 });
  });
});

test.each<[string, (list: any) => any]>([
  ['alone', (list) => ({ a: t.enum(list) })],
  ['when a later rule has it too', (list) => ({ a: t.enum(list), b: t.string().check(v.oneOf(list)).optional() })],
  ['when an earlier rule has it too', (list) => ({ b: t.string().check(v.oneOf(list)).optional(), a: t.enum(list) })],
])('the members of a deferred enum are those at the time of the bind, %s', (_, fields) => {
  const list = ['a'];
  const bound = t.object(fields(from('list'))).bind({ list });
  list[0] = 'b';
  expect([issuesOf(bound, { a: 'a' }), issuesOf(bound, { a: 'b' })]).toEqual([[], ['a:not_one_of']]);
});

test('each binding has the arguments of its own context', () => {
  const node = t.object({ a: t.string({ trim: from('trim') }) });
  const read = (trim) => node.bind({ trim }).deserialize({ a: ' a ' }).a;
  expect([true, false, true].map(read)).toEqual(['a', ' a ', 'a']);
});

test('a rule keeps its fixed params beside the deferred ones', () => {
  const bound = t.object({ a: t.string().check(v.length({ min: 2, max: from('max') })) }).bind({ max: 3 });
  expect(['a', 'ab', 'abcd'].map((a) => issuesOf(bound, { a }))).toEqual([['a:too_short'], [], ['a:too_long']]);
});

test('a deferred value may give a list that holds deferred values', () => {
  const node = t.array(t.string()).optional(deferred(() => ['a', from('last')]));
  expect(node.bind({ last: 'z' }).deserialize(undefined)).toEqual(['a', 'z']);
});

test('the options of a bound node hold no undefined, and null only where it is a value', () => {
  const { options } = t
    .string({ title: from('nothing'), trim: from('none'), missing: from('none') })
    .bind({ none: null });
  expect(['title', 'trim', 'missing'].map((name) => name in options)).toEqual([false, false, true]);
  expect(options.missing).toBeNull();
});

test.each([
  ['writing with a deferred name', /"name" of "a"/, () => t.object({ a: t.string({ name: from('x') }) }).serialize({})],
  ['reading with a deferred field', /The node at "a"/, () => t.object({ a: from('x') }).deserialize({})],
  ['asking for deferred choices', /An argument of/, () => t.enum(from('x')).choices],
])('an unbound node refuses %s', (_, message, work) => {
  expect(work).toThrow(UnboundDeferredError);
  expect(work).toThrow(message);
});

describe('afterBind', () => {
  test('may be deferred and give no hook, also once the node is replaced and edited', () => {
    const node = t.integer({ afterBind: from('hook') });
    const edited = node.bind({ hook: (self) => self.optional(3) }).nullable();
    expect(issuesOf(node.bind({}), undefined)).toEqual([':required']);
    expect([edited.bind({}).deserialize(null), issuesOf(edited.bind({}), undefined)]).toEqual([null, [':required']]);
  });

  test('gives a node that takes the key of the one it replaces', () => {
    const other = t.object({ other: t.integer() }).get('other');
    const node = t.object({ a: t.string({ afterBind: () => other }), b: t.string({ afterBind: () => t.integer() }) });
    expect(node.bind({}).deserialize({ a: '1', b: '2' })).toEqual({ a: 1, b: 2 });
  });

  test('gives a node on which later edits are made again at each bind', () => {
    const edited = t
      .string({ afterBind: () => t.integer() })
      .bind({})
      .optional('fallback');
    expect(edited.bind({}).deserialize(undefined)).toBe('fallback');
  });

  test('of a deferred root still runs once the root is edited and bound again', () => {
    const root = t.lazy(() => deferred(() => t.integer({ afterBind: (self, c) => self.optional(c.n) })) as any);
    expect(root.bind({ n: 1 }).nullable().bind({ n: 2 }).deserialize(undefined)).toBe(2);
  });

  test('runs on a field that is added to a bound node', () => {
    const added = t.integer({ afterBind: (self, context) => self.optional(context.n) });
    expect(t.object({}).bind({ n: 3 }).add('a', added).deserialize({})).toEqual({ a: 3 });
  });
});

test('a bound node that a deferred field gives keeps its context, and its functions do not run again', () => {
  const resolve = jest.fn((context) => context.n);
  const inner = t.integer().optional(deferred(resolve)).bind({ n: 1 });
  const bound = t.object({ a: deferred(() => inner) }).bind({ n: 2 });
  expect(bound.deserialize({})).toEqual({ a: 1 });
  expect(resolve).toHaveBeenCalledTimes(1);
});

test('an edit of a bound deferred root is made on whatever the next bind gives', () => {
  const edited = t
    .object(from('fields'))
    .bind({ fields: { a: t.string() } })
    .add('b', t.integer());
  expect(keysOf(edited.bind({ fields: { c: t.string() } }))).toEqual(['c', 'b']);
});

test('an option given to a deferred field shows before the node is known', () => {
  const field = t.lazy(() => t.integer()).with({ insertBefore: 'a' });
  expect(keysOf(t.object({ a: t.string(), b: field }))).toEqual(['b', 'a']);
});

describe('add', () => {
  const node = t.object({ a: t.string(), b: t.string() });
  const first = t.string({ insertBefore: 'a' });

  test.each([
    ['a new field where its insertBefore says', node.add('c', first), ['c', 'a', 'b']],
    ['a known field in its own place', node.add('b', first), ['a', 'b']],
    ['a field where `before` says, over its insertBefore', node.add('c', first, { before: 'b' }), ['a', 'c', 'b']],
  ])('puts %s', (_, edited, keys) => {
    expect(keysOf(edited)).toEqual(keys);
  });

  test('names the field when it is given no node', () => {
    expect(() => node.add('c', 5 as any)).toThrow(SchemaError);
    expect(() => node.add('c', 5 as any)).toThrow('add("c")');
  });

  test('makes a field that was taken out an ordinary one again', () => {
    class Row {
      @Field(t.string()) a = 'initial';
    }
    const again = schemaOf(Row).without('a').add('a', t.string().optional());
    expect([{ a: 'sent' }, {}].map((input) => again.deserialize(input).a)).toEqual(['sent', 'initial']);
  });
});

test('a child that is got from a bound node is bound again from its own source', () => {
  const bound = t.tuple([from('first'), from('second')]).bind({ first: t.string(), second: t.integer() });
  expect([bound.get(0).kind, bound.get(1).kind]).toEqual(['string', 'integer']);
  expect(bound.get(1).bind({ first: t.date(), second: t.boolean() }).kind).toBe('boolean');
});

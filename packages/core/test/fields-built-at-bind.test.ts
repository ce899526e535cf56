import { Field, SkipAllFalse, deferred, p, partial, rule, schemaOf, t, v } from 'tamis';
import { portrait } from '../../../test/support/random-schemas';
import { found, withEngine } from '../../../test/support/results';

/* The engine may use a node from an earlier bind in the place of one just built. That must never show. */

/** An object whose field is whatever the context, a function, builds. */
const holder = (): any => t.object({ a: deferred((build) => build()) });

const outcome = (node, input) => portrait(node.tryDeserialize({ a: input }));

class Cat {
  @Field(t.string()) name!: string;
}
class Dog {
  @Field(t.string()) name!: string;
}
class Computed {
  get name() {
    return 'computed';
  }
}
(Field(t.string()) as any)(Computed.prototype, 'name');

const text = (...rules) => t.string().check(...rules);
const number = (...rules) => t.number().check(...rules);
const under = (limit) => (n) => n < limit;
const limited = rule({ code: 'limited', params: { limit: 1 }, test: (n: number, { limit }) => n < limit });
const shared = t.object({ x: t.string(), y: t.string() });
const fieldOf = (cls) => t.object({ name: schemaOf(cls).get('name') });
const who = t.string().optional((check) => check.context);
const wide = (last) =>
  t.object({ ...Object.fromEntries(Array.from({ length: 220 }, (_, i) => [`f${i}`, t.string().optional()])), last });
const tagged = (tag) => t.object({ kind: t.literal(tag), n: t.integer() });

// Each case builds a node from one setting and then from the other, and has an input that tells the two apart.
const DIFFERENCES: [string, (setting: any) => unknown, unknown, unknown, unknown][] = [
  ['their type', (make) => make(), t.integer, t.number, 1.5],
  ['the type of a container', (make) => make(t.string()), t.array, t.set, ['x']],
  ['an argument', (trim) => t.string({ trim }), true, false, ' x '],
  ['having an option', (options) => t.string(options), {}, { nullable: true }, null],
  ['which option they have', (options) => t.string(options), { title: 'T' }, { description: 'T' }, undefined],
  ['an option that is undefined', (options) => t.string(options), { title: undefined }, { nullable: true }, null],
  ['the last of their options', (title) => t.string({ trim: true, nullable: true, title }), 'A', 'B', 1],
  ['their outside name', (name) => t.string({ name }), 'a', 'b', 'x'],
  ['their messages', (required) => t.string({ messages: { required } }), 'One', 'Other', undefined],
  ['what they do with unknown keys', (unknown) => t.object({}, { unknown }), 'raise', 'preserve', { x: 1 }],
  ['their fallback', (n) => t.number().optional(n), 1, 2, undefined],
  ['the type of their fallback', (n) => t.unknown().optional(n), 1, '1', undefined],
  ['a fallback that is an object', (n) => t.unknown().optional({ n }), 1, 2, undefined],
  ['what a fallback function holds', (n) => t.number().optional(() => n), 1, 2, undefined],
  ['what a deferred option holds', (n) => t.number().optional(deferred(() => n)), 1, 2, undefined],
  ['what a hook holds', (n) => t.number({ afterBind: (node) => node.optional(n) }), 1, 2, undefined],
  ['what a custom type holds', (n) => t.custom({ deserialize: () => n }), 1, 2, 'x'],
  ['a literal', (value) => t.literal(value), 1, '1', '1'],
  ['the first member', (member) => t.enum([member, 'b', 'c']), 'a', 'z', 'a'],
  ['the last member', (member) => t.enum(['a', 'b', member]), 'c', 'z', 'c'],
  ['the number of members', (members) => t.enum(members), ['a'], ['a', 'b'], 'b'],
  ['the order of members', (members) => t.enum(members), ['a', 'b'], ['b', 'a'], 'z'],
  ['members as a list or an enum', (members) => t.enum(members), ['a'], { 0: 'a', length: 1 }, 1],
  ['a preparer', (make) => t.string({ preparers: [make()] }), p.trim, () => (s) => `${s}!`, ' x '],
  ['a descent validator', (it) => t.object({}, { descentValidators: [() => it] }), true, SkipAllFalse, {}],
  ['the kind of rule', (make) => text(make(['x'])), v.oneOf, v.noneOf, 'x'],
  ['the kind of a rule with no params', (make) => text(make()), v.email, v.slug, 'x'],
  ['the number of rules', (count) => text(...[v.slug(), v.email()].slice(0, count)), 1, 2, 'x'],
  ['the order of rules', (makers) => text(...makers.map((make) => make())), [v.email, v.ipv4], [v.ipv4, v.email], 'x'],
  ['a rule or a function', (make) => text(make()), v.email, () => () => true, 'x'],
  ['a bound', (max) => number(v.range({ min: 0, max })), 1, 3, 2],
  ['which bound they have', (name) => number(v.range({ [name]: 2 })), 'max', 'below', 2],
  ['the number of bounds', (bounds) => number(v.range(bounds)), { min: 0 }, { min: 0, max: 1 }, 2],
  ['a bound that is a Date', (at) => t.dateTime().check(v.range({ max: new Date(at) })), 0, 2e12, '2020-01-01'],
  ['a deferred bound', (max) => number(v.range({ max: deferred(() => max) })), 1, 3, 2],
  ['the choices of a rule', (choice) => text(v.oneOf(['a', choice])), 'b', 'c', 'b'],
  ['choices in a Set', (choice) => text(v.oneOf(new Set([choice]))), 'b', 'c', 'b'],
  ['the message of a rule', (message) => text(v.email({ message })), 'One', 'Other', 'x'],
  ['a pattern', (source) => text(v.regex(new RegExp(source))), '^a', '^b', 'a'],
  ['the flags of a pattern', (flags) => text(v.regex(new RegExp('a', flags))), '', 'i', 'A'],
  ['a pattern or text that looks like it', (pattern) => text(v.regex(pattern)), /a/, '/a/', 'a'],
  ['the test of a pattern', (own) => text(v.regex(Object.assign(/a/, own))), {}, { test: () => false }, 'a'],
  ['the pattern of another engine', (ok) => text(v.regex({ test: () => ok })), true, false, 'a'],
  ['a rule in a combination', (max) => number(v.all(v.range({ max }))), 1, 3, 2],
  ['the kind of combination', (make) => text(make(v.email(), v.slug())), v.all, v.any, 'x'],
  ['a warning or an error', (wrap) => text(wrap(v.email())), v.warn, (same) => same, 'x'],
  ['what a validator holds', (limit) => number(under(limit)), 1, 3, 2],
  ['what a predicate holds', (limit) => number(v.satisfies(under(limit))), 1, 3, 2],
  ['the code of a predicate', (code) => number(v.satisfies(Number.isNaN, { code })), 'one', 'other', 2],
  ['the params of your own rule', (limit) => number(limited.with({ params: { limit } })), 1, 3, 2],
  ['the fields that a rule compares', (key) => shared.check(v.equal('x', key)), 'x', 'y', { x: '1', y: '2' }],
  ['the key of a field', (key) => t.object({ [key]: t.string({ name: 'n' }) }), 'x', 'y', { n: '1' }],
  ['the number of fields', (keys) => shared.without(...keys), [], ['y'], { x: '1', y: '2' }],
  ['the order of fields', (before) => shared.add('z', t.string(), { before }), 'x', 'y', { x: '1', y: '2', z: '3' }],
  ['one option over the same fields', (title) => shared.with({ title }), 'A', 'B', 1],
  ['a deep field', (make) => t.array(t.object({ x: t.tuple([make()]) })), t.string, t.integer, [{ x: ['1'] }]],
  ['the last of many fields', (make) => wide(make()), t.string, t.integer, { last: '1' }],
  ['their rest', (make) => t.object({}, { rest: make() }), t.string, t.integer, { x: '1' }],
  ['having a rest', (make) => t.tuple([], { rest: make() }), t.string, () => undefined, ['x']],
  ['the keys of a record', (make) => t.record(t.string(), { key: make() }), t.string, t.integer, { x: '1' }],
  ['the order of variants', (classes) => t.union(classes), [Cat, Dog], [Dog, Cat], { name: 'Rex' }],
  ['the tag of a variant', (tag) => t.union([tagged('a'), tagged(tag)], { by: 'kind' }), 'b', 'c', { kind: 'b', n: 1 }],
  ['their class', (cls) => schemaOf(cls).nullable(), Cat, Dog, { name: 'Rex' }],
  ['the class of an item', (cls) => t.array(cls), Cat, Dog, [{ name: 'Rex' }]],
  ['a field being partial', fieldOf, Cat, partial(Cat), {}],
  ['a field being computed', fieldOf, Cat, Computed, { name: 'Rex' }],
  ['what a lazy field leads to', (make) => t.array(t.lazy(() => make())), t.string, t.integer, ['1']],
  ['a field being lazy', (make) => t.array(make()), () => t.lazy(() => t.string()), t.integer, ['1']],
  ['an edit of a lazy field', (n) => t.object({ x: t.lazy(() => t.number()).optional(n) }), 1, 2, {}],
  ['what a deferred field gives', (make) => t.array(deferred(() => make())), t.string, t.integer, ['1']],
  ['a field being deferred', (make) => t.array(make()), () => deferred(() => t.string()), t.integer, ['1']],
  ['the context that they are bound to', (context) => who.bind(context), 'one', 'other', undefined],
  ['being there at all', (make) => make(), t.string, () => undefined, 'x'],
];

describe.each([true, 'eager'] as const)('with compile: %s', (mode) => {
  test.each(DIFFERENCES)('nodes that differ in %s are never confused', (_, build, one, other, input) => {
    const read = (node, setting) => {
      const bound = node.bind(() => build(setting));
      return [outcome(bound, input), bound.tryDeserialize({ a: input }).value];
    };
    const alone = withEngine(false, () => [one, other].map((setting) => read(holder(), setting)));
    expect(alone[0]).not.toStrictEqual(alone[1]);
    for (const order of [
      [0, 1, 0, 1],
      [1, 0, 1, 0],
    ]) {
      const node = holder();
      const inTurn = withEngine(mode, () => order.map((index) => read(node, [one, other][index])));
      expect(inTurn).toStrictEqual(order.map((index) => alone[index]));
    }
  });

  test.each([
    ['description', 'One', 'Other'],
    ['widget', 'textarea', 'password'],
    ['labels', { a: 'A' }, { a: 'A' }],
    ['meta', ['equal'], ['equal']],
    ['meta', /equal/, /equal/],
    ['initial', 0, -0],
  ])('the option %s is the very one that was given at this bind', (option, one, other) => {
    const node = holder();
    for (const given of [one, other, one]) {
      const bound = withEngine(mode, () => node.bind(() => t.number({ [option]: given })));
      expect(bound.get('a').options[option]).toBe(given);
    }
  });

  test.each([
    ['a Set of choices', () => new Set(['a']), (set) => text(v.oneOf(set)), (set) => set.clear()],
    [
      'a list given to with()',
      () => ['a'],
      (values) => text(v.oneOf([]).with({ params: { values } })),
      (list) => list.pop(),
    ],
  ])('changing %s of an earlier bind does not reach a later one', (_, make: any, build, empty) => {
    const node = holder();
    const [earlier, later] = [make(), make()];
    const bound = withEngine(mode, () => [earlier, later].map((choices) => node.bind(() => build(choices))));
    empty(earlier);
    expect(bound.map((each) => each.tryDeserialize({ a: 'a' }).ok)).toEqual([false, true]);
  });

  test('a list of members that has changed since the last bind is read afresh', () => {
    const node = holder();
    const members = ['a', 'b'];
    const accepts = () => withEngine(mode, () => node.bind(() => t.enum(members)).tryDeserialize({ a: 'b' }).ok);
    expect([accepts(), members.pop(), accepts()]).toEqual([true, 'b', false]);
  });

  test('a rule may name a field that was taken out of this node, not of an earlier one', () => {
    const node = holder();
    const named = rule({ fields: ['y'], test: () => true });
    const read = (built) => withEngine(mode, () => node.bind(() => built.check(named)).deserialize({ a: {} }));
    expect(read(t.object({ y: t.string() }).without('y'))).toEqual({ a: {} });
    expect(() => read(t.object({}))).toThrow(/"y"/);
    expect(() => read(t.object({ z: t.string() }).without('z'))).toThrow(/"y"/);
  });

  test('a deferred value in a node that is built again comes from the new context, once', () => {
    const resolve = jest.fn((context) => context.max);
    const max = deferred(resolve);
    const node = t.object({ a: deferred(() => number(v.range({ max }))) });
    const issues = withEngine(mode, () => [1, 3, 1].map((max) => found(node.bind({ max }).tryDeserialize({ a: 2 }))));
    expect(issues).toEqual([['a:too_big'], [], ['a:too_big']]);
    expect(resolve).toHaveBeenCalledTimes(3);
  });

  test('each use of one deferred function keeps its own key and edits', () => {
    const field = t.lazy(() => deferred(() => t.integer()) as any);
    const node = t.object({ a: field.optional(1), b: field.optional(2), c: field.nullable() });
    const values = withEngine(mode, () => [1, 2].map(() => node.bind({}).deserialize({ c: null })));
    expect(values).toEqual([1, 2].map(() => ({ a: 1, b: 2, c: null })));
  });

  test('recursive nodes are told apart, and comparing them ends', () => {
    const node = holder();
    const tree = (make) => {
      const self: any = t.object({ next: t.lazy(() => self).optional(), n: make() });
      return self;
    };
    const read = (make) => node.bind(() => tree(make)).deserialize({ a: { next: { n: '1' }, n: '2' } }).a.next.n;
    expect(withEngine(mode, () => [t.integer, t.integer, t.string, t.integer].map(read))).toEqual([1, 1, '1', 1]);
  });

  test('many different nodes in turn each keep their meaning, also once they are all bound', () => {
    const node = holder();
    const limits = Array.from({ length: 60 }, (_, index) => index % 20);
    const bound = withEngine(mode, () => limits.map((max) => node.bind(() => number(v.range({ max })))));
    expect(bound.map((each) => each.tryDeserialize({ a: 99 }).issues[0].params.max)).toEqual(limits);
  });
});

describe('a node that is built the same at each bind is compiled once', () => {
  /** How many functions a second round of the builders generates. */
  function generatedAgain(builders) {
    const node = holder();
    const round = () => builders.forEach((build) => node.bind(build).tryDeserialize({ a: {} }));
    return withEngine('eager', () => {
      round();
      const generate = jest.spyOn(globalThis, 'Function');
      try {
        round();
        return generate.mock.calls.length;
      } finally {
        generate.mockRestore();
      }
    });
  }
  const positive = (n) => n > 0;

  test.each([
    ['options', () => t.string({ trim: true, title: 'T' }).optional('x')],
    ['members', () => t.enum(['a', 'b'])],
    ['rules', () => text(v.length({ min: 1 }), v.oneOf(['a']), v.email({ message: 'No' }))],
    ['a pattern', () => text(v.regex(/^a/i))],
    ['a function that is declared once', () => number(positive)],
    ['a class', () => schemaOf(Cat).nullable()],
    ['a lazy field', () => t.array(t.lazy(() => t.string()))],
    ['a field taken out', () => t.object({ x: t.string(), y: t.string() }).without('y')],
    ['a rest', () => t.object({ x: t.array(t.integer()) }, { rest: t.string() })],
  ])('with %s', (_, build) => {
    expect(generatedAgain([build])).toBe(0);
  });

  test('among a few others, though not among very many', () => {
    const builders = (length) => Array.from({ length }, (_, max) => () => number(v.range({ max })));
    expect(generatedAgain(builders(4))).toBe(0);
    expect(generatedAgain(builders(100))).toBeGreaterThan(0);
  });
});

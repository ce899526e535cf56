import fc from 'fast-check';
import { Field, Optional, mix, schemaOf, t } from 'tamis';
import { SEED, portrait } from '../../../test/support/random-schemas';
import { issuesOf, messageOf, withEngine } from '../../../test/support/results';

class Animal {
  @Field(t.string()) name!: string;
}
class Dog extends Animal {
  @Field(t.string()) breed!: string;
}
class Account {
  @Field(t.string()) name!: string;
  @Field(t.string()) @Optional() secret?: string;
}

const a = t.object({ a: t.string() });
const b = t.object({ b: t.integer() });

test.each([
  ['lists', t.union([t.array(a), t.array(b)]), [{ b: 1 }]],
  ['lists of two shapes', t.union([t.array(t.string()), t.array(b)]), [{ b: 1 }]],
  ['objects that differ one level down', t.union([t.object({ d: a }), t.object({ d: b })]), { d: { b: 1 } }],
  ['optional fields', t.union([t.record(a.without('a')), t.record(b)]), { k: { b: 1 } }],
  ['unions', t.union([t.union([a, t.string()]), t.union([t.boolean(), b])]), { b: 1 }],
  ['a class and its subclass', t.union([Animal, Dog]), { name: 'Rex', breed: 'pug' }],
  ['tuples', t.union([t.tuple([a]), t.tuple([b])]), [{ b: 1 }]],
])('a union of %s loses nothing, in JSON or in flat keys', (_, union: any, data) => {
  const node = t.object({ union });
  const value = node.deserialize({ union: data });
  expect(node.serialize(value)).toEqual({ union: data });
  expect(node.deserialize(node.unflatten(node.flatten(value)))).toStrictEqual(value);
});

describe('an instance is written by its nearest class', () => {
  class Pet extends Animal {
    secret = 'hidden';
  }
  class Tagged {}
  class Mixed extends mix(Tagged, Animal) {
    secret = 'hidden';
  }

  test.each([Pet, Mixed])('as %p is', (cls) => {
    const pet = Object.assign(new cls(), { name: 'Rex' });
    for (const other of [Account, t.unknown(), t.record(t.string())] as any[]) {
      expect(t.union([other, Animal]).serialize(pet)).toEqual({ name: 'Rex' });
      expect(t.union([other, t.union([t.string(), Animal])]).serialize(pet)).toEqual({ name: 'Rex' });
      expect(t.union([t.array(other), t.array(Animal)]).serialize([pet])).toEqual([{ name: 'Rex' }]);
    }
  });

  test('and never by another when it is wrong', () => {
    const dog = Object.assign(new Dog(), { name: 'Rex', breed: 5 });
    expect(() => t.union([Animal, Dog]).serialize(dog)).toThrow(/"breed" is not what t\.string\(\) gives/);
  });

  test('when it has no tag', () => {
    class Cat extends Animal {
      @Field(t.literal('cat')) @Optional() kind?: 'cat';
    }
    class Hound extends Dog {
      @Field(t.literal('dog')) @Optional() kind?: 'dog';
    }
    const hound = schemaOf(Hound).deserialize({ name: 'Rex', breed: 'pug' });
    expect(t.union([Cat, Hound], { by: 'kind' }).serialize(hound)).toEqual({ name: 'Rex', breed: 'pug' });
  });
});

test('a value whose data is in getters is written by the variant that keeps it', () => {
  class Row {
    name = 'Rex';
    get breed() {
      return 'pug';
    }
    set breed(_) {}
  }
  expect(t.union([Animal, Dog]).serialize(new Row())).toEqual({ name: 'Rex', breed: 'pug' });
});

const q = t.object({ q: t.string() });

test.each([
  ['with conversion', [q, q.add('page', t.integer())], { q: 'a', page: '3' }, { q: 'a', page: 3 }],
  ['beside a key that none has', [q, q.add('page', t.integer())], { q: 'a', page: 3, x: 1 }, { q: 'a', page: 3 }],
  ['unless it is invalid', [q.add('page', t.integer()), q], { q: 'a', page: 'x' }, { q: 'a' }],
  ['in part', [q, q.add('d', a)], { q: 'a', d: { a: 'a', x: 1, y: 2 } }, { q: 'a', d: { a: 'a' } }],
  [
    'as null',
    [q.add('n', t.integer().optional()), q.add('n', t.integer().nullable())],
    { q: 'a', n: null },
    { q: 'a', n: null },
  ],
  [
    'inside another union',
    [t.array(t.union([q, b])), t.array(q.add('b', t.integer()))],
    [{ q: 'a', b: 1 }],
    [{ q: 'a', b: 1 }],
  ],
])('the variant that keeps a sent key wins, %s', (_, variants: any, input, value) => {
  expect(t.union(variants).deserialize(input)).toStrictEqual(value);
});

test('flat keys reach the variant that turns out valid', () => {
  const node = t.union([b, a]);
  expect(node.deserialize(node.unflatten('b=x&a=y'))).toEqual({ a: 'y' });
});

describe('a discriminator', () => {
  const tagged = (tag) => t.object({ kind: t.literal(tag) });

  test.each(['', '  ', null])('of %j is missing', (kind) => {
    const usual = t.union([tagged('a'), t.object({ kind: t.literal('b').optional('b') })], { by: 'kind' });
    const plain = t.union([tagged('a'), tagged('b')], { by: 'kind' });
    expect(usual.deserialize({ kind })).toEqual({ kind: 'b' });
    expect(issuesOf(plain, { kind })).toEqual(issuesOf(plain, {}));
  });

  test('that is wrong is told every tag', () => {
    const node = t.union([...'abcdefghij'].map(tagged), { by: 'kind' });
    expect(messageOf(node, { kind: 'z' })).toBe('Choose a, b, c, d, e, f, g, h, i or j');
  });

  test('of another type is named as such', () => {
    const node = t.union([tagged('a'), t.object({ kind: t.string() })], { by: 'kind' });
    expect(() => node.deserialize({ kind: 'a' })).toThrow(/has "kind" as t\.string\(\)/);
  });
});

test('random untagged unions, nested and in lists, read and write without loss', () => {
  const leaves = [
    [() => t.string(), fc.constantFrom('a', 'b')],
    [() => t.integer(), fc.integer({ min: 2, max: 4 })],
    [() => t.boolean(), fc.boolean()],
  ].map(([build, data]) => ({ build, data }));
  const classOf = (fields) => {
    class Made {}
    for (const [key, node] of Object.entries<any>(fields)) (Field(node) as any)(Made.prototype, key);
    return schemaOf(Made);
  };
  const unionOf = (inner: fc.Arbitrary<any>) =>
    fc.array(inner, { minLength: 2, maxLength: 3 }).map((variants) => ({
      build: () => t.union(variants.map(({ build }) => build())),
      data: fc.oneof(...variants.map(({ data }) => data)),
    }));
  const containersOf = (inner: fc.Arbitrary<any>) => {
    const field = fc.tuple(fc.constantFrom('x', 'y', 'z'), inner, fc.boolean());
    const object = fc
      .tuple(fc.uniqueArray(field, { minLength: 1, selector: ([key]) => key }), fc.constantFrom<any>(t.object, classOf))
      .map(([fields, make]) => ({
        build: () =>
          make(Object.fromEntries(fields.map(([key, { build }, may]) => [key, may ? build().optional() : build()]))),
        data: fc.record(Object.fromEntries(fields.map(([key, { data }]) => [key, data])), {
          requiredKeys: fields.flatMap(([key, , may]) => (may ? [] : key)),
          noNullPrototype: true,
        }),
      }));
    const list = inner.map(({ build, data }) => ({
      build: () => t.array(build()),
      data: fc.array(data, { maxLength: 2 }),
    }));
    return fc.oneof(fc.constantFrom(...leaves), object, object, list, unionOf(inner));
  };
  const cases = unionOf(containersOf(containersOf(containersOf(fc.constantFrom(...leaves))))).chain(({ build, data }) =>
    fc.tuple(fc.constant(build), data),
  );
  fc.assert(
    fc.property(cases, ([build, data]) => {
      const node = build();
      const value = node.deserialize(data, { strict: true });
      expect(node.serialize(value)).toEqual(data);
      expect(portrait(node.deserialize(node.serialize(value)))).toEqual(portrait(value));
      expect(node.serialize(data)).toEqual(data);
    }),
    { ...SEED, numRuns: 1500 },
  );
});

test.each([false, 'eager'] as const)('text past the limit of digits may fit another variant (compile: %s)', (mode) => {
  const long = '1'.repeat(1001);
  const inner = t.union([t.object({ n: t.decimal() }), t.object({ n: t.boolean() })]);
  withEngine(mode, () => {
    expect(t.union([t.integer(), t.string()]).deserialize(long)).toBe(long);
    expect(issuesOf(t.union([t.integer(), t.boolean()]), long)).toEqual([':limit_exceeded']);
    expect(issuesOf(t.union([inner, t.object({ m: t.string() })]), { n: '1e9999' })).toEqual(['n:limit_exceeded']);
    expect(t.union([inner, t.object({ n: t.string() })]).deserialize({ n: long })).toEqual({ n: long });
  });
});

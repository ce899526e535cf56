import { Field, Optional, SchemaError, schemaOf, t } from 'tamis';
import { issuesOf } from '../../../test/support/results';

/** An object that shows in its output that it was chosen: it writes the field `id` under its own name. */
const marked = (name, fields = {}, options = {}): any => t.object({ id: t.integer({ name }), ...fields }, options);
const text = t.string();
const make = (cls, fields) => Object.assign(new cls(), fields);

class Base {
  @Field(t.integer({ name: 'base' })) id!: number;
}
class Sub extends Base {
  @Field(t.integer({ name: 'sub' })) override id: number = undefined!;
}
class Twin {
  @Field(t.integer({ name: 'twin' })) id!: number;
}
class Cat {
  @Field(t.literal('cat')) @Optional() kind?: 'cat';
  @Field(t.integer({ name: 'cat' })) id!: number;
}
class Dog {
  @Field(t.literal('dog')) @Optional() kind?: 'dog';
  @Field(t.integer({ name: 'dog' })) id!: number;
}
const pets = t.union([Cat, Dog], { by: 'kind' });

describe('writing', () => {
  test.each<[string, any[], unknown, unknown]>([
    ['the first of equals', [marked('first'), marked('second')], { id: 1 }, { first: 1 }],
    ['the first of equals that lose something', [marked('first'), marked('second')], { id: 1, x: 1 }, { first: 1 }],
    [
      'the first when a later one loses more',
      [marked('first', { a: text }), marked('second')],
      { id: 1, a: 'a', x: 1 },
      { first: 1, a: 'a' },
    ],
    ['one that lacks no required field', [marked('first', { a: text }), marked('second')], { id: 1 }, { second: 1 }],
    [
      'one that lacks only an optional field',
      [marked('first', { a: text.optional() }), marked('second')],
      { id: 1 },
      { first: 1 },
    ],
    [
      'one that keeps a null',
      [marked('first', { a: text.optional() }), marked('second', { a: text.nullable() })],
      { id: 1, a: null },
      { second: 1, a: null },
    ],
    [
      'one with no place for an undefined property',
      [marked('first'), marked('second', { a: text.optional() })],
      { id: 1, a: undefined },
      { first: 1 },
    ],
    [
      'one that keeps other keys in its rest',
      [marked('first'), marked('second', {}, { rest: text })],
      { id: 1, a: 'a' },
      { second: 1, a: 'a' },
    ],
    [
      'one that preserves other keys',
      [marked('first'), marked('second', {}, { unknown: 'preserve' })],
      { id: 1, a: 'a' },
      { second: 1, a: 'a' },
    ],
    ['anything, when it keeps more', [marked('first'), t.unknown()], { id: 1, a: 2 }, { id: 1, a: 2 }],
    [
      'nested objects that keep as much as anything does',
      [marked('first', { a: t.object({}) }), t.unknown()],
      { id: 1, a: {} },
      { first: 1, a: {} },
    ],
    [
      'the better of two nodes of a base class',
      [schemaOf(Base).add('a', text), schemaOf(Base).add('id', t.integer())],
      make(class extends Base {}, { id: 1 }),
      { id: 1 },
    ],
    ['a record', [marked('first'), t.record(t.integer())], { id: 1, a: 2 }, { id: 1, a: 2 }],
    ['a class, for a plain object that fits it as well', [Base, marked('second')], { id: 1 }, { base: 1 }],
    ['a plain object, before a class that fits as well', [marked('first'), Base], { id: 1 }, { first: 1 }],
    ['the class of an instance, among classes of one layout', [Base, Twin], make(Twin, { id: 1 }), { twin: 1 }],
    ['the nearest class', [Base, Sub], make(class extends Sub {}, { id: 1 }), { sub: 1 }],
    ['the class of an instance in a tagged union', [Twin, pets], make(Dog, { id: 1 }), { dog: 1 }],
    ['the tag of a plain object in a tagged union', [text, pets], { kind: 'dog', id: 1 }, { kind: 'dog', dog: 1 }],
    ['the class of an item', [t.array(Base), t.array(Twin)], [make(Twin, { id: 1 })], [{ twin: 1 }]],
    [
      'the class of an item of a union',
      [t.array(t.union([text, Base])), t.array(Twin)],
      [make(Twin, { id: 1 })],
      [{ twin: 1 }],
    ],
    [
      'the nearer class in a union of items',
      [t.array(t.union([text, Base])), t.array(Sub)],
      [make(Sub, { id: 1 })],
      [{ sub: 1 }],
    ],
    [
      'the same class in a union of items',
      [t.array(t.union([text, Sub])), t.array(Base)],
      [make(Sub, { id: 1 })],
      [{ sub: 1 }],
    ],
    [
      'the union of items that loses least',
      [t.array(t.union([text, marked('first')])), t.array(marked('second', { a: text }))],
      [{ id: 1, a: 'a' }],
      [{ second: 1, a: 'a' }],
    ],
    [
      'the one after a union of items that has no variant',
      [t.array(t.union([text, t.boolean()])), t.array(t.integer())],
      [1],
      [1],
    ],
  ])('a union picks %s', (_, variants, value, expected) => {
    expect(t.union(variants).serialize(value)).toStrictEqual(expected);
  });

  test('what a subclass adds does not count against its base', () => {
    const holder = (name, item) => marked(name, { item });
    const node = t.union([holder('first', Base), holder('second', schemaOf(Base).add('extra', text))]);
    const item = make(class extends Base {}, { id: 2, extra: 'hidden' });
    expect(node.serialize({ id: 1, item })).toEqual({ first: 1, item: { base: 2 } });
  });

  test.each([
    ['an instance by its tag, when it has one', make(Cat, { kind: 'dog', id: 1 }), { kind: 'dog', dog: 1 }],
    ['a plain object with no tag by the first variant that may leave it out', { id: 1 }, { cat: 1 }],
  ])('a tagged union writes %s', (_, value, expected) => {
    expect(pets.serialize(value)).toEqual(expected);
  });

  test('an instance of no variant, with no tag, goes to the variant that may leave it out', () => {
    const node = t.union([marked('first', { kind: t.literal('a') }), Dog], { by: 'kind' });
    expect(node.serialize(make(Twin, { id: 1 }))).toEqual({ dog: 1 });
  });

  test('a tag is found by its property when `by` gives its outside name', () => {
    const variant = (tag) => marked(tag, { kind: t.literal(tag, { name: 'type' }) });
    const node = t.union([variant('a'), variant('b')], { by: 'type' });
    expect(node.serialize({ id: 1, kind: 'b' })).toEqual({ b: 1, type: 'b' });
  });

  test.each([
    ['a tagged union', pets],
    ['an untagged union', t.union([Cat, Dog])],
  ])('a wrong instance of a class in %s inside is refused by that class', (_, inner) => {
    expect(() => t.union([t.unknown(), inner]).serialize(make(Dog, { id: 'x' }))).toThrow(
      /"dog" is not what t\.integer/,
    );
  });

  test('a value that fits no variant is refused', () => {
    expect(() => t.union([text, t.boolean()]).serialize(1 as any)).toThrow(/is not what t\.union\(\) gives/);
  });

  test("an exception of the program's is not taken for a bad fit", () => {
    const error = new RangeError('mine');
    const serialize = () => {
      throw error;
    };
    expect(() => t.union([t.custom({ deserialize: String, serialize }), text]).serialize('a')).toThrow(error);
  });

  test('a cycle is named as such', () => {
    const node: any = t.union([text, t.object({ next: t.lazy(() => node) })]);
    const value: any = {};
    value.next = value;
    expect(() => node.serialize(value)).toThrow(SchemaError);
    expect(() => node.serialize(value)).toThrow(/Look for a cycle/);
  });

  test('no variant is tried after one that loses nothing', () => {
    const serialize = jest.fn(String);
    expect(t.union([text, t.custom({ deserialize: String, serialize })]).serialize('a')).toBe('a');
    expect(serialize).not.toHaveBeenCalled();
  });

  test('a union that holds itself still ends', () => {
    const node: any = t.union([t.lazy(() => node), text]);
    expect(node.serialize('a')).toBe('a');
  });
});

test('a union inside that suits no such input does not hide the issues of the variant that does', () => {
  const node = t.union([t.union([text, t.boolean()]), t.object({ a: text })]);
  expect(issuesOf(node, {})).toEqual(['a:required']);
});

describe('variantFor', () => {
  const tagged = (tag, fields = {}) => t.object({ kind: t.literal(tag), ...fields });
  const byKind = t.union([tagged('a', { x: text, y: text }), tagged('b')], { by: 'kind' });
  const one = (a, options?) => t.object({ a }, options);

  test.each<[string, any[], unknown, number | undefined]>([
    ['the first of equals', [one(text), one(text)], { a: 'a' }, 0],
    ['a list for a list', [text, t.object({}), t.array(text)], [], 2],
    ['a scalar for text', [t.array(text), t.object({}), text], 'a', 2],
    ['a list that takes a scalar', [t.array(text, { acceptScalar: true }), text], 'a', 0],
    ['a scalar that takes a list', [t.object({}), t.joined(text)], ['a'], 1],
    ['anything', [t.object({}), t.unknown()], 'a', 1],
    ['nothing when no layout suits', [t.object({}), t.array(text)], 'a', undefined],
    ['anything, when it has room for more', [one(text), t.unknown()], { a: 'a', b: 'b' }, 1],
    ['an object that preserves keys', [one(text), one(text, { unknown: 'preserve' })], { a: 'a', b: 'b' }, 1],
    ['the one whose field has the layout', [one(text), one(t.array(text))], { a: [] }, 1],
    ['a list over a scalar that takes one', [t.joined(text), t.array(text)], ['a'], 1],
    ['a tagged union by its tag', [t.object({}), byKind], { kind: 'b' }, 1],
    ['no tagged union for a tag that it lacks', [t.object({}), byKind], { kind: 'z', x: 'x' }, 0],
    [
      'by the room in the variant that the tag names',
      [byKind, t.object({ x: text, y: text })],
      { kind: 'b', x: 'x', y: 'y' },
      1,
    ],
  ])('gives %s', (_, variants, input, index) => {
    const node = t.union(variants.map((variant, at) => variant.with({ meta: at })));
    expect(node.variantFor(input)?.options.meta).toBe(index);
  });

  test('finds a tag that is typed loosely in a union inside', () => {
    const node = t.union([tagged('c'), byKind], { by: 'kind' });
    expect(node.variantFor({ kind: ' b ' })?.kind).toBe('union');
    expect(node.deserialize({ kind: ' b ' })).toEqual({ kind: 'b' });
  });

  test('ends on a union that holds itself', () => {
    const node: any = t.union([t.lazy(() => node), text]);
    expect(node.variantFor('a').kind).toBe('string');
  });

  test('ends on input of any depth', () => {
    let input: unknown = [];
    for (let i = 0; i < 20_000; i++) input = [input];
    expect(t.union([text, t.unknown()]).variantFor(input)?.kind).toBe('unknown');
  });
});

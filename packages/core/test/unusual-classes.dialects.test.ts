import Ajv from 'ajv';
import { Field, Optional, Schema, SchemaError, Validator, inspect, omit, partial, schemaOf, t, v } from 'tamis';
import { issuesOf } from '../../../test/support/results';

class Animal extends Schema {
  @Field(t.string()) name!: string;
}
class Spy extends Animal {
  @Field(t.string()) secret!: string;
}

test('a plain field that hides a getter of its base is read', () => {
  class Base extends Schema {}
  Object.defineProperty(Base.prototype, 'size', { get: () => 0 });
  class Box extends Base {
    @Field(t.integer()) size: number = undefined!;
  }
  expect(Box.deserialize({ size: '3' }).size).toBe(3);
  expect(issuesOf(Box, {})).toEqual(['size:required']);
});

test('a patch of an instance whose keys cannot be removed shows no initial value', () => {
  class Sealed extends Schema {
    @Field(t.integer()) a = 1;
    @Field(t.integer()) b = 2;
    constructor() {
      super();
      Object.seal(this);
    }
  }
  expect({ ...partial(Sealed).deserialize({ a: 5 }) }).toEqual({ a: 5, b: undefined });
});

test('a class can name a part of itself in a static initialiser', () => {
  class Account extends Schema {
    static Public = omit(this as any, 'password' as never);
    @Field(t.string()) name!: string;
    @Field(t.string()) password!: string;
  }
  expect({ ...Account.Public.deserialize({ name: 'a', password: 'b' }) }).toEqual({ name: 'a' });
});

test("a tuple of a class keeps the class's validators beside its own", () => {
  @Validator((point: any) => point.x > 0 || 'class')
  class Point {
    @Field(t.integer()) x!: number;
  }
  const node = t.tuple(Point, { validators: [(point) => point.x < 9 || 'tuple'] });
  expect([0, 9].map((x) => (node.tryDeserialize([x]) as any).issues[0].message)).toEqual(['class', 'tuple']);
});

test('a call that only converts gives nothing to a setter', () => {
  const given = [];
  class Aged extends Schema {
    @Field(t.integer().check(v.range({ min: 0 }))) set age(age: number) {
      given.push(age);
    }
  }
  expect([inspect(schemaOf(Aged), { age: '-1' }, { validate: false }).root.value, given]).toEqual([{ age: -1 }, []]);
});

describe('a fallback', () => {
  test('with private state that no field explains is refused', () => {
    class Counter {
      #count = 0;
      @Field(t.string()) @Optional() label?: string;
      next() {
        return ++this.#count;
      }
    }
    expect(() => schemaOf(Counter).optional(new Counter()).deserialize(undefined)).toThrow(SchemaError);
  });

  test('that is a frozen constant keeps its identity', () => {
    class Colour {
      constructor(readonly name: string) {}
    }
    const red = Object.freeze(new Colour('red'));
    expect(t.unknown().optional(red).deserialize(undefined)).toBe(red);
  });

  test('whose source only mentions a private name is copied', () => {
    class Link {
      href = 'a.#b';
    }
    expect(t.unknown().optional(new Link()).deserialize(undefined)).toEqual(new Link());
  });
});

describe('a union', () => {
  const spy = Spy.deserialize({ name: 'a', secret: 's' });

  test('writes a nested instance by its class, though another variant takes anything', () => {
    expect(t.union([t.array(Animal), t.unknown()]).serialize([spy])).toEqual([{ name: 'a' }]);
    expect(t.union([t.unknown(), t.object({ pet: Animal })]).serialize({ pet: spy })).toEqual({ pet: { name: 'a' } });
  });

  test('writes by the variant whose rules the value meets', () => {
    const variant = (kind, name) => t.object({ kind: t.string().check(v.oneOf([kind])), n: t.integer({ name }) });
    const node = t.union([variant('a', 'x'), variant('b', 'y')]);
    expect(node.serialize({ kind: 'b', n: 1 })).toEqual({ kind: 'b', y: 1 });
  });

  test('writes by the fuller of two variants of one class, and keeps a null item', () => {
    expect(t.union([schemaOf(Spy).without('secret'), Spy]).serialize(spy)).toEqual({ name: 'a', secret: 's' });
    const lists = t.union([t.array(t.integer().optional()), t.array(t.integer().nullable())]);
    expect(lists.serialize([1, null])).toEqual([1, null]);
  });

  test('tells variants apart by a tag that is a getter', () => {
    class Cat {
      @Field(t.literal('cat')) get kind(): 'cat' {
        return 'cat';
      }
    }
    class Dog {
      @Field(t.literal('dog')) get kind(): 'dog' {
        return 'dog';
      }
    }
    expect(t.union([Cat, Dog]).deserialize({ kind: 'dog' })).toBeInstanceOf(Dog);
    expect(t.union([Cat, Dog], { by: 'kind' }).deserialize({ kind: 'dog' })).toBeInstanceOf(Dog);
    expect(issuesOf(t.union([Cat, Dog], { by: 'kind' }), {})).toEqual(['kind:no_variant']);
    const accepts = new Ajv().compile(
      t.union([Cat, Dog], { by: 'kind' })['~standard'].jsonSchema.input({ target: 'draft-07' }),
    );
    expect([{ kind: 'dog' }, { kind: 'cow' }, {}].map((input) => accepts(input))).toEqual([true, false, false]);
  });
});

test('values that show only their text are compared by it', () => {
  class Code {
    #text: string;
    constructor(text: string) {
      this.#text = text;
    }
    toString() {
      return this.#text;
    }
  }
  const codes = t.array(t.custom({ deserialize: (text) => new Code(text) })).check(v.unique());
  expect(issuesOf(codes, ['a', 'b', 'a'])).toEqual(['2:duplicate']);
});

import { Field, Optional, Schema, Validator, mix, omit, partial, schemaOf, t, v } from 'tamis';
import { toJsonSchema } from 'tamis/json-schema';
import { found, issuesOf, tick, withEngine } from '../../../test/support/results';

const onGetter: any = Field;

class WithAccessor {
  @Field(t.string()) @Optional() accessor role: string | undefined = 'user';
}

class WithPrivate {
  #role = 'user';
  @onGetter(t.string().optional()) get role() {
    return this.#role;
  }
  set role(role) {
    this.#role = role;
  }
}

const hidden = new WeakMap();
class WithWeakMap {
  constructor() {
    hidden.set(this, 'user');
  }
  @onGetter(t.string().optional()) get role() {
    return hidden.get(this);
  }
  set role(role) {
    hidden.set(this, role);
  }
}

/** As ORMs make models: columns are getters on the prototype, over one object of values. */
let rows = 0;
class Model {
  values = { role: 'user' };
  serial = rows++;
  read(column) {
    return this.values[column];
  }
  @onGetter(t.string().optional()) get role() {
    return this.read('role');
  }
  set role(role) {
    this.values.role = role;
  }
}

class Named extends Schema {
  @Field(t.string()) @Optional() name?: string;
}

describe.each([false, 'eager'] as const)('with compile: %s', (mode) => {
  const check = (name, body) => test(name, () => withEngine(mode, body));

  describe.each([WithAccessor, WithPrivate, WithWeakMap, Model] as any[])('the member of %p', (cls) => {
    check('takes no initialiser in a patch, and can be set afterwards', () => {
      const Patch: any = partial(cls);
      const patch = Patch.deserialize({});
      expect([patch.role, Patch.serialize(patch), { ...patch }]).toEqual([undefined, {}, {}]);
      patch.role = 'admin';
      expect(Patch.serialize(patch)).toEqual({ role: 'admin' });
      expect(Patch.serialize(Patch.deserialize({ role: 'guest' }))).toEqual({ role: 'guest' });
    });

    check('goes with omit', () => {
      expect((omit as any)(cls, 'role').deserialize({ role: 'admin' }).role).toBeUndefined();
    });

    check('works on any base of a mix', () => {
      class Other {}
      const mixes = [mix(cls, Named), mix(Named, cls), mix(Other, mix(Named, cls)), mix(mix(Named, cls), Other)];
      for (const Mixed of mixes as any[]) {
        const values = [Mixed.deserialize({ role: 'admin', name: 'a' }), Mixed.deserialize({})];
        expect(values.map((value) => Mixed.serialize(value))).toEqual([{ role: 'admin', name: 'a' }, { role: 'user' }]);
      }
    });

    check('is compared by v.equal and v.unique', () => {
      const pair = t.object({ a: cls, b: cls }).check(v.equal('a', 'b'));
      const list = t.array(cls).check(v.unique());
      const [x, y] = [{ role: 'x' }, { role: 'y' }];
      expect([issuesOf(pair, { a: x, b: y }), issuesOf(pair, { a: x, b: x })]).toEqual([['b:not_equal'], []]);
      expect(issuesOf(list, [x, y, x])).toEqual(['2:duplicate']);
    });
  });

  check('a setter runs once, and only with a valid value', () => {
    const given = [];
    class Stock extends Schema {
      @onGetter(t.integer().check(v.range({ min: 0 }))) set count(count) {
        given.push(count);
      }
      @Field(t.string()) @Validator((_, check) => String(check.parent.count)) @Optional() note?: string;
    }
    const results = [-1, -1, 2].map((count) => found(Stock.tryDeserialize({ count })));
    expect([results, given]).toEqual([[['count:too_small'], ['count:too_small'], []], [2]]);
    expect((Stock.tryDeserialize({ count: -1, note: 'a' }) as any).issues[1].message).toBe('-1');
  });

  check('a getter with no setter is written, and never read', () => {
    class Person extends Schema {
      @Field(t.string()) first!: string;
      @onGetter(t.string()) get shout() {
        return `${this.first}!`;
      }
    }
    for (const cls of [Person, partial(Person), mix(Named, Person)] as any[])
      expect(cls.serialize(cls.deserialize({ first: 'Ann', shout: 5 }))).toEqual({ first: 'Ann', shout: 'Ann!' });
    expect(t.tuple(Person).deserialize(['Bo', 5]).shout).toBe('Bo!');
    expect(Object.keys(toJsonSchema(Person).properties)).toEqual(['first']);
  });

  check('a patch hides what initialisers of other properties set, until it is assigned', () => {
    class Account extends Named {
      role = 'user';
      seen?: Date;
    }
    const patch = partial(Account).deserialize({ name: 'a' });
    expect([{ ...patch }, patch.role]).toStrictEqual([{ name: 'a' }, 'user']);
    patch.role = 'admin';
    expect({ ...patch }).toStrictEqual({ role: 'admin', name: 'a' });
  });

  check('check.parent holds the earlier siblings only', () => {
    const seen = [];
    class Row extends Schema {
      @Field(t.integer()) a!: number;
      @Field(t.integer()) @Validator((_, check) => void seen.push(Object.keys(check.parent))) b!: number;
      @Field(t.integer()) c!: number;
    }
    expect(Object.keys(Row.deserialize({ a: 1, b: 2, c: 3 }))).toEqual(['a', 'b', 'c']);
    Row.tryDeserialize({ a: 'x', b: 2, c: 3 });
    expect(seen).toEqual([['a'], []]);
  });
});

test('a setter waits for an async validator, and gets the prepared value', async () => {
  const given = [];
  const count = t.integer({ preparers: [async (n) => n * 2] }).check(async (n) => (await tick(), n > 0));
  class Stock extends Schema {
    @onGetter(count) set count(count) {
      given.push(count);
    }
  }
  const [bad, good]: any[] = [
    await Stock.tryDeserializeAsync({ count: -1 }),
    await Stock.deserializeAsync({ count: 2 }),
  ];
  expect([bad.ok, given, Object.keys(good)]).toEqual([false, [4], []]);
});

test('an instance with a tag of its own is written', () => {
  class Tagged extends Named {
    get [Symbol.toStringTag]() {
      return 'Tagged';
    }
  }
  expect(schemaOf(Tagged).serialize(Tagged.deserialize({ name: 'a' }))).toEqual({ name: 'a' });
});

test('values that show no data are compared by their JSON', () => {
  const link = t.custom({ deserialize: (text) => new URL(text) });
  const links = ['https://a.example', 'https://b.example', 'https://a.example/'];
  expect(issuesOf(t.array(link).check(v.unique()), links)).toEqual(['2:duplicate']);
});

import {
  Field,
  Nullable,
  Optional,
  Required,
  Schema,
  Validator,
  mix,
  omit,
  partial,
  pick,
  schemaOf,
  t,
  v,
} from 'tamis';
import { issuesOf, withEngine } from '../../../test/support/results';

const titled = (title: string) => t.string({ title });
const titles = (cls) => [...schemaOf(cls)].map((node) => node.title).join(' ');

describe('mix', () => {
  class One {
    @Field(titled('a1')) a!: string;
    @Field(titled('b1')) b!: string;
    @Field(titled('d1')) d!: string;
  }
  class Two {
    @Field(titled('a2')) a!: string;
    @Field(titled('c2')) c!: string;
    @Field(titled('e2')) e!: string;
  }

  test('merges fields from the deepest class to the nearest', () => {
    class Three extends mix(Two, One) {
      @Field(titled('b3')) override b: string = undefined!;
      @Field(titled('d3')) override d: string = undefined!;
      @Field(titled('f3')) f!: string;
    }
    expect(titles(Three)).toBe('a2 b3 d3 c2 e2 f3');
    expect(Three.deserialize({ a: 'a', b: 'b', c: 'c', d: 'd', e: 'e', f: 'f' })).toBeInstanceOf(Two);
    expect(Three.bind({}).has('f')).toBe(true);
  });

  test('in a diamond, methods, rules and initialisers follow C3', () => {
    const ran = [];
    class Top extends Schema {
      @Field(t.integer()) @Optional() level?: number = 1;
      tags = ['top'];
      own = 'top';
      who() {
        return 'top';
      }
      @Validator()
      first() {
        ran.push('top');
      }
    }
    class Left extends Top {
      override own = 'left';
      @Validator()
      third() {
        ran.push('left');
      }
    }
    class Right extends Top {
      static kind = 'right';
      override level = 2;
      override tags = ['right'];
      override own = 'right';
      only = true;
      override who() {
        return 'right';
      }
      @Validator()
      second() {
        ran.push('right');
      }
    }
    class Bottom extends mix(Left, Right) {}
    const value = Bottom.deserialize({});
    expect([value.who(), { ...value }]).toEqual(['right', { level: 2, tags: ['right'], own: 'left', only: true }]);
    expect(ran).toEqual(['top', 'right', 'left']);
    expect((Bottom as any).kind).toBe('right');
    class Other {
      who() {
        return 'other';
      }
    }
    expect(class extends mix(Bottom, Other) {}.deserialize({}).who()).toBe('right');
  });

  test('refuses an impossible order', () => {
    class Sub extends One {}
    expect(() => mix(One, Sub)).toThrow(/mix\(One, Sub\) has no consistent order/);
    expect(() => mix(One, undefined as any)).toThrow(/not a class/);
  });

  test('derived classes mix without taking fields from each other', () => {
    expect(titles(mix(pick(One, 'b'), pick(One, 'd'), omit(Two, 'c')))).toBe('a2 e2 d1 b1');
    const both = schemaOf(mix(partial(One, 'b', 'd'), omit(Two, 'a')));
    expect(issuesOf(both, { a: 'a', c: 'c' })).toEqual(['e:required']);
  });
});

describe.each([false, 'eager'] as const)('derived classes (compile: %s)', (mode) => {
  class User {
    @Field(t.integer()) @Optional() id?: number = 7;
    @Field(t.string()) @Optional('user') role!: string;
    @Field(t.string()) @Nullable() bio!: string | null;
    @Field(t.string()) password!: string;
    @Field(t.string()) again!: string;
    @Validator({ fields: ['password', 'again'] })
    same(check) {
      return this.password === this.again || check.error('Differs', { at: 'again' });
    }
    label() {
      return `a ${this.role}`;
    }
  }
  const read = (cls, input) => withEngine(mode, () => ({ ...cls.deserialize(input) }));
  const refuse = (cls, input) => withEngine(mode, () => issuesOf(cls, input));

  test('a removed field is no key, and its rules go with it', () => {
    class Draft extends omit(User, 'id', 'again', 'bio') {}
    expect(read(Draft, { id: 1, password: 'x' })).toStrictEqual({ role: 'user', password: 'x' });
    expect(pick(User, 'role').deserialize({}).label()).toBe('a user');
    expect(() => omit(User, 'typo' as any)).toThrow(/User has no field "typo"/);
    expect(() => pick(class {}, 'a' as never)).toThrow(/no schema class/);
  });

  test('a patch holds what was sent, and a wish to clear is never dropped', () => {
    class Patch extends partial(User) {}
    expect(read(Patch, {})).toStrictEqual({});
    expect(read(Patch, { bio: '' })).toStrictEqual({ bio: null });
    expect(refuse(Patch, { id: null, role: '' })).toEqual(['id:required', 'role:required']);
    expect(Patch.serialize(Patch.deserialize({ id: 1 }))).toEqual({ id: 1 });
    expect([schemaOf(Patch).get('bio').partial, schemaOf(Patch).get('bio').required]).toEqual([true, false]);
  });

  test('a rule needs all its fields once one is sent', () => {
    const Patch = partial(User);
    expect(refuse(Patch, { password: 'a' })).toEqual(['again:required']);
    expect(refuse(Patch, { password: 'a', again: 'b' })).toEqual(['again:custom']);
    expect(refuse(schemaOf(Patch).check(v.equal('password', 'again')), { again: 'b' })).toEqual(['password:required']);
  });

  test('a subclass of a patch can require a field again', () => {
    class Keyed extends partial(User) {
      @Required() override id: number = undefined!;
    }
    expect(refuse(Keyed, {})).toEqual(['id:required']);
  });
});

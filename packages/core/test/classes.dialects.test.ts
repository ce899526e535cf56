import {
  DescentValidator,
  Field,
  Nullable,
  Optional,
  Options,
  Preparer,
  Required,
  Schema,
  SchemaError,
  SkipAllFalse,
  Validator,
  isSchemaClass,
  p,
  schemaOf,
  t,
  v,
} from 'tamis';
import { issuesOf, withEngine } from '../../../test/support/results';

test.each([false, 'eager'] as const)('a result is a real instance (compile: %s)', (mode) => {
  class Person extends Schema {
    #greeting = 'Hello';
    @Field(t.string()) name!: string;
    @Field(t.integer()) @Optional() age?: number;
    @Field(t.array(t.string())) @Optional() tags?: string[] = ['new'];
    @Field(t.string()) @Nullable() nick!: string | null;
    get greeting() {
      return `${this.#greeting} ${this.name}`;
    }
  }
  const person = withEngine(mode, () => Person.deserialize({ name: 'Ann', nick: null, isAdmin: true }));
  expect(person).toBeInstanceOf(Person);
  expect(person.greeting).toBe('Hello Ann');
  expect({ ...person }).toStrictEqual({ name: 'Ann', tags: ['new'], nick: null });
});

test('Schema adds statics and no instance member', async () => {
  class Page extends Schema {
    @Field(t.string()) bind!: string;
    @Field(t.string(), { name: 'page-name' }) name!: string;
  }
  const input = { bind: 'a', 'page-name': 'b' };
  expect(Reflect.ownKeys(Schema.prototype)).toEqual(['constructor']);
  expect(Page.serialize(await Page.deserializeAsync(input))).toEqual(input);
  expect((await Page.tryDeserializeAsync({})).ok).toBe(false);
  expect(Page['~standard'].validate(input)).toEqual({ value: { bind: 'a', name: 'b' } });
  expect(class extends Schema {}.deserialize({ a: 1 })).toEqual({});
  expect([Page, class {}, t.string()].map(isSchemaClass)).toEqual([true, false, false]);
  const { deserialize } = Page as any;
  expect(() => deserialize(input)).toThrow(/taken from its class/);
});

test('stacked validators and preparers run in reading order', () => {
  const order = [];
  const note = (name) => () => void order.push(name);
  @Validator(note('class 1'))
  @Validator(note('class 2'))
  class Row extends Schema {
    @Validator()
    method() {
      order.push('method');
    }
    @Validator(note('1'), note('2'))
    @Preparer(p.trim())
    @Field(t.string().check(note('0')))
    @Preparer((text) => `${text}!`)
    @Validator(note('3'))
    text!: string;
  }
  expect(Row.deserialize({ text: ' a ' }).text).toBe('a!');
  expect(order).toEqual(['0', '1', '2', '3', 'class 1', 'class 2', 'method']);
});

test('a subclass refines or replaces a field, and leaves its base alone', () => {
  class Base extends Schema {
    @Field(t.string()) @Optional() @Validator(v.length({ min: 3 })) code?: string;
    @Field(t.integer()) @Optional() last?: number;
  }
  class Refined extends Base {
    @Required() @Options({ title: 'Key' }) @Validator(v.regex(/^[A-Z]+$/)) override code: string = undefined!;
  }
  class Replaced extends Base {
    @Field(t.string()) override code: string = undefined!;
    @Field(t.boolean(), { insertBefore: 'last' }) @Optional() middle?: boolean;
  }
  expect([{}, { code: 'AB' }, { code: 'abc' }].flatMap((input) => issuesOf(Refined, input))).toEqual([
    'code:required',
    'code:too_short',
    'code:pattern',
  ]);
  expect([Refined, Base].map((cls) => schemaOf(cls).get('code').title)).toEqual(['Key', 'Code']);
  expect(Replaced.deserialize({ code: 'a' }).code).toBe('a');
  expect([...schemaOf(Replaced)].map((node) => node.name)).toEqual(['code', 'middle', 'last']);
  expect(Base.deserialize({})).toEqual({});
});

test('class options and descent validators are inherited', () => {
  @Options({ unknown: 'raise', title: 'Closed' })
  @DescentValidator((raw) => !raw.refuse || SkipAllFalse)
  class Closed extends Schema {
    @Field(t.integer()) id!: number;
  }
  class Child extends Closed {}
  expect(issuesOf(Child, { id: 1, extra: 1 })).toEqual(['extra:unknown_key']);
  expect(issuesOf(Child, { refuse: true })).toEqual([':custom']);
  expect(schemaOf(Child).title).toBe('Closed');
});

test('a preserved key never overwrites a field or a member', () => {
  @Options({ unknown: 'preserve' })
  class Open extends Schema {
    role = 'user';
    @Field(t.integer(), { name: 'user_id' }) userId!: number;
    isAdmin() {
      return false;
    }
  }
  const value = Open.deserialize(
    JSON.parse('{"user_id":1,"userId":2,"role":"x","isAdmin":1,"constructor":1,"__proto__":{},"kept":[1]}'),
  );
  expect({ ...value }).toEqual({ role: 'user', userId: 1, kept: [1] });
  expect(Open.serialize(value)).toEqual({ user_id: 1, kept: [1] });
});

test('methods judge across fields, each on its own', () => {
  class Trip extends Schema {
    @Field(t.string()) name!: string;
    @Field(t.date()) from!: string;
    @Field(t.date(), { name: 'to_day' }) to!: string;
    @Validator({ fields: ['from', 'to'] })
    inOrder(check) {
      return (
        this.from <= this.to || check.error('Before {{from}}', { at: 'to', code: 'order', params: { from: this.from } })
      );
    }
    @Validator()
    named() {
      return this.name !== 'x' || 'Bad name';
    }
  }
  class Lenient extends Trip {
    override named() {
      return true as const;
    }
  }
  const backwards = { from: '2026-02-01', to_day: '2026-01-01' };
  expect(issuesOf(Trip, backwards)).toEqual(['name:required', 'to_day:order']);
  expect(issuesOf(Trip, { ...backwards, name: 'x' })).toEqual(['to_day:order', ':custom']);
  expect(issuesOf(Trip, { name: 'x', from: 'no', to_day: '2026-01-01' })).toEqual(['from:invalid_date']);
  expect(issuesOf(Lenient, { ...backwards, name: 'x' })).toEqual(['to_day:order']);
});

test('classes may refer to each other and to themselves', () => {
  class Team extends Schema {
    @Field(t.array(() => Member)) members!: object[];
    @Field(() => Team) @Optional() parent?: object;
  }
  class Member {
    @Field(() => Team) @Nullable() leads!: Team | null;
  }
  const team = Team.deserialize({ members: [{ leads: { members: [{ leads: null }] } }], parent: { members: [] } });
  expect((team.members[0] as Member).leads).toBeInstanceOf(Team);
  expect(team.parent).toBeInstanceOf(Team);
  expect(issuesOf(Team, { members: [{ leads: { members: [{}] } }] })).toEqual([
    'members.0.leads.members.0.leads:required',
  ]);
});

test.each([
  [
    /Note\.body is decorated but is not a field/,
    () => {
      class Note {
        @Optional() body?: string;
      }
      return Note;
    },
  ],
  [
    /Note\.a is to go before "b"/,
    () => {
      class Note {
        @Field(t.string(), { insertBefore: 'b' }) a!: string;
      }
      return Note;
    },
  ],
  [
    /has @Field twice/,
    () => {
      class Note {
        @Field(t.string()) @Field(t.string()) a!: string;
      }
      return Note;
    },
  ],
  [
    /static, #private or a symbol/,
    () => {
      class Note {
        @Field(t.string()) static a: string;
      }
      return Note;
    },
  ],
  [
    /Put it on a property/,
    () => {
      class Note {
        @(Field(t.string()) as any) a() {}
      }
      return Note;
    },
  ],
  [
    /Put it on a method/,
    () => {
      class Note {
        @(Validator() as any) a!: string;
      }
      return Note;
    },
  ],
  [
    /Note has no field "typo"/,
    () => {
      class Note {
        @Validator({ fields: ['typo'] }) rule() {}
      }
      return Note;
    },
  ],
  [
    /Note\.a was given undefined/,
    () => {
      class Note {
        @Field(undefined as any) a!: string;
      }
      return Note;
    },
  ],
  [
    /Note\.a was given String, which has no decorated fields/,
    () => {
      class Note {
        @Field(String as any) a!: string;
      }
      return Note;
    },
  ],
])('a wrong declaration says %s', (message, declare) => {
  expect(() => schemaOf(declare())).toThrow(message);
  expect(() => schemaOf(declare())).toThrow(SchemaError);
});

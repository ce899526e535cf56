import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Decimal } from 'decimal.js';
import {
  Field,
  OnlyIf,
  Optional,
  Options,
  RequiredIf,
  Schema,
  Validator,
  deepPartial,
  deferred,
  schemaOf,
  t,
  v,
  type Check,
  type Infer,
  type Input,
  type Result,
} from 'tamis';
import { same } from './same';

interface Viewer {
  admin: boolean;
}
declare const input: unknown;
declare function some<T>(): T;

// Conditions

@Options({ naming: 'snake_case', strict: true })
export class Account extends Schema<Viewer> {
  @Field(t.integer(), { readOnly: deferred((viewer: Viewer) => !viewer.admin) }) id!: number;
  @Field(t.string(), { writeOnly: true, aliases: ['secret'] }) password!: string;
  @Field(t.boolean()) isCompany!: boolean;
  @Field(t.string()) @RequiredIf((account: Account) => account.isCompany) vatNumber?: string;
  @Field(t.integer()) @OnlyIf(async (_, check: Check<Viewer>) => check.context.admin) staff?: number;
  @Field(t.string()) @OnlyIf(deferred((viewer: Viewer) => (viewer.admin ? null : () => false))) note?: string;
  @Field(t.string(), { onlyIf: (account: Account) => account.isCompany }) office?: string;
}

export class WrongConditions {
  // @ts-expect-error the field may be absent
  @Field(t.string()) @RequiredIf(() => true) a!: string;
  // @ts-expect-error the field may be absent
  @Field(t.string()) @OnlyIf(() => true) b!: string;
  // @ts-expect-error no fallback applies while the condition fails
  @Field(t.string()) @Optional('x') @OnlyIf(() => true) c!: string;
  // @ts-expect-error the option asks for the same
  @Field(t.string(), { requiredIf: () => true }) d!: string;
  // @ts-expect-error the option asks for the same
  @Field(t.string(), { onlyIf: () => true }) e!: string;
  // @ts-expect-error a condition is a function
  @Field(t.string()) @OnlyIf(true) f?: string;
  // @ts-expect-error the container has no such property
  @Field(t.string()) @OnlyIf((account: Account) => account.isCharity) g?: string;
}

export const buyer = t.object({
  company: t.boolean(),
  vat: t.string({ requiredIf: (buyer: { company: boolean }) => buyer.company }),
  staff: t.integer({ onlyIf: (buyer) => buyer.company }),
  office: t.string().with({ onlyIf: () => true }),
  note: t.string({ onlyIf: deferred((viewer: Viewer) => () => viewer.admin) }),
  desk: t.integer({ requiredIf: () => true, nullable: true }),
});
same<{
  company: boolean;
  vat?: string;
  staff?: number;
  office?: string;
  note?: string;
  desk?: number | null;
}>()(buyer.deserialize(input));

export const contact = t
  .object({ email: t.string().optional(), phone: t.string().optional() })
  .check(v.exactlyOne('email', 'phone'), v.atLeastOne('email', 'phone', { message: 'Say how to reach you' }));
same<{ email?: string; phone?: string }>()(contact.deserialize(input));
// @ts-expect-error the rule is for objects
t.string().check(v.exactlyOne('a', 'b'));
// @ts-expect-error fields are named one by one
v.atLeastOne(['a', 'b']);

@Validator(v.exactlyOne('email', 'phone'))
class Contact {
  @Field(t.string()) @Optional() email?: string;
  @Field(t.string()) @Optional() phone?: string;
}

// Names and direction

t.object({}, { naming: (property) => property.toUpperCase() });
// @ts-expect-error no such naming
t.object({}, { naming: 'SHOUTING' });
// @ts-expect-error aliases are a list
t.string({ aliases: 'other' });
// @ts-expect-error the option is `readOnly`
t.string({ readonly: true });
// @ts-expect-error a deferred guard gives null for none
t.string({ writeOnly: deferred((viewer: Partial<Viewer>) => viewer.admin) });

export class Accessors {
  #name = '';
  @Field(t.string()) get label(): string {
    return `#${this.#name}`;
  }
  @Field(t.string()) @Validator(v.length({ min: 1 })) get name(): string {
    return this.#name;
  }
  set name(name: string) {
    this.#name = name;
  }
  @Field(t.string(), { writeOnly: true }) set password(password: string) {
    this.#name = password;
  }
  // @ts-expect-error the getter gives text
  @Field(t.integer()) get wrongGetter(): string {
    return this.#name;
  }
  // @ts-expect-error the setter takes text
  @Field(t.integer()) set wrongSetter(name: string) {
    this.#name = name;
  }
}

// Maps, JSON and codecs

export const sizes = t.map(t.integer());
same<Map<string, number>>()(sizes.deserialize(input));
same<Map<number, Contact>>()(t.map(Contact, { key: t.integer() }).deserialize(input));
same<Map<'s' | 'm', number | null> | null>()(
  t.map(t.integer().nullable(), { key: t.enum(['s', 'm']), nullable: true }).deserialize(input),
);
same<Map<string, number>>()(t.map(t.integer().optional()).deserialize(input));
sizes.check(v.length({ max: 3 }), (map) => map.has('s'));
// @ts-expect-error the values are numbers
sizes.serialize(new Map([['s', 'x']]));

export const crop = t.json(t.object({ width: t.integer() }));
same<{ width: number }>()(crop.deserialize(input));
same<Contact | undefined>()(t.json(Contact).optional().deserialize(input));
same<number[] | null>()(t.json(t.array(t.integer()), { nullable: true }).deserialize(input));

export const link = t.codec(t.string(), { decode: (text) => new URL(text), encode: (url) => url.href });
same<URL>()(link.deserialize(input));
link.check((url) => url.port === '');
// @ts-expect-error checks speak of the decoded value
link.check(v.email());
same<URL>()(
  t
    .codec(t.string(), {
      decode: async (text, check) => (URL.canParse(text) ? new URL(text) : check.error('Enter a link')),
      encode: (url) => url.href,
    })
    .deserialize(input),
);
same<number | null | undefined>()(
  t.codec(t.string().nullable().optional(), { decode: (text) => text.length, encode: String }).deserialize(input),
);
same<boolean>()(
  t.codec(t.string(), { decode: (text) => text === 'Y', encode: (yes) => (yes ? 'Y' : 'N') }).deserialize(input),
);
// @ts-expect-error `encode` must give what the inner node writes
t.codec(t.string(), { decode: (text) => new URL(text), encode: (url) => url });
// @ts-expect-error a codec goes both ways
t.codec(t.string(), { decode: (text: string) => new URL(text) });

export class Upload {
  @Field(sizes) sizes!: Map<string, number>;
  @Field(crop) crop!: { width: number };
  @Field(link) link!: URL;
}

export class WrongUpload {
  // @ts-expect-error a map is no record
  @Field(sizes) sizes!: Record<string, number>;
  // @ts-expect-error the text is parsed
  @Field(crop) crop!: string;
  // @ts-expect-error the text is decoded
  @Field(link) link!: string;
}

// Patches

class Address {
  @Field(t.string()) city!: string;
  line(): string {
    return this.city;
  }
}

export class Person extends Schema {
  @Field(Address) home!: Address;
  @Field(Address, { nullable: true }) work!: Address | null;
  @Field(t.array(Address)) others!: Address[];
  @Field(t.record(Address)) named!: Record<string, Address>;
  @Field(t.dateTime()) born!: Date;
  @Field(t.money()) worth!: Decimal;
  @Field(sizes) sizes!: Map<string, number>;
  @Field(link) site!: URL;
}

export class PersonPatch extends deepPartial(Person) {}
const patch = PersonPatch.deserialize(input, { current: new Person() });
same<PersonPatch>()(patch);
same<string | undefined>()(patch.home!.city);
same<string | undefined>()(patch.work?.city);
same<string>()(patch.home!.line());
same<Address[] | undefined>()(patch.others);
same<Record<string, Address> | undefined>()(patch.named);
same<Date | undefined>()(patch.born);
same<Decimal | undefined>()(patch.worth);
same<Map<string, number> | undefined>()(patch.sizes);
same<URL | undefined>()(patch.site);
patch.work = null;
// @ts-expect-error a patch is not the whole
patch satisfies Person;

// Held values

const row = t.object({ price: t.money(), stock: t.integer(), since: t.date(), tags: t.array(t.string()) });
row.serialize({ price: '1.5', stock: 5n, since: new Date(), tags: new Set(['a']) });
// @ts-expect-error no ORM gives that
row.serialize({ price: true });

export const judged = schemaOf(Person).validate(input);
same<Result<Person>>()(judged);
same<Promise<Result<URL>>>()(link.validateAsync(input));
Account.bind({ admin: true }).validate(input, { context: { admin: false }, current: input });
// @ts-expect-error the context is a Viewer
Account.bind({ admin: true }).validate(input, { context: 1 });
// @ts-expect-error it is no static, so that a class may have its own
Person.validate(input);

// The input's type

same<{
  home: { city: string };
  work: { city: string } | null;
  others: { city: string }[];
  named: Record<string, { city: string }>;
  born: string;
  worth: string | number;
  sizes: Record<string, number>;
  site: string;
}>()(some<Input<Person>>());
same<{ email?: string; phone?: string }>()(some<Input<Contact>>());
same<[string[], string | number, File, unknown]>()(some<Input<readonly [Set<Date>, bigint, File, unknown]>>());

const meeting = t.object({ at: t.dateTime(), room: t.string().optional() });
export const typedMeeting = meeting.withInput();
export const renamedMeeting = meeting.withInput<{ starts_at: string }>();
export const typedPerson = schemaOf(Person).withInput();
same<unknown>()(some<StandardSchemaV1.InferInput<typeof meeting>>());
same<{ at: string; room?: string }>()(some<StandardSchemaV1.InferInput<typeof typedMeeting>>());
same<{ starts_at: string }>()(some<StandardSchemaV1.InferInput<typeof renamedMeeting>>());
same<Input<Person>>()(some<StandardSchemaV1.InferInput<typeof typedPerson>>());
same<{ at: Date; room?: string }>()(some<StandardSchemaV1.InferOutput<typeof typedMeeting>>());
same<{ at: Date; room?: string }>()(some<Infer<typeof typedMeeting>>());
typedPerson satisfies StandardSchemaV1<Input<Person>, Person>;
same<Person[]>()(t.array(typedPerson).deserialize(input));

// With `declaration`, whatever is exported must have a type that a user's package can name.

export const DeepPatch = deepPartial(Person);
export const whenCompany = [RequiredIf((account: Account) => account.isCompany), OnlyIf(() => true)];
export const oneWay = v.exactlyOne('email', 'phone');
export const sent = some<Input<Person>>();
export const home = patch.home;

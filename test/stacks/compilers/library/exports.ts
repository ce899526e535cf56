// What a package may export without an annotation. A declaration file must be able to name each type.
import {
  DescentValidator,
  Field,
  Nullable,
  OnlyIf,
  Optional,
  Options,
  Preparer,
  RequiredIf,
  Schema,
  Validator,
  deepPartial,
  deferred,
  mix,
  omit,
  p,
  partial,
  pick,
  rule,
  schemaOf,
  t,
  translatable,
  v,
  type NodeOptions,
  type SchemaClass,
} from 'tamis';
import { Form } from 'tamis/forms';
import { choices } from 'tamis/html';
import { fromJsonSchema } from 'tamis/json-schema';

export class Address extends Schema {
  @Field(t.string()) city!: string;
}

export class User extends Schema<{ admin: boolean }> {
  @Field(t.string()) name!: string;
  @Field(Address) address!: Address;
}

export class Stamped {
  @Field(t.dateTime()) at!: Date;
}

export class Patch extends partial(User) {}
export class DeepPatch extends deepPartial(User) {}
export class Named extends pick(User, 'name') {}
export class Homeless extends omit(User, 'address') {}
export class Both extends mix(User, Stamped) {}
export const anonymous = [partial(mix(User, Address)), deepPartial(Both)] as const;

export function pageOf<T extends object>(Item: SchemaClass<T>) {
  class Page extends Schema<{ limit: number }> {
    @Field(t.array(Item)) items!: T[];
    @Field(t.integer()) total!: number;
  }
  return Page;
}
export class UserPage extends pageOf(User) {}
export const patchOf = <B extends SchemaClass>(Base: B) => partial(Base);
export const listOf = <B extends SchemaClass>(Item: B) => t.object({ items: t.array(Item), byName: t.record(Item) });

export const stored = (id: number, user: User, patch: Patch) =>
  [
    { id, ...user },
    { id, ...patch },
  ] as const;

export const nodes = {
  price: t.money(),
  photo: t.file(),
  sizes: t.map(t.integer()),
  pair: t.tuple([t.string(), t.enum(['a', 'b'])]),
  buyer: t.object({ vat: t.string({ requiredIf: () => true }) }).add('age', t.integer().optional()),
  words: t.codec(t.string(), { decode: (text) => text.split(' '), encode: (words) => words.join(' ') }),
  embedded: t.json(t.union([User, Address])),
  typed: schemaOf(User).withInput(),
  imported: fromJsonSchema({ type: 'string' }),
};

export const rules = [
  v.range({ min: deferred(() => 1) }),
  v.length({ max: 3 }),
  v.equal('a', 'b'),
  v.exactlyOne('a', 'b'),
  v.oneOf(['a']),
  v.multipleOf(2),
  v.unique(),
  v.all(v.email(), v.url()),
  rule({ code: 'even', test: (value: number) => value % 2 === 0 }),
  p.trim(),
  translatable('key'),
] as const;

export const decorators = [
  Field(t.string()),
  Optional(),
  Optional('a'),
  Nullable(),
  RequiredIf(() => true),
  OnlyIf(() => true),
  Validator(),
  Validator(v.email()),
  DescentValidator(),
  Preparer(p.trim()),
  Options({}),
] as const;

// Spread, each function's whole signature is written out.
export const ownTypes = { ...t };
export const ownValidators = { ...v };
export const ownPreparers = { ...p };

export const standard = User['~standard'];
export const optionsOf = (options: NodeOptions<string>) => ({ ...options });
export const issues = (result = User.tryDeserialize({})) =>
  result.ok ? [] : result.issues.map((issue) => ({ ...issue }));
export const element = <P extends string>(path: P) => Form.blank(User).get(path);
export const offered = choices(element('name'));

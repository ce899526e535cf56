import { Field, Schema, deepPartial, mix, omit, partial, pick, t, type ContextOf } from 'tamis';
import { same } from './same';

interface Session {
  admin: boolean;
}
interface Shop {
  currency: string;
}

class User extends Schema<Session> {
  @Field(t.string()) name!: string;
  @Field(t.integer()) age!: number;
}
class Priced extends Schema<Shop> {
  @Field(t.number()) price!: number;
}
class Free extends Schema {
  @Field(t.string()) note!: string;
}
class Plain {
  @Field(t.string()) tag!: string;
}
class Constructed extends User {
  constructor() {
    super();
  }
}
class Patch extends partial(User) {}
class DeepPatch extends deepPartial(User) {}
class Named extends pick(User, 'name') {}
class Ageless extends omit(User, 'age') {}
class Tagged extends mix(Plain, User) {}

declare function contextOf<S extends new () => object>(cls: S): ContextOf<S>;

// The context reaches every class that is made from another.
same<Session>()(contextOf(Constructed));
same<Session>()(contextOf(Patch));
same<Session>()(contextOf(DeepPatch));
same<Session>()(contextOf(Named));
same<Session>()(contextOf(Ageless));
same<Session>()(contextOf(Tagged));
same<Session>()(contextOf(mix(User, Free)));
same<Session & Shop>()(contextOf(mix(User, Priced)));
same<Session & Shop>()(contextOf(partial(mix(mix(User, Priced), Free))));
same<unknown>()(contextOf(Free));
same<unknown>()(contextOf(partial(Plain)));

// A spread has the fields and nothing else.
declare function keyOf<T>(value: T): keyof T;
same<'id' | 'name' | 'age'>()(keyOf({ id: 1, ...new User() }));
same<'name' | 'age'>()(keyOf({ ...new Patch() }));
same<'name' | 'age'>()(keyOf({ ...new DeepPatch() }));
same<'name'>()(keyOf({ ...new Named() }));
same<'name'>()(keyOf({ ...new Ageless() }));
same<'tag' | 'name' | 'age'>()(keyOf({ ...new Tagged() }));

// Plain data still passes as an instance, and an instance as a Schema.
export const literal: User = { name: 'Ann', age: 30 };
export const base: Schema = new Patch();

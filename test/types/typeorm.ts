import { Field, Schema, deepPartial, partial, t } from 'tamis';
import type { Repository } from 'typeorm';

class Address extends Schema {
  @Field(t.string()) city!: string;
}
class User extends Schema {
  @Field(t.string()) name!: string;
  @Field(Address) address!: Address;
}
class Patch extends partial(User) {}
class DeepPatch extends deepPartial(User) {}

// An entity may be the schema itself, or a class that knows nothing of it.
declare const users: Repository<User>;
declare const rows: Repository<{ id: number; name: string; address: { city: string } }>;

for (const patch of [User.deserialize({}), Patch.deserialize({}), DeepPatch.deserialize({})] as const) {
  void users.update(1, patch);
  void rows.update(1, patch);
  void rows.save({ id: 1, ...patch });
}
void users.update(1, Patch.deserialize({}));
void users.insert(User.deserialize({}));
void users.save(Patch.deserialize({}));
void users.findBy({ name: 'Ann' });
// @ts-expect-error: a name is text
void users.update(1, { name: 5 });

import { Field, Schema, t } from 'tamis';

class Person extends Schema {
  @Field(t.string()) name!: string;
  @Field(t.integer()) age!: number;
}

console.log(Person.tryDeserialize(JSON.parse(location.hash)));

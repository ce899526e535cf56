import { Field, Optional, Schema, Validator, schemaOf, t, v } from 'tamis';

class Address extends Schema {
  @Field(t.string())
  city!: string;
}

export class Signup extends Schema {
  @Field(t.string())
  @Validator(v.email({ message: 'Not an address' }))
  email!: string;

  @Field(Address)
  address!: Address;

  @Field(t.dateTime())
  @Optional()
  startsAt?: Date;

  greet(): string {
    return `Hello ${this.email} in ${this.address.city}`;
  }
}

export const signup = schemaOf(Signup).withInput();

import { Field, Optional, Schema, Validator, t, v } from 'tamis';

export function declareAndUse(input: unknown): object {
  class Person extends Schema {
    @Field(t.string()) @Validator(v.length({ min: 1 })) name!: string;
    @Field(t.string()) @Validator(v.email()) email!: string;
    @Field(t.integer()) @Validator(v.range({ min: 0 })) age!: number;
    @Field(t.boolean()) active!: boolean;
    @Field(t.array(t.string())) tags!: string[];
    @Field(t.string()) @Optional() note?: string;
  }
  return Person.deserialize(input);
}

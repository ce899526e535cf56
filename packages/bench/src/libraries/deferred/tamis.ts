import { Field, Optional, Schema, Validator, deferred, t, v } from 'tamis';
import { SKU, STATUSES, type Jobs, type Request } from '../../job.js';

class Address {
  @Field(t.string()) street!: string;
  @Field(t.string()) city!: string;
  @Field(t.enum(deferred((c: Request) => c.countries))) country!: string;
  @Field(t.string()) @Optional() zip?: string;
}

class Line {
  @Field(t.string()) @Validator(v.regex(SKU)) sku!: string;
  @Field(t.integer()) @Validator(v.range({ min: 1, max: deferred((c: Request) => c.maxQuantity) })) quantity!: number;
  @Field(t.number()) @Validator(v.range({ min: 0 })) price!: number;
  @Field(t.string()) @Optional() note?: string;
}

class Order extends Schema<Request> {
  @Field(t.string()) @Validator(v.uuid()) id!: string;
  @Field(t.string()) @Validator(v.email()) email!: string;
  @Field(t.enum(STATUSES)) status!: string;
  @Field(t.string()) @Optional(deferred((c: Request) => c.currency)) currency!: string;
  @Field(t.string()) @Optional() comment?: string;
  @Field(t.boolean()) @Optional() giftWrap?: boolean;
  @Field(Address) address!: Address;
  @Field(t.array(Line)) lines!: Line[];
}

export const jobs: Jobs = { bound: () => (input, request) => Order.bind(request).deserialize(input) };

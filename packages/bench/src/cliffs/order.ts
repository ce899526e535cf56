import { Field, Optional, Schema, Validator, t, v, type CallOptions, type SchemaClass } from 'tamis';
import { COUNTRIES, SKU, STATUSES, type Request } from '../job.js';
import type { Cliff } from './cliff.js';

type LineClass = SchemaClass<{ quantity: number; price: number }>;

function plainLine(): LineClass {
  class Line {
    @Field(t.string()) @Validator(v.regex(SKU)) sku!: string;
    @Field(t.integer()) @Validator(v.range({ min: 1, max: 100 })) quantity!: number;
    @Field(t.number()) @Validator(v.range({ min: 0 })) price!: number;
    @Field(t.string()) @Optional() note?: string;
  }
  return Line;
}

/** Written out again, since a subclass of the plain line would add inheritance to every feature. */
function lineWithExtra(decorators: unknown[]): LineClass {
  const Extra: PropertyDecorator = (prototype, key) =>
    (decorators as PropertyDecorator[]).toReversed().forEach((decorate) => decorate(prototype, key));
  class Line {
    @Field(t.string()) @Validator(v.regex(SKU)) sku!: string;
    @Field(t.integer()) @Validator(v.range({ min: 1, max: 100 })) quantity!: number;
    @Field(t.number()) @Validator(v.range({ min: 0 })) price!: number;
    @Field(t.string()) @Optional() note?: string;
    @Extra extra: unknown;
  }
  return Line;
}

/** Declares the plain order with one feature, and gives the call that reads it. */
export function readerOf(cliff: Cliff): (input: unknown, request: Request) => unknown {
  const { field, onField = [], onLine = [], line, call } = cliff;
  const Line = field ? lineWithExtra([Field(field), ...onField]) : plainLine();
  for (const decorate of (onLine as ClassDecorator[]).toReversed()) decorate(Line);

  class Address {
    @Field(t.string()) street!: string;
    @Field(t.string()) city!: string;
    @Field(t.enum(COUNTRIES)) country!: string;
    @Field(t.string()) @Optional() zip?: string;
  }

  class Order extends Schema<Request> {
    @Field(t.string()) @Validator(v.uuid()) id!: string;
    @Field(t.string()) @Validator(v.email()) email!: string;
    @Field(t.enum(STATUSES)) status!: string;
    @Field(t.string()) currency!: string;
    @Field(t.string()) @Optional() comment?: string;
    @Field(t.boolean()) @Optional() giftWrap?: boolean;
    @Field(Address) address!: Address;
    @Field(t.array(line?.(Line) ?? Line)) lines!: unknown[];
  }

  const options = call ?? ((): CallOptions<Request> | undefined => undefined);
  if (cliff.bound) {
    return cliff.async
      ? (input, request) => Order.bind(request).deserializeAsync(input, options(request))
      : (input, request) => Order.bind(request).deserialize(input, options(request));
  }
  return cliff.async
    ? (input, request) => Order.deserializeAsync(input, options(request))
    : (input, request) => Order.deserialize(input, options(request));
}

import { Field, Nullable, Optional, Schema, Validator, deferred, partial, t, v, type Check } from 'tamis';
import type { User } from './auth.js';
import type { Stock } from './stock.js';

export interface Context {
  user: User;
  stock: Stock;
}

export class Line {
  @Field()
  @Validator(
    v.regex(/^[A-Z]{2}-\d{4}$/),
    async (sku: string, check: Check<Context>) => (await check.context.stock.has(sku)) || 'We do not sell this',
  )
  sku!: string;

  @Field(t.integer())
  @Validator(v.range({ min: 1, max: deferred(({ user }: Context) => user.maxQuantity) }))
  quantity!: number;
}

export class CreateOrder extends Schema<Context> {
  @Field(t.array(Line)) @Validator(v.length({ min: 1 })) lines!: Line[];
  @Field(t.enum(['EUR', 'USD'])) @Optional('EUR') currency!: string;
  @Field(t.date()) @Nullable() @Optional(null) deliverOn!: string | null;
}

export class PatchOrder extends partial(CreateOrder) {}

export class AdminOrder extends CreateOrder {
  @Field(t.integer(), { description: 'Per cent.' }) @Validator(v.range({ min: 0, max: 100 })) discount!: number;
}

export class OrderView extends CreateOrder {
  @Field(t.integer(), { insertBefore: 'lines' }) id!: number;
  @Field(t.integer()) @Optional() discount?: number;
}

export class OrderId {
  @Field(t.integer()) id!: number;
}

export class OrderFilter {
  @Field(t.array(t.enum(['EUR', 'USD']))) @Optional() currency?: string[];
  @Field(t.integer()) @Optional(20) @Validator(v.range({ min: 1, max: 100 })) limit!: number;
}

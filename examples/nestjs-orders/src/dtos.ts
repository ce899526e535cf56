import {
  Field,
  Nullable,
  Optional,
  Options,
  Required,
  RequiredIf,
  Schema,
  Validator,
  deferred,
  partial,
  t,
  v,
  type Check,
} from 'tamis';
import type { User } from './auth.js';
import type { Orders } from './orders.js';
import type { Stock } from './stock.js';

export interface Context {
  user: User;
  stock: Stock;
  orders: Orders;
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

/** One class for the request and the response. */
export class Order extends Schema<Context> {
  @Field(t.integer(), { readOnly: true }) id!: number;
  @Field(t.array(Line)) @Validator(v.length({ min: 1 })) lines!: Line[];
  @Field(t.enum(['EUR', 'USD'])) @Optional('EUR') currency!: string;
  @Field(t.date()) @Nullable() @Optional(null) deliverOn!: string | null;
  @Field(t.integer(), { description: 'Per cent.', readOnly: true }) @Optional() discount?: number;
  @Field(t.boolean()) @Optional() gift?: boolean;
  @Field(t.string()) @RequiredIf((order: Order) => order.gift) recipient?: string;
}

export class PatchOrder extends partial(Order) {}

/** An admin sets the discount that a customer only sees. */
export class AdminOrder extends Order {
  @Options({ readOnly: false }) @Required() @Validator(v.range({ min: 0, max: 100 })) override discount: number =
    undefined!;
}

export class OrderFilter {
  @Field(t.array(t.enum(['EUR', 'USD']))) @Optional() currency?: string[];
  @Field(t.integer()) @Optional(20) @Validator(v.range({ min: 1, max: 100 })) limit!: number;
}

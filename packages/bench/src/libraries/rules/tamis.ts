import { Field, Optional, Preparer, Schema, Validator, deferred, p, t, v, type Check } from 'tamis';
import { fromRequest } from 'tamis/http';
import { COUNTRIES, SKU, STATUSES, type Jobs, type Request } from '../../job.js';
import { isWelcome, isWholeCents, post } from './user-code.js';

class Address {
  @Field(t.string()) street!: string;
  @Field(t.string()) city!: string;
  @Field(t.enum(COUNTRIES)) country!: string;
  @Field(t.string()) @Optional() zip?: string;
}

class Line {
  @Field(t.string()) @Preparer(p.uppercase()) @Validator(v.regex(SKU)) sku!: string;
  @Field(t.integer()) @Validator(v.range({ min: 1, max: 100 })) quantity!: number;
  @Field(t.number())
  @Validator(v.range({ min: 0 }), (price: number) => isWholeCents(price) || 'Give whole cents')
  price!: number;
  @Field(t.string()) @Optional() note?: string;
}

class Order extends Schema<Request> {
  @Field(t.string()) @Validator(v.uuid()) id!: string;
  @Field(t.string()) @Preparer(p.trim(), p.lowercase()) @Validator(v.email()) email!: string;
  @Field(t.enum(STATUSES)) status!: string;
  @Field(t.string()) @Optional() currency?: string = 'EUR';
  @Field(t.string()) @Preparer(p.trim()) @Optional() comment?: string;
  @Field(t.boolean()) @Optional() giftWrap?: boolean;
  @Field(t.dateTime()) placedAt!: Date;
  @Field(t.dateTime()) deliverBy!: Date;
  @Field(Address) address!: Address;
  @Field(t.array(Line)) lines!: Line[];

  @Validator({ fields: ['placedAt', 'deliverBy'] })
  inOrder(check: Check): boolean {
    return this.placedAt < this.deliverBy || check.error('Deliver after the order is placed', { at: 'deliverBy' });
  }
}

class ScopedAddress extends Address {
  @Field(t.enum(deferred((c: Request) => c.countries))) override country: string = undefined!;
}

class ScopedLine extends Line {
  @Validator((value: number, check: Check<Request>) => value <= check.context.maxQuantity || 'Too many')
  override quantity: number = undefined!;
}

class ScopedOrder extends Order {
  @Field(ScopedAddress) override address: ScopedAddress = undefined!;
  @Field(t.array(ScopedLine)) override lines: ScopedLine[] = undefined!;
  @Field(deferred((c: Request) => (c.admin ? t.integer() : undefined))) discount?: number;
}

class AwaitedOrder extends ScopedOrder {
  @Validator(async (email: string) => (await isWelcome(email)) || 'This address is banned')
  override email: string = undefined!;
}

export const jobs: Jobs = {
  rules: () => (input) => Order.deserialize(input),
  scoped: () => (input, request) => ScopedOrder.bind(request).deserialize(input),
  awaited: () => (input, request) => AwaitedOrder.bind(request).deserializeAsync(input),
  request: () => async (body) => {
    const result = await fromRequest(Order, post(body));
    return result.ok ? result.value : undefined;
  },
};

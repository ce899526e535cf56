import { Field, Nullable, Optional, Schema, Validator, deferred, schemaOf, t, v } from 'tamis';
import { Form } from 'tamis/forms';
import { ACTIONS, COUNTRIES, SKU, STATUSES, type Call, type Jobs, type Request } from '../job.js';

class Owner {
  @Field(t.string()) name!: string;
  @Field(t.number()) age!: number;
  @Field(t.boolean()) admin!: boolean;
}

class Flat extends Schema {
  @Field(t.number()) count!: number;
  @Field(t.number()) offset!: number;
  @Field(t.number()) ratio!: number;
  @Field(t.string()) name!: string;
  @Field(t.string()) text!: string;
  @Field(t.boolean()) active!: boolean;
  @Field(Owner) owner!: Owner;
}

class Address {
  @Field(t.string()) street!: string;
  @Field(t.string()) city!: string;
  @Field(t.enum(COUNTRIES)) country!: string;
  @Field(t.string()) @Optional() zip?: string;
}

class Line {
  @Field(t.string()) @Validator(v.regex(SKU)) sku!: string;
  @Field(t.integer()) @Validator(v.range({ min: 1, max: 100 })) quantity!: number;
  @Field(t.number()) @Validator(v.range({ min: 0 })) price!: number;
  @Field(t.string()) @Optional() note?: string;
}

export class Order extends Schema<Request> {
  @Field(t.string()) @Validator(v.uuid()) id!: string;
  @Field(t.string()) @Validator(v.email()) email!: string;
  @Field(t.enum(STATUSES)) status!: string;
  @Field(t.string()) currency!: string;
  @Field(t.string()) @Optional() comment?: string;
  @Field(t.boolean()) @Optional() giftWrap?: boolean;
  @Field(Address) address!: Address;
  @Field(t.array(Line)) lines!: Line[];
}

class BoundAddress {
  @Field(t.string()) street!: string;
  @Field(t.string()) city!: string;
  @Field(t.string()) @Validator(v.oneOf(deferred((r: Request) => r.countries))) country!: string;
  @Field(t.string()) @Optional() zip?: string;
}

class BoundLine {
  @Field(t.string()) @Validator(v.regex(SKU)) sku!: string;
  @Field(t.integer()) @Validator(v.range({ min: 1, max: deferred((r: Request) => r.maxQuantity) })) quantity!: number;
  @Field(t.number()) @Validator(v.range({ min: 0 })) price!: number;
  @Field(t.string()) @Optional() note?: string;
}

class BoundOrder extends Order {
  @Optional(deferred((r: Request) => r.currency)) override currency: string = undefined!;
  @Field(BoundAddress) override address: BoundAddress = undefined!;
  @Field(t.array(BoundLine)) override lines: BoundLine[] = undefined!;
}

class User {
  @Field(t.integer()) id!: number;
  @Field(t.string()) login!: string;
  @Field(t.enum(['User', 'Bot', 'Organization'])) type!: string;
  @Field(t.boolean()) site_admin!: boolean;
}

class Label {
  @Field(t.integer()) id!: number;
  @Field(t.string()) name!: string;
  @Field(t.string()) color!: string;
}

class Milestone {
  @Field(t.integer()) id!: number;
  @Field(t.string()) title!: string;
  @Field(User) creator!: User;
  @Field(t.dateTime()) created_at!: Date;
}

class Issue {
  @Field(t.integer()) number!: number;
  @Field(t.string()) title!: string;
  @Field(t.string({ allowEmpty: true })) @Nullable() body!: string | null;
  @Field(User) user!: User;
  @Field(t.enum(['open', 'closed'])) @Optional() state?: string;
  @Field(t.array(Label)) @Optional() labels?: Label[];
  @Field(User) @Nullable() @Optional() assignee?: User | null;
  @Field(t.array(User)) assignees!: User[];
  @Field(Milestone) @Nullable() milestone!: Milestone | null;
  @Field(t.dateTime()) created_at!: Date;
  @Field(t.dateTime()) @Nullable() closed_at!: Date | null;
}

class Repository {
  @Field(t.integer()) id!: number;
  @Field(t.string()) full_name!: string;
  @Field(t.boolean()) private!: boolean;
  @Field(User) owner!: User;
}

class Event {
  @Field(Issue) issue!: Issue;
  @Field(Repository) repository!: Repository;
  @Field(User) sender!: User;
}

class Plain extends Event {
  @Field(t.enum(ACTIONS.plain)) action!: string;
}

class Assigned extends Event {
  @Field(t.enum(ACTIONS.assignee)) action!: string;
  @Field(User) assignee!: User;
}

class Labeled extends Event {
  @Field(t.enum(ACTIONS.label)) action!: string;
  @Field(Label) label!: Label;
}

class Milestoned extends Event {
  @Field(t.enum(ACTIONS.milestone)) action!: string;
  @Field(Milestone) milestone!: Milestone;
}

const AnyEvent = t.union([Plain, Assigned, Labeled, Milestoned], { by: 'action' });

export const prepare: Call = (input) => Order.deserialize(input);

export const jobs: Jobs = {
  flat: () => (input) => Flat.deserialize(input),
  order: () => (input) => Order.deserialize(input),
  errors: () => (input) => {
    const result = Order.tryDeserialize(input);
    return result.ok ? [] : result.issues.map(({ message }) => message);
  },
  bound: () => (input, request) => BoundOrder.bind(request).deserialize(input),
  urlencoded: () => (text) => Order.deserialize(schemaOf(Order).unflatten(text)),
  form: () => (text) => {
    const form = Form.fromFlat(Order, text);
    return form.validate() ? form.value : undefined;
  },
  serialize: () => (value) => Order.serialize(value),
  webhooks: () => (input) => AnyEvent.deserialize(input),
};

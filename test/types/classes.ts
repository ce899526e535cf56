import {
  Field,
  Nullable,
  Optional,
  Preparer,
  Schema,
  Validator,
  deferred,
  mix,
  omit,
  p,
  partial,
  pick,
  schemaOf,
  t,
  v,
  type Check,
} from 'tamis';
import { same } from './same';

interface Request {
  user: { currency: string; maxQuantity: number };
}
declare const request: Request;

class Line extends Schema {
  @Field(t.string()) @Validator(v.regex(/^[A-Z]{2}-\d{4}$/)) @Preparer(p.trim()) sku!: string;
  @Field(t.integer())
  @Validator(v.range({ min: 1, max: deferred((r: Request) => r.user.maxQuantity) }))
  quantity!: number;
}

@Validator((order: Order) => order.lines.length > 0, v.equal('a', 'b'))
class Order extends Schema<Request> {
  @Field(t.array(Line)) @Validator(v.length({ min: 1 }), v.unique('sku')) lines!: Line[];
  @Field(t.string()) @Optional(deferred((r: Request) => r.user.currency)) currency!: string;
  @Field(t.date()) @Nullable() deliverOn!: string | null;
  @Field(t.enum(['a', 'b'])) @Optional('a') kind!: 'a' | 'b';
  @Field(t.array(t.string())) @Optional([]) tags!: string[];
  @Field(t.integer()) @Optional(null) rank!: number | null;
  @Field(t.dateTime()) @Optional(() => new Date()) at!: Date;
  @Field(() => Order) @Optional() parent?: Order;
  @Field(t.array(t.lazy(() => Order))) @Optional() others?: Order[];
  @Field(deferred((r: Request) => (r.user ? t.integer() : undefined))) discount?: number;
  @Field(t.string())
  @Validator(
    v.all(
      v.email(),
      deferred(() => v.length({ max: 3 })),
      (text) => text !== '',
    ),
  )
  mail!: string;
  @Field(t.date()) @Validator(v.length({ max: 10 }), v.range({ min: '2020-01-01' })) day!: string;
  @Field(t.string()) private secret!: string;

  @Validator({ fields: ['lines'] })
  check(check: Check<Request>) {
    return this.lines.length < check.context.user.maxQuantity || check.error('Too many');
  }

  total(): number {
    return this.secret.length;
  }
}

class GiftOrder extends Order {
  @Field(t.string(), { insertBefore: 'currency' }) @Optional() greeting?: string;
}

class Wrong {
  // @ts-expect-error: an integer is no string
  @Field(t.integer()) name!: string;
  // @ts-expect-error: it may be left out
  @Field(t.string()) @Optional() always!: string;
  // @ts-expect-error: it may be null
  @Field(t.string()) @Nullable() never!: string;
  // @ts-expect-error: it may be null
  @Field(t.string(), { nullable: true }) option!: string;
  // @ts-expect-error: it falls back to null
  @Field(t.string()) @Optional(null) fallback!: string;
  // @ts-expect-error: the fallback is no number
  @Field(t.integer()) @Optional('none') count!: number;
  // @ts-expect-error: a number is no email address
  @Field(t.integer()) @Validator(v.email()) size!: number;
  // @ts-expect-error: binding may leave it out
  @Field(deferred(() => t.string() as ReturnType<typeof t.string<false, never>> | undefined)) late!: string;
  // @ts-expect-error: one line is no list
  @Field(Line) lines!: Line[];
}

same<GiftOrder>()(GiftOrder.bind(request).deserialize({}));
same<Order>()(schemaOf(Order).deserialize({}, { context: request }));
same<Promise<Line>>()(Line.deserializeAsync({}));
// @ts-expect-error: the context lacks a user
GiftOrder.bind({});
// @ts-expect-error: so does this one
schemaOf(Order).bind({ name: 'x' });
// @ts-expect-error: and this one
Order.deserialize({}, { context: 5 });

class Patch extends partial(Order) {}
class Both extends mix(GiftOrder, Line) {}
same<string | undefined>()(Patch.bind(request).deserialize({}).currency);
same<number>()(Patch.deserialize({}).total());
same<string>()(Both.bind(request).deserialize({}).sku);
same<number>()(pick(Order, 'lines').deserialize({}).total());
// @ts-expect-error: it was omitted
void omit(Order, 'lines').deserialize({}).lines;
// @ts-expect-error: there is no such field
omit(Order, 'typo');
// @ts-expect-error: derived classes keep the context
Patch.bind({});
// @ts-expect-error: all of them
pick(Order, 'lines').bind({});
// @ts-expect-error: and mixed ones
Both.bind({});

export type Declared = Wrong;

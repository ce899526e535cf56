import vine from '@vinejs/vine';
import type { SchemaTypes } from '@vinejs/vine/types';
import { COUNTRIES, SKU, STATUSES, type Jobs, type Request } from '../job.js';

const atMost = vine.createRule((value, _, field) => {
  if ((value as number) > (field.meta as Request).maxQuantity) field.report('Too many', 'max', field);
});

function orderSchema(perRequest: boolean): SchemaTypes {
  const quantity = vine.number().withoutDecimals().min(1);
  return vine.object({
    id: vine.string().uuid(),
    email: vine.string().email(),
    status: vine.enum(STATUSES),
    currency: perRequest
      ? vine.string().parse((value, { meta }) => value ?? (meta as Request).currency)
      : vine.string(),
    comment: vine.string().optional(),
    giftWrap: vine.boolean().optional(),
    address: vine.object({
      street: vine.string(),
      city: vine.string(),
      country: vine.enum(perRequest ? ({ meta }) => (meta as Request).countries : COUNTRIES),
      zip: vine.string().optional(),
    }),
    lines: vine.array(
      vine.object({
        sku: vine.string().regex(SKU),
        quantity: perRequest ? quantity.use(atMost()) : quantity.max(100),
        price: vine.number().min(0),
        note: vine.string().optional(),
      }),
    ),
  });
}

export const jobs: Jobs = {
  flat() {
    const validator = vine.create({
      count: vine.number(),
      offset: vine.number(),
      ratio: vine.number(),
      name: vine.string(),
      text: vine.string(),
      active: vine.boolean(),
      owner: vine.object({ name: vine.string(), age: vine.number(), admin: vine.boolean() }),
    });
    return (input) => validator.validate(input);
  },
  order() {
    const validator = vine.create(orderSchema(false));
    return (input) => validator.validate(input);
  },
  errors() {
    const validator = vine.create(orderSchema(false));
    return async (input) =>
      ((await validator.tryValidate(input))[0]?.messages as { message: string }[]).map(({ message }) => message);
  },
  bound() {
    const validator = vine.withMetaData<Request>().create(orderSchema(true));
    return (input, meta) => validator.validate(input, { meta });
  },
};

import * as v from 'valibot';
import { ACTIONS, SKU, STATUSES, USUAL, type Call, type Jobs, type Request } from '../job.js';

function orderSchema(request: Request): v.GenericSchema {
  return v.object({
    id: v.pipe(v.string(), v.uuid()),
    email: v.pipe(v.string(), v.email()),
    status: v.picklist(STATUSES),
    currency: request === USUAL ? v.string() : v.optional(v.string(), request.currency),
    comment: v.optional(v.string()),
    giftWrap: v.optional(v.boolean()),
    address: v.object({
      street: v.string(),
      city: v.string(),
      country: v.picklist(request.countries),
      zip: v.optional(v.string()),
    }),
    lines: v.array(
      v.object({
        sku: v.pipe(v.string(), v.regex(SKU)),
        quantity: v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(request.maxQuantity)),
        price: v.pipe(v.number(), v.minValue(0)),
        note: v.optional(v.string()),
      }),
    ),
  });
}

function eventSchema(): v.GenericSchema {
  const integer = v.pipe(v.number(), v.integer());
  const instant = v.pipe(
    v.string(),
    v.isoTimestamp(),
    v.transform((text) => new Date(text)),
  );
  const user = v.object({
    id: integer,
    login: v.string(),
    type: v.picklist(['User', 'Bot', 'Organization']),
    site_admin: v.boolean(),
  });
  const label = v.object({ id: integer, name: v.string(), color: v.string() });
  const milestone = v.object({ id: integer, title: v.string(), creator: user, created_at: instant });
  const issue = v.object({
    number: integer,
    title: v.string(),
    body: v.nullable(v.string()),
    user,
    state: v.optional(v.picklist(['open', 'closed'])),
    labels: v.optional(v.array(label)),
    assignee: v.nullish(user),
    assignees: v.array(user),
    milestone: v.nullable(milestone),
    created_at: instant,
    closed_at: v.nullable(instant),
  });
  const common = {
    issue,
    repository: v.object({ id: integer, full_name: v.string(), private: v.boolean(), owner: user }),
    sender: user,
  };
  return v.variant('action', [
    v.object({ action: v.picklist(ACTIONS.plain), ...common }),
    v.object({ action: v.picklist(ACTIONS.assignee), ...common, assignee: user }),
    v.object({ action: v.picklist(ACTIONS.label), ...common, label }),
    v.object({ action: v.picklist(ACTIONS.milestone), ...common, milestone }),
  ]);
}

const parsing =
  (schema: v.GenericSchema): Call =>
  (input) =>
    v.parse(schema, input);

export const jobs: Jobs = {
  flat: () =>
    parsing(
      v.object({
        count: v.number(),
        offset: v.number(),
        ratio: v.number(),
        name: v.string(),
        text: v.string(),
        active: v.boolean(),
        owner: v.object({ name: v.string(), age: v.number(), admin: v.boolean() }),
      }),
    ),
  order: () => parsing(orderSchema(USUAL)),
  webhooks: () => parsing(eventSchema()),
  errors() {
    const schema = orderSchema(USUAL);
    return (input) => v.safeParse(schema, input).issues?.map(({ message }) => message);
  },
  // valibot has no per-call context, so the schema is made for each request.
  bound: () => (input, request) => v.parse(orderSchema(request), input),
};

import * as z from 'zod';
import { ACTIONS, SKU, STATUSES, USUAL, type Jobs, type Request } from '../job.js';

export function orderSchema(request: Request = USUAL, coerce = false): z.ZodType {
  const number = coerce ? z.coerce.number() : z.number();
  return z.object({
    id: z.uuid(),
    email: z.email(),
    status: z.enum(STATUSES),
    currency: request === USUAL ? z.string() : z.string().default(request.currency),
    comment: z.string().optional(),
    giftWrap: (coerce ? z.stringbool() : z.boolean()).optional(),
    address: z.object({
      street: z.string(),
      city: z.string(),
      country: z.enum(request.countries),
      zip: z.string().optional(),
    }),
    lines: z.array(
      z.object({
        sku: z.string().regex(SKU),
        quantity: number.int().min(1).max(request.maxQuantity),
        price: number.min(0),
        note: z.string().optional(),
      }),
    ),
  });
}

function flatSchema(): z.ZodType {
  return z.object({
    count: z.number(),
    offset: z.number(),
    ratio: z.number(),
    name: z.string(),
    text: z.string(),
    active: z.boolean(),
    owner: z.object({ name: z.string(), age: z.number(), admin: z.boolean() }),
  });
}

function eventSchema(): z.ZodType {
  const instant = z.iso.datetime({ offset: true }).transform((text) => new Date(text));
  const user = z.object({
    id: z.int(),
    login: z.string(),
    type: z.enum(['User', 'Bot', 'Organization']),
    site_admin: z.boolean(),
  });
  const label = z.object({ id: z.int(), name: z.string(), color: z.string() });
  const milestone = z.object({ id: z.int(), title: z.string(), creator: user, created_at: instant });
  const issue = z.object({
    number: z.int(),
    title: z.string(),
    body: z.string().nullable(),
    user,
    state: z.enum(['open', 'closed']).optional(),
    labels: z.array(label).optional(),
    assignee: user.nullish(),
    assignees: z.array(user),
    milestone: milestone.nullable(),
    created_at: instant,
    closed_at: instant.nullable(),
  });
  const common = {
    issue,
    repository: z.object({ id: z.int(), full_name: z.string(), private: z.boolean(), owner: user }),
    sender: user,
  };
  return z.discriminatedUnion('action', [
    z.object({ ...common, action: z.enum(ACTIONS.plain) }),
    z.object({ ...common, action: z.enum(ACTIONS.assignee), assignee: user }),
    z.object({ ...common, action: z.enum(ACTIONS.label), label }),
    z.object({ ...common, action: z.enum(ACTIONS.milestone), milestone }),
  ]);
}

export function zodJobs(finish: (schema: z.ZodType) => z.ZodType): Jobs {
  const parsing = (make: () => z.ZodType) => (): ((input: unknown) => unknown) => {
    const schema = finish(make());
    return (input) => schema.parse(input);
  };
  return {
    flat: parsing(flatSchema),
    order: parsing(orderSchema),
    webhooks: parsing(eventSchema),
    errors() {
      const schema = finish(orderSchema());
      return (input) => schema.safeParse(input).error?.issues.map(({ message }) => message);
    },
  };
}

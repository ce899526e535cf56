import * as z from 'zod';
import { COUNTRIES, SKU, STATUSES, type Jobs, type Request } from '../../job.js';
import { isWelcome, isWholeCents, post } from './user-code.js';

/** zod has no per-call context. Its fastest way is one schema whose rules read a variable set before each call. */
let current: Request;

function orderSchema({ scoped = false, admin = false, awaited = false } = {}): z.ZodType {
  const instant = z.iso.datetime({ offset: true }).transform((text) => new Date(text));
  const email = z.string().trim().toLowerCase().check(z.email());
  const quantity = z.int().min(1).max(100);
  return z
    .object({
      id: z.uuid(),
      email: awaited ? email.refine(isWelcome, 'This address is banned') : email,
      status: z.enum(STATUSES),
      currency: z.string().default('EUR'),
      comment: z.string().trim().optional(),
      giftWrap: z.boolean().optional(),
      placedAt: instant,
      deliverBy: instant,
      address: z.object({
        street: z.string(),
        city: z.string(),
        country: scoped ? z.string().refine((country) => current.countries.includes(country)) : z.enum(COUNTRIES),
        zip: z.string().optional(),
      }),
      lines: z.array(
        z.object({
          sku: z.string().toUpperCase().regex(SKU),
          quantity: scoped ? quantity.refine((value) => value <= current.maxQuantity, 'Too many') : quantity,
          price: z.number().min(0).refine(isWholeCents, 'Give whole cents'),
          note: z.string().optional(),
        }),
      ),
      ...(admin && { discount: z.int() }),
    })
    .refine((order) => order.placedAt < order.deliverBy, {
      error: 'Deliver after the order is placed',
      path: ['deliverBy'],
    });
}

export function zodJobs(finish: (schema: z.ZodType) => z.ZodType): Jobs {
  // No variable can add a field, so there is a schema for each kind of visitor.
  function byVisitor(awaited: boolean): (request: Request) => z.ZodType {
    const [forGuest, forAdmin] = [false, true].map((admin) => finish(orderSchema({ scoped: true, admin, awaited })));
    return (request) => ((current = request).admin ? forAdmin : forGuest);
  }
  return {
    rules() {
      const schema = finish(orderSchema());
      return (input) => schema.parse(input);
    },
    scoped() {
      const schemaFor = byVisitor(false);
      return (input, request) => schemaFor(request).parse(input);
    },
    awaited() {
      const schemaFor = byVisitor(true);
      return (input, request) => schemaFor(request).parseAsync(input);
    },
    request() {
      const schema = finish(orderSchema());
      return async (body) => schema.safeParse(await post(body).json()).data;
    },
  };
}

import * as v from 'valibot';
import { COUNTRIES, SKU, STATUSES, type Jobs, type Request } from '../../job.js';
import { isWelcome, isWholeCents } from './user-code.js';

/** valibot has no per-call context. Its fastest way is one schema whose rules read a variable set before each call. */
let current: Request;

const email = v.pipe(v.string(), v.trim(), v.toLowerCase(), v.email());
const instant = v.pipe(v.string(), v.isoTimestamp(), v.toDate());
const quantity = v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(100));

interface Dates {
  [field: string]: unknown;
  placedAt: Date;
  deliverBy: Date;
}

type Entries = v.ObjectEntries & Record<'placedAt' | 'deliverBy', typeof instant>;

function entries({ scoped = false, admin = false } = {}): Entries {
  return {
    id: v.pipe(v.string(), v.uuid()),
    email,
    status: v.picklist(STATUSES),
    currency: v.optional(v.string(), 'EUR'),
    comment: v.optional(v.pipe(v.string(), v.trim())),
    giftWrap: v.optional(v.boolean()),
    placedAt: instant,
    deliverBy: instant,
    address: v.object({
      street: v.string(),
      city: v.string(),
      country: scoped
        ? v.pipe(
            v.string(),
            v.check((country) => current.countries.includes(country)),
          )
        : v.picklist(COUNTRIES),
      zip: v.optional(v.string()),
    }),
    lines: v.array(
      v.object({
        sku: v.pipe(v.string(), v.toUpperCase(), v.regex(SKU)),
        quantity: scoped
          ? v.pipe(
              ...quantity.pipe,
              v.check((value) => value <= current.maxQuantity, 'Too many'),
            )
          : quantity,
        price: v.pipe(v.number(), v.minValue(0), v.check(isWholeCents, 'Give whole cents')),
        note: v.optional(v.string()),
      }),
    ),
    ...(admin && { discount: v.pipe(v.number(), v.integer()) }),
  };
}

const inOrder = v.forward<Dates, v.CheckIssue<Dates>, ['deliverBy']>(
  v.check((order) => order.placedAt < order.deliverBy, 'Deliver after the order is placed'),
  ['deliverBy'],
);

const orderSchema = (fields: Entries): v.GenericSchema =>
  v.pipe(v.object(fields) as v.GenericSchema<unknown, Dates>, inOrder);

/** Only the root and the one field are async, as valibot's guide advises. */
function awaitedSchema(fields: Entries): v.GenericSchemaAsync {
  const welcome = v.pipeAsync(...email.pipe, v.checkAsync(isWelcome, 'This address is banned'));
  return v.pipeAsync(v.objectAsync({ ...fields, email: welcome }) as v.GenericSchemaAsync<unknown, Dates>, inOrder);
}

/** No variable can add a field, so there is a schema for each kind of visitor. */
function byVisitor<S>(make: (fields: Entries) => S): (request: Request) => S {
  const [forGuest, forAdmin] = [false, true].map((admin) => make(entries({ scoped: true, admin })));
  return (request) => ((current = request).admin ? forAdmin : forGuest);
}

export const jobs: Jobs = {
  rules() {
    const schema = orderSchema(entries());
    return (input) => v.parse(schema, input);
  },
  scoped() {
    const schemaFor = byVisitor(orderSchema);
    return (input, request) => v.parse(schemaFor(request), input);
  },
  awaited() {
    const schemaFor = byVisitor(awaitedSchema);
    return (input, request) => v.parseAsync(schemaFor(request), input);
  },
};

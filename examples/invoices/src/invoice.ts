import { t, v, type Infer } from 'tamis';

/* The server and the browser share this file. */

const Line = t.object(
  {
    item: t.string({ trim: true }),
    quantity: t.integer({ initial: 1 }).check(v.range({ min: 1 })),
    price: t.money({ localized: true, unit: 'EUR' }).check(v.range({ min: 0 })),
  },
  { title: 'Line' },
);

const Payment = t.union(
  [
    t.object({ method: t.literal('transfer', { widget: 'radio' }), iban: t.string({ title: 'IBAN' }).check(v.iban()) }),
    t.object({ method: t.literal('later'), days: t.integer({ title: 'Days to pay', initial: 30 }) }),
  ],
  { by: 'method', labels: { transfer: 'Bank transfer', later: 'Pay later' } },
);

export const Invoice = t.object({
  number: t.integer({ readOnly: true, description: 'Given when the invoice is saved.' }),
  customer: t.string({ trim: true }),
  isCompany: t.boolean({ title: 'The customer is a company' }),
  vatNumber: t.string({ title: 'VAT number', onlyIf: (invoice: { isCompany: boolean }) => invoice.isCompany }),
  lines: t.array(Line).check(v.length({ min: 1, max: 20 })),
  payment: Payment,
  attachment: t.file({ maxSize: 2_000_000 }).optional(),
});

export type Invoice = Infer<typeof Invoice>;

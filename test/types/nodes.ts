import type { Decimal } from 'decimal.js';
import { deferred, drop, rule, t, v, type Infer, type SchemaNode } from 'tamis';
import { Form } from 'tamis/forms';
import { same } from './same';

enum Size {
  Small,
  Large,
}
declare function value<T>(node: SchemaNode<T>): T;

same<string>()(value(t.string().check(v.email(), (text) => text.length > 0)));
same<string | null>()(value(t.string({ nullable: true })));
same<number | undefined>()(value(t.integer({ missing: drop })));
same<number>()(value(t.integer().optional(1)));
same<number | null>()(value(t.integer().optional(null)));
same<string>()(value(t.string().optional(deferred((c) => c.text as string))));
same<string[]>()(value(t.array(t.string().optional()).optional([])));
same<bigint>()(value(t.bigint()));
same<Decimal>()(value(t.money()));
same<Date>()(value(t.dateTime()));
same<string>()(value(t.dateParts()));
same<File>()(value(t.file()));
same<'a' | 2>()(value(t.enum(['a', 2])));
same<Size>()(value(t.enum(Size)));
same<Set<boolean>>()(value(t.set(t.boolean())));
same<number[]>()(value(t.joined(t.number())));
same<[string, number]>()(value(t.tuple([t.date(), t.integer()])));
same<Record<string, number>>()(value(t.record(t.integer())));
same<Partial<Record<'a', number>>>()(value(t.record(t.integer(), { key: t.literal('a') })));
same<string | number>()(value(t.union([t.string(), t.integer()])));
same<URL>()(
  value(t.custom({ deserialize: (input, check) => (URL.canParse(input) ? new URL(input) : check.error('No')) })),
);
same<boolean>()(value(t.custom({ deserialize: (input): boolean => input === 1 })));
same<string>()(
  value(t.compound({ a: t.integer() }, { compose: ({ a }) => a.toFixed(), explode: (text) => ({ a: text.length }) })),
);

const order = t.object({ id: t.integer(), note: t.string().optional(), lines: t.array(t.object({ sku: t.string() })) });
same<{ id: number; lines: { sku: string }[]; note?: string | undefined }>()({} as Infer<typeof order>);
same<number>()(value(order.get('id')));
same<boolean>()(value(order.add('paid', t.boolean())).paid);
order.serialize({ lines: [{}] });
export const anyNode: SchemaNode = order;
t.string().check(rule({ params: { min: deferred(() => 1) }, test: (text: string, { min }) => text.length > min }));

// @ts-expect-error: a misspelt option
t.string({ trimm: true });
// @ts-expect-error: a number is no email address
t.integer().check(v.email());
// @ts-expect-error: the id is a number
order.serialize({ id: '1' });
// @ts-expect-error: it was removed
void value(order.without('id')).id;

const form = Form.blank(order);
same<string | undefined>()(form.get('lines.0.sku').value);
same<string | undefined>()(form.find('lines.*.sku')[0].value);
same<{ sku: string } | undefined>()(form.get('lines').push().value);
if (form.validate()) same<number>()(form.value.id);
else same<number | undefined>()(form.get('id').value);

// What a client may and may not write, by the generated types.
import type { components } from './generated';

type NewOrder = components['schemas']['NewOrder'];
type Order = components['schemas']['Order'];

const order: NewOrder = {
  password: 'secret',
  quantity: 2,
  status: 'open',
  note: null,
  prices: { tea: 4.5 },
  payment: { kind: 'card', number: '4242' },
  category: { name: 'Drinks', children: [{ name: 'Tea', children: [] }] },
};

export const accepted: NewOrder[] = [
  { ...order, note: undefined },
  { ...order, payment: { kind: 'transfer', iban: 'NO93' } },
];

export const refused: NewOrder[] = [
  // @ts-expect-error A read-only field is no input.
  { ...order, id: 1 },
  // @ts-expect-error It is not one of the choices.
  { ...order, status: 'lost' },
  // @ts-expect-error Only the note is nullable.
  { ...order, quantity: null },
  // @ts-expect-error A record's values keep their type.
  { ...order, prices: { tea: '4.5' } },
  // @ts-expect-error The tag chooses the variant.
  { ...order, payment: { kind: 'card', iban: 'NO93' } },
  // @ts-expect-error A recursive part is typed at every level.
  { ...order, category: { name: 'Drinks', children: [{ name: 1, children: [] }] } },
];

export const idOf = (stored: Order): number => stored.id;
// @ts-expect-error A write-only field is no output.
export const passwordOf = (stored: Order): unknown => stored.password;

// The inputs that a feature is timed on, and the proof that it reads them rightly.
import assert from 'node:assert/strict';
import { Invalid } from 'tamis';
import { many, order } from '../inputs.js';
import { Turns, type Cliff } from './cliff.js';

export type Order = ReturnType<typeof order>;

const forLine = (given: unknown, index: number): unknown =>
  given instanceof Turns ? given.values[index % given.values.length] : given;

function withExtra(plain: Order, key: string, given: unknown): Order {
  const lines = plain.lines.map((line, index) => {
    const extra = forLine(given, index);
    return extra === undefined ? line : { ...line, [key]: extra };
  });
  return { ...plain, lines };
}

export function inputsOf({ input, key = 'extra' }: Cliff): Order[] {
  if (!(input instanceof File)) return many(() => withExtra(order(), key, input)) as Order[];
  // JSON cannot hold a file, so that takes the place of a null. In Node 20, copies made by spread would share no layout.
  const orders = many(() => withExtra(order(), key, null)) as Order[];
  for (const { lines } of orders) for (const line of lines) line[key] = input;
  return orders;
}

/** Checks what was read from each input against the plain order with the feature's `value`. */
export function checkResults(cliff: Cliff, results: readonly unknown[]): void {
  const value = 'value' in cliff ? cliff.value : cliff.input;
  for (const [index, plain] of (many(order) as Order[]).entries()) {
    const result = results[index] as Order;
    const fields = { ...result, address: { ...result.address }, lines: result.lines.map((line) => ({ ...line })) };
    assert.deepEqual(fields, withExtra(plain, 'extra', value));
  }
  assert.ok(cliff.happened?.() ?? true, 'The feature had no effect.');
}

/** Checks that a valid order is refused once its first line is changed as `refuses` says. */
export async function checkRefusal(cliff: Cliff, read: (input: Order) => unknown): Promise<void> {
  // A feature that refuses nothing of its own still meets one invalid order, so that all processes have the same past.
  const { refuses = { quantity: 0 }, saying = /./ } = cliff;
  const [input] = inputsOf(cliff);
  Object.assign(input.lines[0], refuses);
  await assert.rejects(
    async () => read(input),
    (error) => error instanceof Invalid && saying.test(error.issues[0].message),
    `A line with ${JSON.stringify(refuses)} must be refused, with a message that matches ${saying}.`,
  );
}

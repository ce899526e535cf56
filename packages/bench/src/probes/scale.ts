// Time: the same total of items or pairs, in calls of one size, with every result kept. Memory: one call of that size.
import { Field, schemaOf, t } from 'tamis';

class Row {
  @Field(t.string()) name!: string;
  @Field(t.integer()) count!: number;
}

const rows = t.array(schemaOf(Row));
const [kind, size] = [process.argv[2], Number(process.argv[3])];
const TOTAL = 1_000_000;

const make = (length: number): unknown =>
  kind === 'items'
    ? Array.from({ length }, (_, count) => ({ name: 'row', count }))
    : Buffer.from(
        Array.from({ length: length / 2 }, (_, index) => `${index}.name=row&${index}.count=${index}`).join('&'),
      ).toString();
const read = (input: unknown): unknown[] =>
  rows.deserialize(kind === 'items' ? input : rows.unflatten(input as string));

for (let i = 0; i < 2000; i++) read(make(100));
if (process.argv[4] === 'bytes') {
  // The young generation is made too large for a collection to come, so all that the call allocates is its peak.
  const input = make(size);
  gc!();
  const before = process.memoryUsage().heapUsed;
  const { length } = read(input);
  console.log(JSON.stringify({ bytes: (process.memoryUsage().heapUsed - before) / size, length }));
} else {
  const inputs = Array.from({ length: TOTAL / size }, () => make(size));
  gc!();
  const start = performance.now();
  const { length } = inputs.map(read);
  console.log(JSON.stringify({ ns: ((performance.now() - start) * 1e6) / TOTAL, length }));
}

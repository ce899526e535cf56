import { Field, Schema, t } from 'tamis';
import { VARIETY, many, order } from '../inputs.js';
import { USUAL } from '../job.js';
import { jobs } from '../libraries/tamis.js';

const others = Array.from({ length: Number(process.argv[2]) }, () => {
  class Other extends Schema {
    @Field(t.string()) name!: string;
  }
  return Other.deserialize({ name: 'other' });
});

const call = jobs.order!();
const inputs = many(order) as never[];
const kept: unknown[] = [];
const times = Array.from({ length: 40 }, () => {
  const start = performance.now();
  for (let i = 0; i < 20_000; i++) kept[i % VARIETY] = call(inputs[i % VARIETY], USUAL);
  return (performance.now() - start) * 50;
});
console.log(JSON.stringify({ ns: Math.min(...times), others: others.length }));

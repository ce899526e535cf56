import { many, order } from '../inputs.js';
import { USUAL } from '../job.js';
import { jobs } from '../libraries/tamis.js';

const call = jobs.bound!();
const [input] = many(order) as never[];

function heapAfter(binds: number): number {
  for (let i = 0; i < binds; i++) call(input, { ...USUAL, maxQuantity: 100 + i });
  gc!();
  return process.memoryUsage().heapUsed;
}

const before = heapAfter(100_000);
console.log(JSON.stringify({ kilobytes: (heapAfter(1_000_000) - before) / 1000 }));

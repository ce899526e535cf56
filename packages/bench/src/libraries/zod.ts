import type { Jobs } from '../job.js';
import { orderSchema, zodJobs } from './zod-schemas.js';

export const jobs: Jobs = {
  ...zodJobs((schema) => schema),
  // zod has no per-call context, so the schema is made for each request. Generating code for one use would only slow it.
  bound: () => (input, request) => orderSchema(request).parse(input, { jitless: true }),
};

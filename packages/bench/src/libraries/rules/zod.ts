import type { Jobs } from '../../job.js';
import { zodJobs } from './zod-schemas.js';

export const jobs: Jobs = zodJobs((schema) => schema);

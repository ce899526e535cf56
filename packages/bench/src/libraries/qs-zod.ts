import qs from 'qs';
import * as z from 'zod';
import { USUAL, type Jobs } from '../job.js';
import { orderSchema } from './zod-schemas.js';

export const jobs: Jobs = {
  urlencoded() {
    const schema = z.compile(orderSchema(USUAL, true));
    return (text) => schema.parse(qs.parse(text, { allowDots: true }));
  },
};

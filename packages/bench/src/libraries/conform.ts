import { parseWithZod } from '@conform-to/zod/v4';
import type { Call, Jobs } from '../job.js';
import { orderSchema } from './zod-schemas.js';

function parse(): Call {
  const schema = orderSchema();
  return (text) => {
    const submission = parseWithZod(new URLSearchParams(text), { schema });
    return submission.status === 'success' ? submission.value : undefined;
  };
}

export const jobs: Jobs = { urlencoded: parse, form: parse };

import * as z from 'zod';

export function declareAndUse(input: unknown): object {
  return z
    .object({
      name: z.string().min(1),
      email: z.email(),
      age: z.int().min(0),
      active: z.boolean(),
      tags: z.array(z.string()),
      note: z.string().optional(),
    })
    .parse(input);
}

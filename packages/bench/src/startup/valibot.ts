import * as v from 'valibot';

export function declareAndUse(input: unknown): object {
  const person = v.object({
    name: v.pipe(v.string(), v.minLength(1)),
    email: v.pipe(v.string(), v.email()),
    age: v.pipe(v.number(), v.integer(), v.minValue(0)),
    active: v.boolean(),
    tags: v.array(v.string()),
    note: v.optional(v.string()),
  });
  return v.parse(person, input);
}

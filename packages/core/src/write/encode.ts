import type { Plan } from '../binding/plan.js';

/** Takes a codec's value back through its decoders: from the one before `from` down to the one at `to`. */
export function encodeValue(plan: Plan, value: unknown, from = Infinity, to = 0): unknown {
  return plan.decoders
    .slice(to, from)
    .reduceRight(
      (held, { options }) => (held == null ? held : (options.encode as (value: unknown) => unknown)(held)),
      value,
    );
}

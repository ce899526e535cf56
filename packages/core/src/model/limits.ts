import { SchemaError } from '../issues/schema-error.js';

/** How much input one call accepts. The first breach ends it with the issue `limit_exceeded`. */
export interface Limits {
  /** Containers inside one another. */
  depth: number;
  /** Items of one list, set or record. */
  items: number;
  issues: number;
  warnings: number;
  /** Pairs of flat input. */
  pairs: number;
  /** Digits of number text, and the size of a decimal's exponent. */
  digits: number;
}

export const DEFAULT_LIMITS: Readonly<Limits> = {
  depth: 128,
  items: 1_000_000,
  issues: 1000,
  warnings: 100_000,
  pairs: 100_000,
  digits: 1000,
};

export function limitsOf(given: Partial<Limits> | undefined): Readonly<Limits> {
  if (given === undefined) return DEFAULT_LIMITS;
  const limits = { ...DEFAULT_LIMITS };
  for (const name of Object.keys(given)) {
    const max: unknown = given[name as keyof Limits];
    if (max === undefined) continue;
    if (!Object.hasOwn(limits, name) || typeof max !== 'number' || !(max >= 0)) {
      throw new SchemaError(
        `limits.${name} is not a limit with a size. Give a number for any of: ${Object.keys(limits).join(', ')}.`,
      );
    }
    limits[name as keyof Limits] = max;
  }
  return limits;
}

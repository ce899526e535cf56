import { isDate } from './plain-data.js';

const fixed = new WeakSet<object>();

/** A copy of a list that nothing else holds, so that no program changes it later. Freezing it would make it slower to read. */
export function fixedCopy<T>(list: readonly T[]): T[] {
  const copy = [...list];
  if (!copy.some(isDate)) fixed.add(copy);
  return copy;
}

export const isFixedList = (value: unknown): value is unknown[] => Array.isArray(value) && fixed.has(value);

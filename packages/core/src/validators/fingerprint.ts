import type { Site } from '../engine/site.js';
import { isA, isDate, isObject, isRecord, isSet } from '../nodes/plain-data.js';

/** A function whose text is the same exactly for equal values, so that a list is compared in one pass. */
export function fingerprinter(site: Site): (value: unknown) => string {
  const identities = new Map<unknown, number>();
  const print = (value: unknown, depth: number): string => {
    if (typeof value === 'string') return JSON.stringify(value);
    if (!isObject(value) && typeof value !== 'function') return String(value);
    if (depth >= site.run.limits.depth) site.halt('depth');
    const inner = (part: unknown): string => print(part, depth + 1);
    if (Array.isArray(value)) return `[${value.map(inner).join()}]`;
    if (isSet(value)) return `<${[...value].map(inner).sort().join()}>`;
    if (isDate(value) || isA(value, 'Decimal')) return `(${String(value.valueOf())})`;
    if (!isRecord(value)) return `#${identities.get(value) ?? identities.set(value, identities.size).size - 1}`;
    const keys = Object.keys(value).filter((key) => value[key] !== undefined);
    return `{${keys
      .sort()
      .map((key) => `${JSON.stringify(key)}:${inner(value[key])}`)
      .join()}}`;
  };
  return (value) => print(value, site.depth);
}

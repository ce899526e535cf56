import { isKeywords, type Keywords, type TypeName } from './keywords.js';

export function isContainer(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

/** The narrowest JSON type of a value. What JSON cannot hold has none. */
export function typeOf(value: unknown): TypeName | undefined {
  if (typeof value === 'string') return 'string';
  if (typeof value === 'boolean') return 'boolean';
  if (typeof value === 'number')
    return Number.isInteger(value) ? 'integer' : Number.isFinite(value) ? 'number' : undefined;
  return value === null ? 'null' : Array.isArray(value) ? 'array' : isKeywords(value) ? 'object' : undefined;
}

/** A key that holds `undefined` is not there, as in JSON. */
export const holds = (object: Keywords, name: string): boolean =>
  object[name] !== undefined && Object.hasOwn(object, name);

export const keysOf = (object: Keywords): string[] => Object.keys(object).filter((name) => object[name] !== undefined);

/** Equality of JSON values. It goes no deeper than `known`, which is from the document. */
export function equals(known: unknown, given: unknown): boolean {
  if (!isContainer(known)) return known === given;
  if (Array.isArray(known))
    return (
      Array.isArray(given) && given.length === known.length && known.every((item, index) => equals(item, given[index]))
    );
  const entries = Object.entries(known);
  return (
    isKeywords(given) &&
    Object.keys(given).length === entries.length &&
    entries.every(([name, member]) => Object.hasOwn(given, name) && equals(member, given[name]))
  );
}

/** What the input would have been as exact JSON: the converted value, with the keys that were dropped from it. */
export function asSent(value: unknown, input: unknown): unknown {
  if (value === input) return value;
  if (Array.isArray(value))
    return Array.isArray(input) && input.length === value.length
      ? value.map((item, index) => asSent(item, input[index]))
      : value;
  if (!isKeywords(value) || !isKeywords(input)) return value;
  const isBlank = (sent: unknown): boolean => sent == null || (typeof sent === 'string' && sent.trim() === '');
  return Object.fromEntries([
    ...Object.entries(input).filter(([, sent]) => !isBlank(sent)),
    ...keysOf(value).map((name) => [name, asSent(value[name], holds(input, name) ? input[name] : undefined)]),
  ]);
}

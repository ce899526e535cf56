/** An object that holds its data under keys. */
export type Keyed = Record<string, unknown>;

/** True of plain objects and class instances, and false of arrays, dates, sets and files. */
export function isKeyed(value: unknown): value is Keyed {
  return Object.prototype.toString.call(value) === '[object Object]';
}

/** Reads an own key, so that a field named `constructor` finds nothing inherited. */
export function getOwn(source: unknown, key: string): unknown {
  return isKeyed(source) && Object.hasOwn(source, key) ? source[key] : undefined;
}

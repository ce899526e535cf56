/** An object that holds its data under keys. */
export type Keyed = Record<string, unknown>;

/** True of plain objects and class instances, and false of arrays, dates, sets and files. */
export function isKeyed(value: unknown): value is Keyed {
  return Object.prototype.toString.call(value) === '[object Object]';
}

/** True of a Map of any realm. */
export function isMap(value: unknown): value is Map<unknown, unknown> {
  return Object.prototype.toString.call(value) === '[object Map]';
}

/** Reads an own key, so that a field named `constructor` finds nothing inherited. */
export function getOwn(source: unknown, key: string): unknown {
  return isKeyed(source) && Object.hasOwn(source, key) ? source[key] : undefined;
}

/** A Map's entries under the texts of their keys. Undefined unless those are primitives with distinct texts. */
export function entriesAsObject(map: ReadonlyMap<unknown, unknown>): Keyed | undefined {
  if ([...map.keys()].some((key) => typeof key === 'object')) return undefined;
  const entries = Object.fromEntries([...map].map(([key, value]) => [String(key), value]));
  return Object.keys(entries).length === map.size ? entries : undefined;
}

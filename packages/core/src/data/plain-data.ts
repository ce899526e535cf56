/** An object read or written by key. */
export type Keyed = Record<string | number, unknown>;

export function isObject(value: unknown): value is Keyed {
  return typeof value === 'object' && value !== null;
}

const tagOf = (value: unknown): string => Object.prototype.toString.call(value);

/** The built-in kind of a value, such as `Date`. Unlike `instanceof`, it holds across realms such as jest's. */
export function kindOf(value: unknown): string {
  return tagOf(value).slice(8, -1);
}

export function isA(value: unknown, kind: string): boolean {
  return tagOf(value) === `[object ${kind}]`;
}

// These three are asked often, so they spare the text that `isA` builds at each call.
export function isDate(value: unknown): value is Date {
  return typeof value === 'object' && tagOf(value) === '[object Date]';
}

export function isSet(value: unknown): value is Set<unknown> {
  return typeof value === 'object' && tagOf(value) === '[object Set]';
}

export function isMap(value: unknown): value is Map<unknown, unknown> {
  return typeof value === 'object' && tagOf(value) === '[object Map]';
}

/** Whether two inputs say the same, whatever the order of their keys. Past `depth` levels, they count as different. */
export function isSameData(a: unknown, b: unknown, depth: number): boolean {
  if (a === b) return true;
  const alike = depth > 0 && ((Array.isArray(a) && Array.isArray(b)) || (isRecord(a) && isRecord(b)));
  return alike && Object.keys({ ...a, ...b }).every((key) => isSameData(getOwn(a, key), getOwn(b, key), depth - 1));
}

/** An object that holds its data in keys: no array, Date, Map or file. */
export function isRecord(value: unknown): value is Keyed {
  return isObject(value) && tagOf(value) === '[object Object]';
}

/** A record that no class made. */
export function isPlain(value: unknown): value is Keyed {
  if (!isRecord(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

export function isBlank(value: unknown): boolean {
  if (typeof value !== 'string') return false;
  // Most text starts with a visible ASCII character, and need not be trimmed to tell.
  const first = value.length > 0 ? value.charCodeAt(0) : 0;
  return (first <= 32 || first >= 127) && value.trim() === '';
}

export function getOwn(source: object, key: string | number): unknown {
  return Object.hasOwn(source, key) ? (source as Keyed)[key] : undefined;
}

const HIGHEST_INDEX = 2 ** 32 - 2;

/** V8 gives `{}` a table of a thousand slots for the one key `999`, unless the object has once held a far higher index. */
function expectSparseKeys(target: object): void {
  if (!(HIGHEST_INDEX in target) && Reflect.set(target, HIGHEST_INDEX, 0)) delete (target as Keyed)[HIGHEST_INDEX];
}

/** As `setOwn`, for a key that the sender chose. */
export function setSentKey(target: object, key: string, value: unknown): void {
  if (key.charCodeAt(0) < 58 && +key > 16 && !(+key - 1 in target)) expectSparseKeys(target);
  setOwn(target, key, value);
}

/** Assigns, except that `__proto__` is a key like any other. */
export function setOwn(target: object, key: string | number, value: unknown): void {
  if (key === '__proto__')
    Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
  else (target as Keyed)[key] = value;
}

export function mapValues(source: object, change: (value: unknown, key: string) => unknown): Keyed {
  const result: Keyed = {};
  for (const [key, value] of Object.entries(source)) setOwn(result, key, change(value, key));
  return result;
}

const isBlob = (value: unknown): value is Keyed =>
  isObject(value) && (typeof value.arrayBuffer === 'function' ? typeof value.size === 'number' : isA(value, 'File'));

/** By shape, since Bun tags its files as `Blob`. Parsed data holds no function, and so cannot pass as one. */
export function isFile(value: unknown): value is File {
  return isBlob(value) && typeof value.name === 'string' && typeof value.type === 'string';
}

/** A file input in which nothing was chosen: no content, and no name. Next.js turns the missing name into text. */
export function isUntouchedFile(value: unknown): boolean {
  return isBlob(value) && value.size === 0 && (!value.name || value.name === 'undefined');
}

/** Reads a property of a value, through getters, but never one that every object has. */
export function propertyOf(value: Keyed, key: string): unknown {
  const found = value[key];
  return (typeof found === 'function' || key === '__proto__') && !Object.hasOwn(value, key) ? undefined : found;
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return isObject(value) && typeof value.then === 'function';
}

/** An array of only strings and finite numbers. */
export function isListOfPlainValues(value: unknown): value is (string | number)[] {
  if (!Array.isArray(value)) return false;
  for (let i = 0; i < value.length; i++) if (typeof value[i] !== 'string' && !Number.isFinite(value[i])) return false;
  return true;
}

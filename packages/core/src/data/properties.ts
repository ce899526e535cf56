import { ancestorsOf } from './ancestry.js';
import { setOwn, type Keyed } from './plain-data.js';

/* Changing what an object shows under a key, whether a plain property or an accessor holds it, without calling a setter. */

/** The getter and setter that serve a key, on the object or a prototype. Undefined for a plain property. */
export function accessorOf(target: object, key: string): PropertyDescriptor | undefined {
  if (!(key in target) || key === '__proto__') return undefined;
  for (let holder: object | null = target; holder; holder = Object.getPrototypeOf(holder) as object | null) {
    const found = Object.getOwnPropertyDescriptor(holder, key);
    if (found) return 'value' in found ? undefined : found;
  }
  return undefined;
}

/** The keys that an object's classes serve with a getter and a setter. */
export function accessorKeysOf(target: object): string[] {
  return ancestorsOf(target).flatMap((prototype) =>
    Object.getPrototypeOf(prototype) === null
      ? []
      : Object.getOwnPropertyNames(prototype).filter((key) => Object.getOwnPropertyDescriptor(prototype, key)!.set),
  );
}

/** Gives the function that puts a key of an object back as it is now. */
export function restorer(target: object, key: string): () => void {
  const own = Object.getOwnPropertyDescriptor(target, key);
  return () => void (own ? Reflect.defineProperty(target, key, own) : Reflect.deleteProperty(target, key));
}

/** Makes a key read as `value` and leaves it out of spreads and loops, until something is assigned to it. False if the key cannot be redefined. */
export function hide(target: object, key: string, value: unknown): boolean {
  const restore = restorer(target, key);
  return Reflect.defineProperty(target, key, {
    configurable: true,
    enumerable: false,
    get: () => value,
    set(next: unknown) {
      restore();
      setOwn(target, key, next);
    },
  });
}

function givesNothing(target: object, key: string): boolean {
  try {
    return !Object.hasOwn(target, key) && (target as Keyed)[key] === undefined;
  } catch {
    return false;
  }
}

/** Makes a key read as undefined, whatever an initialiser put there. A getter with no setter is left to compute. */
export function unset(target: object, key: string): void {
  const accessor = accessorOf(target, key);
  // An accessor that gives nothing is left alone, so that an ORM can still fill it by other means.
  const done = accessor
    ? !accessor.set || givesNothing(target, key) || hide(target, key, undefined)
    : Reflect.deleteProperty(target, key);
  // A sealed instance keeps its keys, as does one that MobX observes.
  if (!done) Reflect.set(target, key, undefined);
}

/** Deletes an own key that holds undefined, unless it is an accessor, which would be lost with it. */
export function dropEmpty(target: object, key: string): void {
  const own = Object.hasOwn(target, key) ? Object.getOwnPropertyDescriptor(target, key) : undefined;
  if (own?.writable && own.value === undefined) Reflect.deleteProperty(target, key);
}

/** Shows a value that no setter may be given, because it is invalid or not yet judged. */
export function show(target: object, key: string, value: unknown): void {
  if (!accessorOf(target, key)) setOwn(target, key, value);
  else Reflect.defineProperty(target, key, { value, configurable: true, enumerable: true, writable: true });
}

/** Shows a value for now, or with none only holds the key's place in the order. It gives the function that undoes this. */
export function showForNow(target: object, key: string, value: unknown): () => void {
  const isNew = !Object.hasOwn(target, key) && !accessorOf(target, key);
  const restore = isNew ? () => setOwn(target, key, undefined) : restorer(target, key);
  if (isNew || value !== undefined) show(target, key, value);
  return restore;
}

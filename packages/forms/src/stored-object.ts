import { isKeyed, type Keyed } from './keyed.js';
import { getMember, hasMember, isInstance } from './members.js';
import type { Position } from './position.js';
import { isKnownRow } from './row-origins.js';
import { isSameLeaf } from './same-value.js';
import { changedVariant } from './stored.js';
import { isPrepared } from './values.js';

/* An edit goes into the stored object, which keeps its class and all that the schema does not declare. */

/** Assigns, except that `__proto__` is a key like any other. */
export function assign(target: object, key: string, value: unknown): void {
  if (key === '__proto__')
    Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
  else (target as Keyed)[key] = value;
}

function copyOf(source: Keyed): Keyed {
  const copy = Object.create(Object.getPrototypeOf(source) as object | null) as Keyed;
  for (const key of Reflect.ownKeys(source)) {
    const property = Object.getOwnPropertyDescriptor(source, key)!;
    Object.defineProperty(copy, key, {
      ...property,
      configurable: true,
      ...('value' in property && { writable: true }),
    });
  }
  return copy;
}

/**
 * An object with some properties changed, where `undefined` clears one. Plain data may be shared, so it is copied.
 * An instance is changed in place, since a copy would lack its private state and be a stranger to its ORM.
 */
export function withChanges(object: Keyed, parts: ReadonlyMap<string, unknown>): Keyed {
  const changes = [...parts].filter(([key, part]) => !isSameLeaf(part, getMember(object, key)));
  if (changes.length === 0) return object;
  const result = isInstance(object) && !Object.isFrozen(object) ? object : copyOf(object);
  for (const [key, part] of changes) {
    if (part === undefined && !isInstance(object)) delete result[key];
    else assign(result, key, part);
  }
  return result;
}

/** Whether `held` is certainly the object that a position edits. */
export function isEditOf(position: Position, held: unknown): held is Keyed {
  const { node, variant, parent } = position;
  if (variant.kind !== 'object' || !isKeyed(held) || changedVariant(position, held)) return false;
  // With no discriminator, nothing says that the stored object is of this variant.
  if (node.shape === 'union' && node.options.by === undefined) return false;
  return parent?.variant.shape !== 'list' || isKnownRow(position);
}

/** What a new value has beside its fields: all that a preparer added, and the initialisers that `held` lacks. */
export function extrasOf(position: Position, value: Keyed, held: Keyed): [string, unknown][] {
  const isInitialiser = (key: string): boolean =>
    isInstance(value) && (!isPrepared(position) || new (value.constructor as new () => Keyed)()[key] !== undefined);
  return Object.entries(value).filter(
    ([key, part]) => part !== undefined && !position.variant.has(key) && !(hasMember(held, key) && isInitialiser(key)),
  );
}

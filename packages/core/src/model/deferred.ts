import { SchemaError } from '../issues/schema-error.js';
import type { SchemaNode } from './schema-node.js';
import { isPlain, mapValues } from '../data/plain-data.js';
import { infoOf } from './rule-info.js';
import type { Slot } from '../binding/tasks.js';

/** A value that `bind` works out from its context. Made by `deferred`. */
export class Deferred<T> {
  /** @internal Where its value is kept, when that cannot depend on the node. */
  slot: Slot | undefined = undefined;

  /** @internal Where it is kept for each node, when it can. Weak, since a node and a deferred value may each outlive the other. */
  slots: WeakMap<object, Slot> | undefined = undefined;

  /** @internal */
  constructor(resolve: (context: never, node: SchemaNode) => T) {
    this.resolve = resolve;
  }

  readonly resolve: (context: never, node: SchemaNode) => T;
}

/** A value, or one that is deferred. */
export type Deferrable<T> = T | Deferred<T>;

/** Stands for a value that depends on the request: an option, a validator, an argument or a whole field. */
// An untyped context is the caller's choice; `unknown` would force a cast in every one-line function.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export function deferred<const T, C = any>(resolve: (context: C, node: SchemaNode) => T): Deferred<T> {
  if (typeof resolve !== 'function')
    throw new SchemaError('deferred() was given no function. Write deferred((context) => value).');
  return new Deferred(resolve);
}

// Deep enough for a list of choices inside a rule's params; `meta` may be huge or cyclic.
const SEARCH_DEPTH = 3;
const NONE: readonly never[] = [];

/** Replaces the deferred values in an option. Parts that hold none keep their identity. */
export function substitute(
  value: unknown,
  resolve: (late: Deferred<unknown>) => unknown,
  depth = SEARCH_DEPTH,
): unknown {
  if (value instanceof Deferred) {
    const given = resolve(value);
    return given === value ? value : substitute(given, resolve);
  }
  const info = infoOf(value);
  if (info) {
    const parts = substitute(info.parts, resolve);
    return parts === info.parts
      ? value
      : Object.assign(info.rebuild!(parts as never), { origin: (value as { origin?: unknown }).origin ?? value });
  }
  if (depth === 0 || !(Array.isArray(value) || isPlain(value))) return value;
  let changed = false;
  const change = (item: unknown): unknown => {
    if (typeof item !== 'object' && typeof item !== 'function') return item;
    const next = substitute(item, resolve, depth - 1);
    changed ||= next !== item;
    return next;
  };
  const result = Array.isArray(value) ? value.map(change) : mapValues(value, change);
  return changed ? result : value;
}

/** Adds the deferred values that `substitute` would meet to a list, which is made only if there are any. */
function search(value: unknown, depth: number, found?: Deferred<unknown>[]): Deferred<unknown>[] | undefined {
  if (typeof value !== 'object') return infoOf(value) ? search(infoOf(value)!.parts, SEARCH_DEPTH, found) : found;
  if (value instanceof Deferred) return found ? (found.push(value), found) : [value];
  if (value !== null && 'slot' in value && typeof (value as Partial<Deferred<unknown>>).resolve === 'function')
    throw new SchemaError(
      'A value was deferred with another installed copy of tamis. Install one copy: run "npm dedupe".',
    );
  const items = depth === 0 ? NONE : Array.isArray(value) ? value : isPlain(value) ? Object.values(value) : NONE;
  let all = found;
  for (let i = 0; i < items.length; i++) all = search(items[i], depth - 1, all);
  return all;
}

/** The deferred values in an option. */
export function deferredIn(value: unknown): readonly Deferred<unknown>[] {
  return search(value, SEARCH_DEPTH) ?? NONE;
}

export function holdsDeferred(value: unknown): boolean {
  return search(value, SEARCH_DEPTH) !== undefined;
}

/** What a type or a validator makes of a whole argument that is deferred. Null gives none. */
export function whenResolved(
  argument: Deferred<unknown>,
  owner: string,
  make: (resolved: never) => unknown,
): Deferred<unknown> {
  return new Deferred((context, node) => {
    const resolved = argument.resolve(context, node);
    if (resolved === undefined)
      throw new SchemaError(
        `The argument of ${owner} is deferred and gave undefined. Check the context, or return null to mean none.`,
      );
    return resolved === null ? null : make(resolved as never);
  });
}

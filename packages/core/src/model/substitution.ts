import { isPlain, mapValues } from '../data/plain-data.js';
import { SchemaError } from '../issues/schema-error.js';
import { Deferred } from './deferred.js';
import { isArgument, type OptionValues } from './options.js';
import { infoOf } from './rule-info.js';

// Deep enough for a list of choices inside a rule's params; `meta` may be huge or cyclic.
const SEARCH_DEPTH = 3;

const NONE: readonly never[] = [];

/** Replaces the deferred values in an option. Parts that hold none keep their identity. */
export function substitute(
  value: unknown,
  resolve: (deferred: Deferred<unknown>) => unknown,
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

export function hasDeferredArguments(options: OptionValues): boolean {
  return Object.keys(options).some((option) => isArgument(option) && holdsDeferred(options[option]));
}

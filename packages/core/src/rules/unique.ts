import { isObject, isRecord, isSet } from '../data/plain-data.js';
import type { Deferrable } from '../model/deferred.js';
import { fingerprinter } from './fingerprint.js';
import { makeRule, type RuleType } from './make-rule.js';
import type { Rule, RuleOptions } from './rule.js';

// Items are typed by the key function's author.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Key = string | ((item: any) => unknown) | null;

type Items = readonly unknown[] | ReadonlySet<unknown>;

/** Comparing each pair beats a set up to about here. */
const COMPARED = 16;

const partOf = (item: unknown, key: string | null | undefined): unknown =>
  key == null ? item : isObject(item) ? item[key] : undefined;

/** Whether a list's items, or their keys, are all texts or numbers, and differ. */
function plainlyPasses(items: Items, { key }: { key?: Key }): boolean {
  if (!Array.isArray(items) || typeof key === 'function') return false;
  const seen = items.length > COMPARED ? new Set<unknown>() : undefined;
  for (let i = 0; i < items.length; i++) {
    const part = partOf(items[i], key);
    if (typeof part !== 'string' && !Number.isFinite(part)) return false;
    if (seen && seen.add(part).size === i) return false;
    for (let j = 0; !seen && j < i; j++) if (partOf(items[j], key) === part) return false;
  }
  return true;
}

const uniqueRule: RuleType<Items, { key?: Key }> = {
  kind: 'unique',
  plainlyPasses,
  test(items, { key }, frame, message) {
    if (!Array.isArray(items) && !isSet(items)) return true;
    const seen = new Set<string>();
    const fingerprint = fingerprinter(frame);
    let passed = true;
    for (const [index, item] of [...items].entries()) {
      const part = typeof key === 'function' ? key(item) : partOf(item, key);
      // Items that lack the key are not duplicates of one another.
      if (key != null && part == null) continue;
      const { size } = seen;
      if (seen.add(fingerprint(part)).size === size)
        passed = frame.report({ code: 'duplicate', at: index, message }, false);
      if (frame.abandoned) break;
    }
    return passed;
  },
  explain: () => ({ code: 'duplicate' }),
  describe: (_, { type }) => (type === 'array' ? { uniqueItems: true } : undefined),
};

/** Requires a list's items to differ, as wholes or in a property or a key function's result. The later item gets the issue. */
export function unique(options?: RuleOptions): Rule<Items>;
export function unique(key: Deferrable<Key> | undefined, options?: RuleOptions): Rule<Items>;
export function unique(first?: Deferrable<Key> | RuleOptions, options?: RuleOptions): Rule<Items> {
  const keyless = isRecord(first) && !('resolve' in first);
  return makeRule(uniqueRule, { key: keyless ? undefined : (first as Key) }, keyless ? first : options);
}

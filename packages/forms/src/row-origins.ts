import type { Position } from './position.js';
import { isIterable, storedAt } from './stored.js';

/* Which stored row a row is. A page says so in a mark, since rows are renumbered as they come and go. */

/** Whether more than its place in a post says which stored row a row is, or that it is new. */
export const isKnownRow = (row: Position): boolean => row.origin !== undefined || row.parent!.showsValue;

/** The details of a row's mark: its index in the stored list, and that list's length. A new row has neither. */
export function originDetails(row: Position): string[] {
  const { origin, key, originOf } = row;
  if (origin === null) return [''];
  if (originOf !== undefined) return [String(origin), String(originOf)];
  const stored = storedAt(row.parent!);
  if (!isIterable(stored)) return [String(origin ?? key)];
  const { length } = Array.isArray(stored) ? stored : [...stored];
  return isKnownRow(row) || length === row.parent!.children.length ? [String(origin ?? key), String(length)] : [''];
}

const numberIn = (text = ''): number | undefined => (/^\d+$/.test(text) ? Number(text) : undefined);

/** Hands a list's marks to its rows. Beside marked rows, one with no mark or with a copy of another's is new. */
export function readOrigins(list: Position, marks: ReadonlyMap<string, string[][]>): void {
  const details = list.children.map((row) => marks.get(row.flatName)?.[0]);
  if (!details.some(Boolean)) return;
  const taken = new Set<number | undefined>([undefined]);
  list.children.forEach((row, index) => {
    const origin = numberIn(details[index]?.[0]);
    row.origin = taken.has(origin) ? null : origin;
    row.originOf = numberIn(details[index]?.[1]);
    taken.add(origin);
  });
}

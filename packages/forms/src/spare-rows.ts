import type { SchemaNode } from 'tamis';
import { initialInput } from './input.js';
import { isKeyed, type Keyed } from './keyed.js';
import { isBlank, isUntouchedFile, type Position } from './position.js';
import { holdsUnsendable } from './unsendable.js';
import { isComplete } from './values.js';

/* Rows that a page offered and nobody filled in. */

const known = new WeakMap<SchemaNode, boolean>();

/** Whether any row in a schema starts with `initial` values. */
export function hasRowsWithInitials(root: SchemaNode): boolean {
  // A recursive schema gives a fresh node at each level, but with the same options.
  const seen = [new Set<object>(), new Set<object>()];
  const has = (node: SchemaNode, inRow: boolean): boolean => {
    if (inRow && node.options.initial !== undefined) return true;
    if (node.shape === 'scalar' || seen[Number(inRow)].has(node.options)) return false;
    seen[Number(inRow)].add(node.options);
    const parts = node.rest ? [...node.children, node.rest] : node.children;
    return parts.some((part) => has(part, inRow || node.shape === 'list'));
  };
  if (!known.has(root)) known.set(root, has(root, false));
  return known.get(root)!;
}

const isNested = (raw: unknown): raw is Keyed => Array.isArray(raw) || isKeyed(raw);
const saysNothing = (raw: unknown): boolean => isBlank(raw) || raw === false || raw === 'false' || isUntouchedFile(raw);

function sameInput(posted: unknown, initial: unknown): boolean {
  if (!isNested(posted) && !isNested(initial))
    return posted === initial || (saysNothing(posted) && saysNothing(initial));
  const [one, other] = [posted, initial].map((raw) => (saysNothing(raw) ? {} : raw));
  if (!isNested(one) || !isNested(other)) return false;
  return Object.keys({ ...one, ...other }).every((key) => sameInput(one[key], other[key]));
}

/** Drops the rows that hold only their initial values and are incomplete, and with `blankToo` those that hold nothing. */
export function dropSpareRows(position: Position, blankToo: boolean): void {
  if (position.variant.shape === 'scalar') return;
  for (const child of position.children) dropSpareRows(child, blankToo);
  if (position.variant.shape !== 'list' || position.children.length === 0) return;
  const initial = initialInput(position.variant.children[0], position.locale);
  position.keepRows((row) => {
    // A stored row may look blank only because its file or password cannot be sent back.
    if (typeof row.origin === 'number' && holdsUnsendable(row)) return true;
    return row.isEmpty ? !blankToo : !sameInput(row.raw, initial) || isComplete(row);
  });
}

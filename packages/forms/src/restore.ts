import { isLeftAsShown, withPlainBreaks } from './as-shown.js';
import { isKeyed, isMap } from './keyed.js';
import { getMember } from './members.js';
import type { Position } from './position.js';
import { isSameValue } from './same-value.js';
import { extrasOf, isEditOf, withChanges } from './stored-object.js';
import { isIterable, storedPart } from './stored.js';
import { isLeftAlone } from './unsendable.js';
import { isPrepared, isSwitchedOff, visitOf } from './values.js';

/* A value that replaces a stored one must not lose what the page could not send back. */

/** Whether the person left a position as the page showed it, although its value is not the one `held`. */
export function isUnchanged(position: Position, value: unknown, held: unknown): boolean {
  if (held !== undefined && isLeftAlone(position)) return true;
  // A browser posts every line break as CR LF.
  if (typeof value === 'string' && typeof held === 'string' && withPlainBreaks(value) === withPlainBreaks(held))
    return true;
  // A preparer of the group may have worked the value out from other fields.
  const isDerived = isPrepared(position.parent!) && !Object.is(value, visitOf(position)?.value);
  return !isDerived && isLeftAsShown(position, held);
}

/**
 * A position's new value, with the parts of `held` that were not changed.
 * With `reuse`, a group is the one `held` with its edits, and an unchanged list is `held` itself.
 */
export function restored(position: Position, value: unknown, held: unknown, reuse: boolean): unknown {
  const whole = completed(position, value, held, reuse);
  return reuse && whole !== held && isSameValue(position, whole, held) ? held : whole;
}

function completed(position: Position, value: unknown, held: unknown, reuse: boolean): unknown {
  const { node, variant, children } = position;
  if (held == null || children.length === 0 || node.inner || variant.inner || variant.kind === 'compound') return value;
  const keeps = (child: Position, own: unknown): boolean => isUnchanged(child, own, storedPart(child, held));
  const part = (child: Position, own: unknown, isKept = keeps(child, own)): unknown => {
    const was = storedPart(child, held);
    if (position.form.options.current != null && isSwitchedOff(child)) return was;
    return isKept && !isSwitchedOff(child) ? was : restored(child, own, was, reuse);
  };
  if (isKeyed(value)) {
    const edited = reuse && isEditOf(position, held) ? held : undefined;
    const parts = new Map(edited && extrasOf(position, value, edited));
    // All is compared first, since a stored instance is edited in place.
    const fields = children.flatMap((child) => {
      // A getter with no setter works its value out.
      if (child.node.readOnly && child.node.options.readOnly !== true) return [];
      const key = child.node.property || String(child.key);
      const own = getMember(value, key);
      return { child, key, own, isKept: keeps(child, own) };
    });
    for (const { child, key, own, isKept } of fields) {
      const kept = part(child, own, isKept);
      // What a patch leaves out stays.
      if (kept !== undefined || !child.node.partial) parts.set(key, kept);
    }
    return withChanges(edited ?? value, parts);
  }
  if (!isIterable(value)) return value;
  const items = [...value];
  // A preparer may have sorted or filtered the rows, so each finds its position by its own value.
  const byValue = new Map(children.map((child) => [visitOf(child)?.value, child]));
  const complete = (item: unknown): unknown =>
    typeof item === 'object' && byValue.has(item) ? part(byValue.get(item)!, item) : item;
  if (isMap(value)) return new Map([...value].map(([key, item]) => [key, complete(item)]));
  return Array.isArray(value) ? items.map(complete) : new Set(items.map(complete));
}

import { isKeyed, isMap, type Keyed } from './keyed.js';
import { isRequiredWhenOn } from './parts.js';
import type { Position } from './position.js';
import { isSameValue } from './same-value.js';
import { isIterable, storedPart } from './stored.js';
import { isLeftAlone } from './unsendable.js';
import { isSwitchedOff, visitOf } from './values.js';

/* A value that replaces a stored one must not lose what the page could not send back. */

const withPlainBreaks = (text: string): string => text.replace(/\r\n?/g, '\n');
const looksBlank = (held: unknown): boolean => held == null || held === '';

/** Whether the person left a position as the page showed it, although its value is not the one `held`. */
export function isUnchanged(position: Position, value: unknown, held: unknown): boolean {
  if (held !== undefined && isLeftAlone(position)) return true;
  // A browser posts every line break as CR LF.
  if (typeof value === 'string' && typeof held === 'string') return withPlainBreaks(value) === withPlainBreaks(held);
  const isEdit = position.form.options.current != null;
  const isEmptyList = Array.isArray(held) && held.length === 0;
  return isEdit && position.isEmpty && !isRequiredWhenOn(position.node) && (looksBlank(held) || isEmptyList);
}

/** Assigns, except that `__proto__` is a key like any other. */
export function assign(target: object, key: string, value: unknown): void {
  if (key === '__proto__')
    Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
  else (target as Keyed)[key] = value;
}

/**
 * A position's new value, with the parts of `held` that were not changed. Objects in it are completed in place.
 * With `reuse`, an unchanged group or list is `held` itself, which may have more than the schema declares.
 */
export function restored(position: Position, value: unknown, held: unknown, reuse: boolean): unknown {
  const whole = completed(position, value, held, reuse);
  return reuse && isSameValue(position, whole, held) ? held : whole;
}

function completed(position: Position, value: unknown, held: unknown, reuse: boolean): unknown {
  const { node, variant, children } = position;
  if (held == null || children.length === 0 || node.inner || variant.inner || variant.kind === 'compound') return value;
  const part = (child: Position, own: unknown): unknown => {
    const was = storedPart(child, held);
    if (position.form.options.current != null && isSwitchedOff(child)) return was;
    return isUnchanged(child, own, was) && !isSwitchedOff(child) ? was : restored(child, own, was, reuse);
  };
  if (isKeyed(value)) {
    for (const child of children) {
      const key = child.node.property || String(child.key);
      const own = Object.hasOwn(value, key) ? value[key] : undefined;
      // A getter with no setter works its value out.
      if (child.node.readOnly && child.node.options.readOnly !== true) continue;
      const kept = part(child, own);
      if (kept === undefined && own !== undefined) delete value[key];
      else if (kept !== own) assign(value, key, kept);
    }
    return value;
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

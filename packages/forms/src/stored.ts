import { Settled } from 'tamis';
import { isKeyed, isMap, type Keyed } from './keyed.js';
import { getMember } from './members.js';
import { isBlank, type Position } from './position.js';
import { isLeftAlone, isLocked } from './unsendable.js';

/* The stored value that a form edits, position by position. */

export const isIterable = (value: unknown): value is Iterable<unknown> =>
  typeof value === 'object' && value !== null && Symbol.iterator in value;

/** Whether a union now has another variant than its stored value. Fields that share a name are then not the same field. */
export function changedVariant(union: Position, stored: Keyed): boolean {
  const [tag] = union.children;
  if (union.node.options.by === undefined || !tag) return false;
  const was = getMember(stored, tag.node.property);
  return was !== undefined && !isBlank(tag.raw) && String(was) !== String(tag.raw);
}

/** The part of `whole`, its parent's stored value, that a position edits. */
export function storedPart(position: Position, whole: unknown): unknown {
  const { key, node, origin } = position;
  const parent = position.parent!;
  if (isMap(whole)) return whole.get(key) ?? whole.get(Number(key));
  if (typeof key === 'string')
    return isKeyed(whole) && !changedVariant(parent, whole) ? getMember(whole, node.property || key) : undefined;
  if (!isIterable(whole) || origin === null) return undefined;
  const items = Array.isArray(whole) ? (whole as unknown[]) : [...whole];
  // Rows have come or gone since the page was made, as when it is posted twice, so its numbers are those of others.
  if ((position.originOf ?? items.length) !== items.length) return undefined;
  if (origin !== undefined) return items[origin];
  // The post did not say which row this is. Its place tells only while no row has come or gone.
  return parent.variant.shape !== 'list' || items.length === parent.children.length ? items[key] : undefined;
}

export function storedAt(position: Position): unknown {
  const { parent, form } = position;
  return parent ? storedPart(position, storedAt(parent)) : (form.options.current ?? form.shownValue);
}

function withStored(position: Position, stored: unknown): unknown {
  if (position.parent && (stored == null ? isLocked(position) : isLeftAlone(position))) return new Settled(stored);
  const { raw } = position;
  if (stored == null || !(Array.isArray(raw) || isKeyed(raw))) return raw;
  const parts = position.children.map((child) => [child.key, withStored(child, storedPart(child, stored))] as const);
  const given = parts.filter(([, part]) => part !== undefined);
  if (!Array.isArray(raw)) return { ...raw, ...Object.fromEntries(given) };
  return Object.assign([...(raw as unknown[])], Object.fromEntries(given));
}

/** What core is to read: the form's input, with the stored value wherever the post could not speak. */
export function inputToJudge(root: Position): unknown {
  const { current } = root.form.options;
  return current == null ? root.raw : withStored(root, current);
}

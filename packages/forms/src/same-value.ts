import { isKeyed, type Keyed } from './keyed.js';
import { getMember } from './members.js';
import type { Position } from './position.js';
import { changedVariant } from './stored.js';

/* Whether an edit left a group or a list as it is stored. In doubt the answer is no, so that no change is lost. */

const hasJson = (value: unknown): value is { toJSON(): unknown } =>
  typeof (value as Keyed | null | undefined)?.toJSON === 'function';

/** Dates and decimals are compared by their text, and other objects by identity. */
export function isSameLeaf(one: unknown, other: unknown): boolean {
  if (Object.is(one, other)) return true;
  if (!hasJson(one) || !hasJson(other) || one.constructor !== other.constructor) return false;
  const text = one.toJSON();
  return typeof text === 'string' && text === other.toJSON();
}

/** Whether a list is one control with many choices, which a browser posts in the order of the page. */
function isChoiceGroup({ node, variant }: Position): boolean {
  const { widget } = node.options;
  return (
    ['checkbox', 'checkboxes', 'select'].includes(widget as string) ||
    (!widget && variant.children[0].choices !== undefined)
  );
}

/** Whether `held` has all that the schema knows of `value`. Parts of `value` that are the same must be those of `held`. */
export function isSameValue(position: Position, value: unknown, held: unknown): boolean {
  const { node, variant } = position;
  // The value of a codec or a compound does not have the shape of its controls.
  if (node.inner || variant.inner || variant.kind === 'compound') return false;
  if (Array.isArray(value) && Array.isArray(held)) {
    if (value.length !== held.length) return false;
    if (value.every((item, index) => isSameLeaf(item, held[index]))) return true;
    if (variant.shape !== 'list' || !isChoiceGroup(position)) return false;
    const chosen = new Set(value);
    return chosen.size === new Set(held).size && held.every((item) => chosen.has(item));
  }
  if (!isKeyed(value) || !isKeyed(held) || variant.shape !== 'object') return false;
  // Another variant may have the same fields, or only some of them.
  if (node.shape === 'union' && (node.options.by === undefined || changedVariant(position, held))) return false;
  const fields = variant.children.filter((field) => !field.readOnly).map((field) => field.property);
  const keys = [...fields, ...Object.keys(value), ...(variant.rest ? Object.keys(held) : [])];
  return keys.every((key) => isSameLeaf(getMember(value, key), getMember(held, key)));
}

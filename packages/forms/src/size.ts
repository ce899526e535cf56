import type { SchemaNode } from 'tamis';
import { getOwn, isKeyed } from './keyed.js';
import { presentVariant } from './variants.js';

/** About how many elements a form has for this input. One pair can make a row with many fields. */
export function countElements(node: SchemaNode, raw: unknown): number {
  if (node.shape === 'scalar') return 1;
  const { shape, children, rest } = presentVariant(node, raw);
  let count = 1;
  if (Array.isArray(raw)) {
    raw.forEach((item, index) => {
      const itemNode = children[shape === 'list' ? 0 : index] ?? rest;
      count += itemNode ? countElements(itemNode, item) : 1;
    });
  } else if (isKeyed(raw)) {
    for (const field of children) count += countElements(field, getOwn(raw, field.name));
    if (rest) for (const entry of Object.values(raw)) count += countElements(rest, entry);
  } else count += children.length;
  return count;
}

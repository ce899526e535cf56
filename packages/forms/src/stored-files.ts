import type { SchemaNode } from 'tamis';
import { isKeyed, isMap, type Keyed } from './keyed.js';
import { getMember } from './members.js';
import { discriminatorOf, presentVariant } from './variants.js';

/** The variant that a union's value belongs to, if a discriminator tells. Any other node is its own variant. */
function variantOf(node: SchemaNode, value: unknown): SchemaNode {
  const tag = node.shape === 'union' ? discriminatorOf(node) : undefined;
  return tag && isKeyed(value) ? presentVariant(node, { [tag.name]: getMember(value, tag.property) }) : node;
}

/** A copy of an object, of the same class. Its fields are read from the original, since a getter may need private state. */
function copyFields({ children, rest }: SchemaNode, value: Keyed): unknown {
  const parts = new Map(Object.entries(value).map(([key, part]) => [key, rest ? withBlankFiles(rest, part) : part]));
  for (const field of children) parts.set(field.property, withBlankFiles(field, getMember(value, field.property)));
  const copy = Object.create(Object.getPrototypeOf(value) as object | null) as object;
  for (const [key, part] of parts) Object.defineProperty(copy, key, { value: part, enumerable: true });
  return copy;
}

/**
 * A copy of a stored value, with an untouched file input for each file that is stored as a path or as a record with a
 * `name`. Those are no values of `t.file()`, so they could not be serialized.
 */
export function withBlankFiles(declared: SchemaNode, value: unknown): unknown {
  if (value == null || declared.inner) return value;
  const node = variantOf(declared, value);
  const { kind, shape, children, rest } = node;
  if (kind === 'file') return typeof value === 'string' || isKeyed(value) ? new File([], '') : value;
  if (shape === 'list' && Array.isArray(value)) return value.map((item) => withBlankFiles(children[0], item));
  if (shape === 'list' && value instanceof Set)
    return new Set([...value].map((item) => withBlankFiles(children[0], item)));
  if (shape === 'tuple' && Array.isArray(value))
    return value.map((item, index) => withBlankFiles(children[index] ?? rest ?? node, item));
  if (rest && isMap(value)) return new Map([...value].map(([key, item]) => [key, withBlankFiles(rest, item)]));
  return shape === 'object' && kind !== 'compound' && isKeyed(value) ? copyFields(node, value) : value;
}

import type { SchemaNode } from 'tamis';

/**
 * The node that reads and writes the constants of a control, such as its choices and bounds. These are not the
 * field's value, so a codec does not decode them and `writeOnly` does not hide them.
 */
export function textNode(node: SchemaNode): SchemaNode {
  const inner = node.inner ?? node;
  return inner.writeOnly ? inner.with({ writeOnly: false }) : inner;
}

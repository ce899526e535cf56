import { isSchemaClass, schemaOf, type SchemaNode } from 'tamis';
import { isKeyed } from './keyed.js';
import type { Position } from './position.js';

/* Fields that go one way only. What holds of a group or a list holds of all that is in it. */

export function isReadOnly({ node, parent }: Position): boolean {
  return node.readOnly || (parent !== undefined && isReadOnly(parent));
}

export function isWriteOnly({ node, parent, key }: Position): boolean {
  if (node.writeOnly) return true;
  return parent !== undefined && (isWriteOnly(parent) || classHides(parent.loaded, String(key)));
}

/** Whether a page shows nothing of a position's value: it is write-only, or all its fields, items or entries are. */
export function showsNothing(position: Position): boolean {
  const { variant, children } = position;
  if (isWriteOnly(position)) return true;
  if (variant.shape === 'list' || variant.shape === 'scalar') return variant.children[0]?.writeOnly === true;
  return variant.rest ? variant.rest.writeOnly : children.length > 0 && children.every(showsNothing);
}

/** Whether an instance's own class makes a property write-only. That holds even in a form whose schema is another. */
export function classHides(instance: unknown, property: string): boolean {
  const cls: unknown = isKeyed(instance) ? instance.constructor : undefined;
  if (cls === Object || !isSchemaClass(cls)) return false;
  const node = schemaOf(cls);
  return node.has(property) && Boolean(node.get(property).options.writeOnly);
}

/** Whether a node, or any node beneath it, is write-only. */
export function holdsWriteOnly(root: SchemaNode): boolean {
  // A recursive schema gives a fresh node at each level, but with the same options.
  const seen = new Set<object>();
  const holds = (node: SchemaNode): boolean => {
    if (node.writeOnly) return true;
    if (seen.has(node.options)) return false;
    seen.add(node.options);
    return node.children.some(holds) || (node.rest !== undefined && holds(node.rest));
  };
  return holds(root);
}

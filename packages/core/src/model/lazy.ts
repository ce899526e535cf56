import { SchemaError } from '../issues/schema-error.js';
import type { Placeholder } from './declaration.js';
import { nameOf } from './edits.js';
import type { SchemaNode } from './schema-node.js';

/** The node that a placeholder stands for, with the edits that waited for it. */
export function fill(holder: SchemaNode, placeholder: Placeholder, given: unknown): SchemaNode {
  return placeholder.edits.reduce((node, edit) => edit(node), holder.accept(given));
}

const found = new WeakMap<object, SchemaNode>();

/** Each function is called once, however many nodes derive from it: one that builds its node would otherwise never close the loop. */
function lookUp(holder: SchemaNode, find: () => unknown): SchemaNode {
  if (!found.has(find)) found.set(find, holder.accept(find()));
  return found.get(find)!;
}

/** Follows lazy nodes to the node they stand for. */
export function followLazy(node: SchemaNode): SchemaNode {
  let target = node;
  for (let hops = 0; ; hops++) {
    const { state } = target;
    const { placeholder } = state.declaration;
    if (typeof placeholder?.source !== 'function') return target;
    if (hops > 100) {
      throw new SchemaError(
        `${nameOf(node.state.declaration)} is a lazy node that only leads to itself. Put it inside an object or a list.`,
      );
    }
    target = state.target ??= fill(target, placeholder, lookUp(target, placeholder.source));
  }
}

import { SchemaError } from '../issues/schema-error.js';
import { toNode } from './create-node.js';
import type { Placeholder } from './declaration.js';
import { nameOf } from './edits.js';
import { Node } from './node.js';

/** The node for what user code gave in the place of `holder`. */
export function nodeFor(holder: Node, given: unknown): Node {
  return given instanceof Node ? given : toNode(given, nameOf(holder.state.declaration));
}

/** The node that a placeholder stands for, with the edits that waited for it. */
export function fill(placeholder: Placeholder, given: Node): Node {
  return placeholder.edits.reduce((node, edit) => edit(node), given);
}

const found = new WeakMap<object, Node>();

/** Each function is called once, however many nodes derive from it: one that builds its node would otherwise never close the loop. */
function lookUp(holder: Node, find: () => unknown): Node {
  if (!found.has(find)) found.set(find, nodeFor(holder, find()));
  return found.get(find)!;
}

/** Follows lazy nodes to the node they stand for. */
export function followLazy(node: Node): Node {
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
    target = state.target ??= fill(placeholder, lookUp(target, placeholder.source));
  }
}

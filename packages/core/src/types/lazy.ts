import { editOptions } from '../binding/derive-node.js';
import { SchemaError } from '../issues/schema-error.js';
import { placeholderNode } from '../model/create-node.js';
import type { NodeOptions, NodeValue } from '../model/options.js';
import type { Infer, SchemaLike, SchemaNode } from '../model/schema-node.js';

/** A node that is looked up at first use, for recursion. Edits and options apply to the node it finds. */
export function lazy<S extends SchemaLike, N extends boolean = false, const M = never>(
  find: () => S,
  options?: NodeOptions<Infer<S>, N, M>,
): SchemaNode<NodeValue<Infer<S>, N, M>> {
  if (typeof find !== 'function') throw new SchemaError('t.lazy() was given no function. Write t.lazy(() => node).');
  const node = placeholderNode(find);
  return (options ? editOptions(node, options) : node) as never;
}

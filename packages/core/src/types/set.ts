import { assembleList } from '../flat/assemble-items.js';
import type { NodeType } from '../nodes/node-type.js';
import { createNode, toNode, type FieldSource, type SchemaNode } from '../nodes/node.js';
import type { NodeOptions, Outcome } from '../nodes/options.js';
import { listBehaviour, withoutGaps, type ArrayOptions, type ItemOf } from './array.js';

const setType: NodeType = {
  kind: 'set',
  shape: 'list',
  assemble: assembleList,
  create: (options: { acceptScalar?: boolean }) => ({
    ...listBehaviour(options),
    complete: (site) => new Set(withoutGaps(site)),
  }),
};

/** A `Set` of items of one type. Equal primitives become one; it is serialised as an array. */
export function set<S extends FieldSource, N extends boolean = false, const M = never>(
  item: S,
  options?: ArrayOptions & NodeOptions<Set<ItemOf<S>>, N, M>,
): SchemaNode<Outcome<Set<ItemOf<S>>, N, M>> {
  return createNode(setType, options, { children: [toNode(item, 't.set()').keyed(undefined)] });
}

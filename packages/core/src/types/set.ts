import { childNode } from '../binding/derive-node.js';
import { isSet } from '../data/plain-data.js';
import { assembleList } from '../flat/assemble-items.js';
import { verifyItems } from '../held/parts.js';
import { createNode } from '../model/create-node.js';
import type { NodeType } from '../model/node-type.js';
import type { NodeOptions, NodeValue } from '../model/options.js';
import type { FieldSource, SchemaNode } from '../model/schema-node.js';
import type { Frame } from '../read/frame.js';
import { keepPositions } from '../read/items.js';
import { listConverter, type ArrayOptions, type ItemOf } from './array.js';

function toSet(frame: Frame): Set<unknown> {
  const items = frame.result as unknown[];
  const set = new Set(items);
  set.delete(undefined);
  if (set.size === items.length) return set;
  const unseen = new Set(set);
  return keepPositions(frame, set, (item) => unseen.delete(item));
}

const setType: NodeType = {
  kind: 'set',
  shape: 'list',
  assemble: assembleList,
  create: (options: { acceptScalar?: boolean }) => ({
    ...listConverter(options),
    complete: toSet,
    verify: (value, frame: Frame) => isSet(value) && verifyItems(value, frame),
  }),
};

/** A `Set` of items of one type. Equal primitives become one; it is serialised as an array. */
export function set<S extends FieldSource, N extends boolean = false, const M = never>(
  item: S,
  options?: ArrayOptions & NodeOptions<Set<ItemOf<S>>, N, M>,
): SchemaNode<NodeValue<Set<ItemOf<S>>, N, M>> {
  return createNode(setType, options, { children: [childNode(item, 't.set()')] });
}

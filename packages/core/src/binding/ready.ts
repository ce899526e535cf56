import { UnboundDeferredError } from '../issues/schema-error.js';
import { followLazy } from '../model/lazy.js';
import type { Node } from '../model/node.js';
import { bind } from './bind.js';
import { planOf, type Plan } from './plan.js';
import { tasksOf } from './tasks.js';

/** The node that a call reads with: bound if it has a context, and with nothing unresolved that could matter. */
export function readableNode(given: Node, context: unknown): Node {
  const node = context === undefined ? followLazy(given) : bind(given, context);
  const blocked = node.binding ? undefined : tasksOf(node).blocksReading;
  if (blocked !== undefined) throw new UnboundDeferredError(blocked);
  return node;
}

/** The plan of a node whose names and types are all known. */
export function writablePlan(given: Node): Plan {
  const node = followLazy(given);
  const blocked = node.binding ? undefined : tasksOf(node).blocksWriting;
  if (blocked !== undefined) throw new UnboundDeferredError(blocked);
  return planOf(node);
}

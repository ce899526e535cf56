import type { Node, NodeState } from '../model/node.js';
import type { Plan } from './plan.js';
import type { Slot } from './slots.js';
import type { TaskList } from './tasks.js';

/** What this folder has worked out about one node, and keeps on its state. */
class BindingCache {
  tasks: TaskList | undefined = undefined;
  /** Whether the node's own options hold a deferred value. Known once its tasks are. */
  defers = false;
  /** Its plan under no binding. */
  plan: Plan | undefined = undefined;
  replacement: Slot | undefined = undefined;
  /** What a deferred node stood for at earlier binds, by the node that its function gave. */
  targets: WeakMap<Node, Node> | undefined = undefined;
}

export function bindingCacheOf(state: NodeState): BindingCache {
  return (state.bindingCache ??= new BindingCache()) as BindingCache;
}

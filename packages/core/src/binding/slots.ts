import type { Validator } from '../model/check.js';
import type { Deferred } from '../model/deferred.js';
import type { Node, NodeState } from '../model/node.js';
import { bindingCacheOf } from './cache.js';

/** The identity of one value that binding works out. It remembers its index in the list of tasks that read it last. */
export class Slot {
  list: object | undefined = undefined;
  index = 0;
}

/** Slots by two keys, held weakly, since a node and a deferred value may each outlive the other. */
const slots = new WeakMap<object, WeakMap<object, Slot>>();

function slotFor(outer: object, inner: object): Slot {
  const known = slots.get(outer) ?? slots.set(outer, new WeakMap()).get(outer)!;
  return known.get(inner) ?? known.set(inner, new Slot()).get(inner)!;
}

/** The slot of a deferred value on one node. A function that does not take the node gives one value wherever it stands. */
export function valueSlot(state: NodeState, value: Deferred<unknown>): Slot {
  return value.resolve.length < 2 ? ((value.slot ??= new Slot()) as Slot) : slotFor(state.identity, value);
}

/** The slot of a rule's resolved params on one node. */
export const ruleSlot = (state: NodeState, rule: Validator<unknown>): Slot => slotFor(state, rule);

/** The slot of what binding puts in a node's place: a deferred node's target, what `afterBind` gives, or a bound child bound again. */
export function replacementSlot(node: Node): Slot {
  // A bound child is not remembered by its state, which outlives the request.
  return node.binding ? slotFor(node, node) : (bindingCacheOf(node.state).replacement ??= new Slot());
}

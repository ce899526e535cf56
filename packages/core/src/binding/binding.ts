import type { Bound, Node, NodeState } from '../model/node.js';
import { substitute } from '../model/substitution.js';
import type { Plan } from './plan.js';
import { valueSlot, type Slot } from './slots.js';
import type { TaskList } from './tasks.js';

/** One context and the values resolved from it. */
export class Binding implements Bound {
  /** The result of each task, in the order of the tasks. */
  readonly values: unknown[];
  /** Values that the tasks could not foresee: those deferred inside a deferred value, or added by an edit. */
  extra: Map<Slot, unknown> | undefined = undefined;
  /** Set once a task has run before its turn. */
  ranAhead = false;
  plans: Map<NodeState, Plan> | undefined = undefined;

  constructor(
    readonly context: unknown,
    readonly tasks: TaskList,
    /** The binding of the node that this one's node was edited from. */
    readonly base?: Binding,
  ) {
    this.values = new Array<unknown>(tasks.all.length);
  }

  get(slot: Slot): unknown {
    return slot.list === this.tasks ? this.values[slot.index] : this.search(slot);
  }

  has(slot: Slot): boolean {
    return this.tasks.indexes.has(slot) || this.extra?.has(slot) === true || this.base?.has(slot) === true;
  }

  /** An option of a node, or a part of one, with its deferred values resolved. */
  resolve(state: NodeState, option: unknown): unknown {
    return substitute(option, (value) => this.get(valueSlot(state, value)));
  }

  private search(slot: Slot): unknown {
    const index = this.tasks.indexes.get(slot);
    if (index === undefined) return this.extra?.has(slot) ? this.extra.get(slot) : this.base?.get(slot);
    slot.list = this.tasks;
    slot.index = index;
    return this.values[index];
  }
}

export const bindingOf = (node: Node): Binding | undefined => node.binding as Binding | undefined;

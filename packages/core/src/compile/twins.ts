import type { Binding } from '../binding/binding.js';
import { planFor, type Plan } from '../binding/plan.js';
import type { Slot } from '../binding/slots.js';
import { NO_TASKS, tasksOf } from '../binding/tasks.js';
import { isObject } from '../data/plain-data.js';
import { declare } from '../model/create-node.js';
import type { Node } from '../model/node.js';
import { js, type Source } from '../model/source.js';
import { isCopiedArgument } from './alike.js';
import { BINDING } from './bound-values.js';

/*
 * A scalar whose deferred values are flags, numbers or names comes out the same at many binds. Its twin is a node that was
 * declared with those values, and so has one plan and one converter for them all. User code is never shown a twin.
 */

/** How many values are remembered for one node. */
const REMEMBERED = 256;

const LONGEST_TEXT = 100;

/** An object or a function may belong to one request, and a map would take -0 for 0. */
function isRemembered(value: unknown): boolean {
  if (typeof value === 'string') return value.length <= LONGEST_TEXT;
  return !isObject(value) && typeof value !== 'function' && !Object.is(value, -0);
}

/** By the value of one slot: the next slot's table, or after the last slot the twin. */
type Table = Map<unknown, Table | Plan>;

class Twins {
  readonly #first: Table = new Map();
  #size = 0;

  constructor(
    readonly node: Node,
    readonly slots: readonly Slot[],
  ) {}

  /** Undefined for a value that is not remembered, and once too many have been seen. */
  under(binding: Binding): Plan | undefined {
    const { slots } = this;
    let found: Table | Plan = this.#first;
    for (let i = 0; i < slots.length; i++) {
      const value = binding.get(slots[i]);
      const table = found as Table;
      if (!isRemembered(value)) return undefined;
      const next = table.get(value);
      if (next !== undefined) found = next;
      else if (this.#size >= REMEMBERED) return undefined;
      else {
        table.set(value, (found = i < slots.length - 1 ? new Map() : this.#make(binding)));
        this.#size++;
      }
    }
    return found as Plan;
  }

  #make(binding: Binding): Plan {
    const { declaration, options } = planFor(this.node, binding);
    return planFor(declare({ ...declaration, options, converter: undefined }), undefined);
  }
}

/** The plan of a node's twin under the call's binding, where it has one. Undefined for a node that never has. */
export function twinSource(node: Node): Source | undefined {
  const { type, options, children, decoders, placeholder } = node.state.declaration;
  if (type.shape !== 'scalar' || children.length > 0 || (decoders ?? placeholder ?? node.binding)) return undefined;
  const tasks = tasksOf(node);
  if (tasks === NO_TASKS || !tasks.plain) return undefined;
  if (Object.entries(options).some(([name, value]) => isCopiedArgument(name, value))) return undefined;
  const slots = tasks.all.filter(({ job }) => job !== 'rule').map(({ slot }) => slot);
  return js`${new Twins(node, slots)}.under(${BINDING})`;
}

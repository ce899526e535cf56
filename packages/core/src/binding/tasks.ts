import { SchemaError } from '../issues/schema-error.js';
import { NodeState } from '../model/declaration.js';
import { followLazy } from '../model/lazy.js';
import type { SchemaNode } from '../model/schema-node.js';
import { DISPLAY_OPTIONS, READING_OPTIONS, isArgument } from '../model/options.js';
import { infoOf, type RuleInfo } from '../model/rule-info.js';
import { Deferred, deferredIn } from '../model/deferred.js';

/** The identity of one value that binding works out. It remembers its index in the layout that read it last. */
export class Slot {
  layout: TaskList | undefined = undefined;
  index = 0;
}

/** One thing for `bind` to do. */
export interface Task {
  slot: Slot;
  /** Resolve a value or a whole node; check a rule's resolved params; bind a child that was bound already; or run `afterBind`. */
  job: 'value' | 'node' | 'rule' | 'rebind' | 'hook';
  rule?: RuleInfo;
  late?: Deferred<unknown>;
  node: SchemaNode;
  /** The option and path, for errors. */
  where: string;
  /** Whether undefined would switch a check off. */
  needed: boolean;
}

/** All that binding a node involves, deepest first. It is found once, so `bind` never walks the tree. */
export class TaskList {
  readonly slots: Task[] = [];
  readonly indexes = new Map<Slot, number>();
  /** The first deferred value that reading needs, and the first that writing does. */
  blocksReading: string | undefined = undefined;
  blocksWriting: string | undefined = undefined;

  add(task: Task): void {
    const known = this.indexes.get(task.slot);
    if (known === undefined) this.indexes.set(task.slot, this.slots.push(task) - 1);
    else if (task.needed) this.slots[known] = task;
  }
}

export const HOOK = 'afterBind';
const EMPTY = new TaskList();
const DEEPEST_SCHEMA = 1000;

/** The slot of a deferred value, a placeholder, a bound child or the hook, on one node. */
export function slotOf(state: NodeState, owner: unknown): Slot {
  // A function that does not take the node gives one value wherever it stands.
  if (owner instanceof Deferred && owner.resolve.length < 2) return (owner.slot ??= new Slot());
  if (owner instanceof Deferred) {
    const slots = (owner.slots ??= new WeakMap());
    return slots.get(state.identity) ?? slots.set(state.identity, new Slot()).get(state.identity)!;
  }
  // A bound child is not remembered by its definition, which outlives the request.
  if (owner instanceof Object && 'binding' in owner) return ((owner as SchemaNode).slot ??= new Slot());
  const slots = (state.slots ??= new Map());
  let slot = slots.get(owner);
  if (slot === undefined) slots.set(owner, (slot = new Slot()));
  return slot;
}

function collectOptions(node: SchemaNode, layout: TaskList, at: string): void {
  const { state } = node;
  const { options } = state.declaration;
  for (const option of Object.keys(options)) {
    for (const late of deferredIn(options[option])) {
      state.defers = true;
      const where = `The option "${option}" of ${at}`;
      const needed = option === 'validators' || option === 'descentValidators' || isArgument(option);
      layout.add({ slot: slotOf(state, late), job: 'value', late, node, where, needed });
      if (DISPLAY_OPTIONS.includes(option)) continue;
      layout.blocksReading ??= where;
      if (!READING_OPTIONS.includes(option)) layout.blocksWriting ??= where;
    }
  }
  for (const rule of [options.descentValidators, options.validators].flat().map(infoOf))
    if (rule?.verify) layout.add({ slot: slotOf(state, rule), job: 'rule', rule, node, where: at, needed: false });
  if (options.afterBind) layout.add({ slot: slotOf(state, HOOK), job: 'hook', node, where: at, needed: false });
}

function collect(node: SchemaNode, layout: TaskList, path: string[], seen: Set<object>): void {
  const { state } = node;
  if (state.layout === EMPTY || seen.has(state)) return;
  seen.add(state);
  if (path.length > DEEPEST_SCHEMA) {
    throw new SchemaError(
      `The schema at "${path.slice(0, 5).join('.')}" never ends. Have t.lazy() return one shared node, not a new one each time.`,
    );
  }
  const { placeholder, children, rest, keys, cls, outdated } = state.declaration;
  if (outdated?.()) {
    throw new SchemaError(
      `A node of ${cls!.name} was made before all its decorators had run, and lacks some of its rules. Give the class itself, or t.lazy(() => schemaOf(${cls!.name})).`,
    );
  }
  const at = path.length > 0 ? `"${path.join('.')}"` : 'the root node';
  if (placeholder) {
    const where = `The node at ${at}`;
    const late = placeholder.source as Deferred<unknown>;
    layout.add({ slot: slotOf(state, placeholder), job: 'node', late, node, where, needed: false });
    layout.blocksReading ??= where;
    layout.blocksWriting ??= where;
    return;
  }
  // Nodes derived from one another share their children.
  const fresh = seen.size < seen.add(children).size;
  for (const declaredChild of [...(fresh ? children : []), rest, keys]) {
    if (!declaredChild) continue;
    const child = followLazy(declaredChild);
    path.push(child.state.declaration.key ?? '*');
    if (child.binding)
      layout.add({ slot: slotOf(child.state, child), job: 'rebind', node: child, where: at, needed: false });
    else collect(child, layout, path, seen);
    path.pop();
  }
  collectOptions(node, layout, at);
}

export function tasksOf(node: SchemaNode): TaskList {
  const { state } = node;
  if (state.layout !== undefined) return state.layout;
  const layout = new TaskList();
  const seen = new Set<object>();
  collect(node.boundTo(undefined), layout, [], seen);
  if (layout.slots.length > 0) return (state.layout = layout);
  for (const reached of seen) if (reached instanceof NodeState) reached.layout = EMPTY;
  return EMPTY;
}

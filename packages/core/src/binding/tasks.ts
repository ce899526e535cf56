import { SchemaError } from '../issues/schema-error.js';
import { Definition } from '../model/declaration.js';
import { unlazy } from '../model/lazy.js';
import type { SchemaNode } from '../model/schema-node.js';
import { DISPLAY_OPTIONS, READING_OPTIONS, isArgument } from '../model/options.js';
import { specOf, type Spec } from '../model/rule-info.js';
import { Deferred, deferredIn } from '../model/deferred.js';

/** The identity of one value that binding works out. It remembers its index in the layout that read it last. */
export class Slot {
  layout: Layout | undefined = undefined;
  index = 0;
}

/** One thing for `bind` to do. */
export interface Task {
  slot: Slot;
  /** Resolve a value or a whole node; check a rule's resolved params; bind a child that was bound already; or run `afterBind`. */
  job: 'value' | 'node' | 'rule' | 'rebind' | 'hook';
  rule?: Spec;
  late?: Deferred<unknown>;
  node: SchemaNode;
  /** The option and path, for errors. */
  where: string;
  /** Whether undefined would switch a check off. */
  needed: boolean;
}

/** All that binding a node involves, deepest first. It is found once, so `bind` never walks the tree. */
export class Layout {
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
const EMPTY = new Layout();
const DEEPEST_SCHEMA = 1000;

/** The slot of a deferred value, a placeholder, a bound child or the hook, on one node. */
export function slotOf(definition: Definition, owner: unknown): Slot {
  // A function that does not take the node gives one value wherever it stands.
  if (owner instanceof Deferred && owner.resolve.length < 2) return (owner.slot ??= new Slot());
  if (owner instanceof Deferred) {
    const slots = (owner.slots ??= new WeakMap());
    return slots.get(definition.identity) ?? slots.set(definition.identity, new Slot()).get(definition.identity)!;
  }
  // A bound child is not remembered by its definition, which outlives the request.
  if (owner instanceof Object && 'binding' in owner) return ((owner as SchemaNode).slot ??= new Slot());
  const slots = (definition.slots ??= new Map());
  let slot = slots.get(owner);
  if (slot === undefined) slots.set(owner, (slot = new Slot()));
  return slot;
}

function collectOptions(node: SchemaNode, layout: Layout, at: string): void {
  const { definition } = node;
  const { options } = definition.declared;
  for (const option of Object.keys(options)) {
    for (const late of deferredIn(options[option])) {
      definition.defers = true;
      const where = `The option "${option}" of ${at}`;
      const needed = option === 'validators' || option === 'descentValidators' || isArgument(option);
      layout.add({ slot: slotOf(definition, late), job: 'value', late, node, where, needed });
      if (DISPLAY_OPTIONS.includes(option)) continue;
      layout.blocksReading ??= where;
      if (!READING_OPTIONS.includes(option)) layout.blocksWriting ??= where;
    }
  }
  for (const rule of [options.descentValidators, options.validators].flat().map(specOf))
    if (rule?.verify) layout.add({ slot: slotOf(definition, rule), job: 'rule', rule, node, where: at, needed: false });
  if (options.afterBind) layout.add({ slot: slotOf(definition, HOOK), job: 'hook', node, where: at, needed: false });
}

function collect(node: SchemaNode, layout: Layout, path: string[], seen: Set<object>): void {
  const { definition } = node;
  if (definition.layout === EMPTY || seen.has(definition)) return;
  seen.add(definition);
  if (path.length > DEEPEST_SCHEMA) {
    throw new SchemaError(
      `The schema at "${path.slice(0, 5).join('.')}" never ends. Have t.lazy() return one shared node, not a new one each time.`,
    );
  }
  const { placeholder, children, rest, keys, cls, outdated } = definition.declared;
  if (outdated?.()) {
    throw new SchemaError(
      `A node of ${cls!.name} was made before all its decorators had run, and lacks some of its rules. Give the class itself, or t.lazy(() => schemaOf(${cls!.name})).`,
    );
  }
  const at = path.length > 0 ? `"${path.join('.')}"` : 'the root node';
  if (placeholder) {
    const where = `The node at ${at}`;
    const late = placeholder.source as Deferred<unknown>;
    layout.add({ slot: slotOf(definition, placeholder), job: 'node', late, node, where, needed: false });
    layout.blocksReading ??= where;
    layout.blocksWriting ??= where;
    return;
  }
  // Nodes derived from one another share their children.
  const fresh = seen.size < seen.add(children).size;
  for (const declaredChild of [...(fresh ? children : []), rest, keys]) {
    if (!declaredChild) continue;
    const child = unlazy(declaredChild);
    path.push(child.definition.declared.key ?? '*');
    if (child.binding)
      layout.add({ slot: slotOf(child.definition, child), job: 'rebind', node: child, where: at, needed: false });
    else collect(child, layout, path, seen);
    path.pop();
  }
  collectOptions(node, layout, at);
}

export function layoutOf(node: SchemaNode): Layout {
  const { definition } = node;
  if (definition.layout !== undefined) return definition.layout;
  const layout = new Layout();
  const seen = new Set<object>();
  collect(node.boundTo(undefined), layout, [], seen);
  if (layout.slots.length > 0) return (definition.layout = layout);
  for (const reached of seen) if (reached instanceof Definition) reached.layout = EMPTY;
  return EMPTY;
}

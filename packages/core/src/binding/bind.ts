import { SchemaError } from '../issues/schema-error.js';
import type { NodeState } from '../model/declaration.js';
import { fill, followLazy } from '../model/lazy.js';
import type { SchemaNode } from '../model/schema-node.js';
import type { Plan } from './plan.js';
import { Deferred, deferredIn, substitute } from '../model/deferred.js';
import { HOOK, TaskList, tasksOf, slotOf, type Slot, type Task } from './tasks.js';

/** One context and the values resolved from it. */
export class Binding {
  readonly values: unknown[];
  /** Values of deferred parts that the layout could not foresee: those inside a deferred value, or added by an edit. */
  extra: Map<Slot, unknown> | undefined = undefined;
  plans: Map<NodeState, Plan> | undefined = undefined;

  constructor(
    readonly context: unknown,
    readonly layout: TaskList,
    /** The binding of the node that this one's node was edited from. */
    readonly base?: Binding,
  ) {
    this.values = new Array<unknown>(layout.slots.length);
  }

  get(slot: Slot): unknown {
    return slot.layout === this.layout ? this.values[slot.index] : this.search(slot);
  }

  search(slot: Slot): unknown {
    const index = this.layout.indexes.get(slot);
    if (index === undefined) return this.extra?.has(slot) ? this.extra.get(slot) : this.base?.get(slot);
    slot.layout = this.layout;
    slot.index = index;
    return this.values[index];
  }

  has(slot: Slot): boolean {
    return this.layout.indexes.has(slot) || this.extra?.has(slot) === true || this.base?.has(slot) === true;
  }
}

/** Runs a task that the binding's own layout does not hold, or has not reached yet. */
function runOnce(task: Task, binding: Binding): void {
  const index = binding.layout.indexes.get(task.slot);
  if (index !== undefined) {
    if (index in binding.values) return;
    binding.values[index] = undefined;
    binding.values[index] = run(binding.layout.slots[index], binding);
  } else if (!binding.has(task.slot)) {
    // Marked first, because what it gives may lead back to it.
    const extra = (binding.extra ??= new Map()).set(task.slot, undefined);
    extra.set(task.slot, run(task, binding));
  }
  if (task.needed && binding.get(task.slot) === undefined) throw gaveUndefined(task);
}

function gaveUndefined({ where }: Task): SchemaError {
  return new SchemaError(`${where} is deferred and gave undefined. Check the context, or return null to mean none.`);
}

function resolveValue(task: Task, binding: Binding): unknown {
  const value = task.late!.resolve(binding.context as never, task.node);
  if (value === undefined && task.needed) throw gaveUndefined(task);
  if (typeof value !== 'function' && (typeof value !== 'object' || value === null)) return value;
  // Lists of plain values are the usual case, and hold nothing more to resolve.
  if (Array.isArray(value) && value.every(isSimple)) return value;
  if (typeof (value as Partial<Promise<unknown>>).then === 'function') {
    Promise.resolve(value).catch(() => undefined);
    throw new SchemaError(
      `${task.where} is deferred and gave a promise. Await it first, and put the result in the context.`,
    );
  }
  const { state } = task.node;
  const inner = deferredIn(value);
  for (const late of inner) runOnce({ ...task, slot: slotOf(state, late), late }, binding);
  return inner.length > 0 ? substitute(value, (late) => binding.get(slotOf(state, late))) : value;
}

function isSimple(item: unknown): boolean {
  return typeof item === 'string' || typeof item === 'number';
}

function resolveNode({ late, node }: Task, binding: Binding): SchemaNode | undefined {
  let given: unknown = late;
  while (given instanceof Deferred) given = given.resolve(binding.context as never, node);
  if (given == null) return undefined;
  const { state } = node;
  const source = followLazy(node.accept(given));
  // The same node keeps one edited form, and with it one compiled function.
  const targets = (state.targets ??= new WeakMap());
  let target = targets.get(source);
  if (target === undefined)
    targets.set(source, (target = followLazy(fill(node, state.declaration.placeholder!, source))));
  if (!target.binding) for (const task of tasksOf(target).slots) runOnce(task, binding);
  return target;
}

function runHook({ node }: Task, binding: Binding): SchemaNode | undefined {
  const self = node.boundTo(binding);
  const hook = self.options.afterBind as ((node: SchemaNode, context: unknown) => unknown) | null | undefined;
  const given = hook?.(self, binding.context);
  // Plans made inside the hook saw recursive parts before it had run on them.
  binding.plans = undefined;
  if (given == null || given === self) return undefined;
  const replacement = followLazy(node.accept(given).keyed(node.state.declaration.key));
  return replacement.binding ? replacement : extend(binding, replacement);
}

function run(task: Task, binding: Binding): unknown {
  if (task.job === 'value') return resolveValue(task, binding);
  if (task.job === 'node') return resolveNode(task, binding);
  if (task.job === 'hook') return runHook(task, binding);
  if (task.job === 'rule') {
    const { state } = task.node;
    // Thrown here, a wrong argument is an error of every call, whichever parts the input reaches.
    return task.rule!.verify!((argument) => substitute(argument, (late) => binding.get(slotOf(state, late))));
  }
  // An edit leaves a bound child as it is; `bind` resolves it afresh. Null says that it is now left out.
  return binding.base ? undefined : (bindAfresh(task.node, binding.context) ?? null);
}

const NO_LAYOUT = new TaskList();

/** Binds an edited node to the context of its original, resolving only what the edit brought in. */
export function extend(base: Binding, node: SchemaNode): SchemaNode {
  const ownHook = node.state.declaration.options.afterBind && slotOf(node.state, HOOK);
  const tasks = tasksOf(node).slots.filter(({ slot, job }) => slot !== ownHook && job !== 'rebind' && !base.has(slot));
  const binding = new Binding(base.context, NO_LAYOUT, base);
  for (const task of tasks) runOnce(task, binding);
  return node.boundTo(binding);
}

export function bind(node: SchemaNode, context: unknown): SchemaNode {
  const bound = bindAfresh(node, context);
  if (!bound) throw new SchemaError('The root node is deferred and gave undefined. Only a field can be left out.');
  return bound;
}

/** Fills the slots of a node from a context. The cost follows their number, not the size of the schema. */
function bindAfresh(given: SchemaNode, context: unknown): SchemaNode | undefined {
  const found = given.origin ?? (given.state.declaration.placeholder === undefined ? given : followLazy(given));
  const node = found.origin ?? found;
  const layout = node.state.layout ?? tasksOf(node);
  const binding = new Binding(context, layout);
  const { slots } = layout;
  const { values } = binding;
  let early = false;
  let job: Task['job'] | undefined;
  for (let i = 0; i < slots.length; i++) {
    const task = slots[i];
    job = task.job;
    // Other jobs may run a later task early.
    early ||= job !== 'value' && job !== 'rule';
    if (job === 'rule') run(task, binding);
    else if (early || binding.extra !== undefined || values[i] !== undefined) runOnce(task, binding);
    else values[i] = resolveValue(task, binding);
  }
  // The root's own task comes last.
  const mayReplace = (job === 'node' || job === 'hook') && slots.at(-1)!.node.state === node.state;
  return mayReplace ? replaceRoot(node, binding) : node.boundTo(binding);
}

function replaceRoot(node: SchemaNode, binding: Binding): SchemaNode | undefined {
  let current = node;
  while (!current.binding || current === node) {
    const { state } = current;
    const { placeholder, options } = state.declaration;
    const given =
      (placeholder ?? options.afterBind) && (binding.get(slotOf(state, placeholder ?? HOOK)) as SchemaNode | undefined);
    if (given) current = given as SchemaNode;
    else if (placeholder) return undefined;
    else break;
  }
  return current === node
    ? node.boundTo(binding)
    : current.boundTo(current.binding ?? binding, node.boundTo(undefined));
}

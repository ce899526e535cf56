import { isListOfPlainValues, isObject, isThenable } from '../data/plain-data.js';
import { SchemaError } from '../issues/schema-error.js';
import { declare } from '../model/create-node.js';
import type { Declaration } from '../model/declaration.js';
import { Deferred } from '../model/deferred.js';
import { keyOf } from '../model/edits.js';
import { fill, followLazy, nodeFor } from '../model/lazy.js';
import { boundTo, type Node } from '../model/node.js';
import { infoOf } from '../model/rule-info.js';
import { deferredIn, holdsDeferred } from '../model/substitution.js';
import { Binding, bindingOf } from './binding.js';
import { bindingCacheOf } from './cache.js';
import { replacementSlot, valueSlot } from './slots.js';
import { NO_TASKS, tasksOf, type Binder, type DeferredParams, type Task, type TaskList } from './tasks.js';

/** Runs a task that the binding's own list does not hold, or has not reached yet. */
function runOnce(task: Task, binding: Binding): void {
  const index = binding.tasks.indexes.get(task.slot);
  if (index !== undefined && !(index in binding.values)) {
    binding.ranAhead = true;
    binding.values[index] = undefined;
    binding.values[index] = run(binding.tasks.all[index], binding);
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
  return acceptValue(task, (task.subject as Deferred<unknown>).resolve(binding.context as never, task.node), binding);
}

/** What a task's slot holds, given what its deferred function answered. */
export function acceptValue(task: Task, value: unknown, binding: Binding): unknown {
  if (value === undefined && task.needed) throw gaveUndefined(task);
  // Plain values and lists of them are the usual case, and hold nothing more to resolve.
  return (typeof value !== 'function' && !isObject(value)) || isListOfPlainValues(value)
    ? value
    : resolveWithin(task, value, binding);
}

function resolveWithin(task: Task, value: unknown, binding: Binding): unknown {
  if (isThenable(value)) {
    Promise.resolve(value).catch(() => undefined);
    throw new SchemaError(
      `${task.where} is deferred and gave a promise. Await it first, and put the result in the context.`,
    );
  }
  const { state } = task.node;
  const inner = deferredIn(value);
  for (const subject of inner) runOnce({ ...task, slot: valueSlot(state, subject), subject }, binding);
  return inner.length > 0 ? binding.resolve(state, value) : value;
}

export const deferredParamsOf = (task: Task): DeferredParams => (task.params ??= findDeferredParams(task));

function findDeferredParams({ subject, node }: Task): DeferredParams {
  const { params = {}, accept, isPlainParam } = infoOf(subject)!;
  const names = Object.keys(params).filter((name) => holdsDeferred(params[name]));
  const slots = names
    .map((name) => params[name])
    .map((param) => (param instanceof Deferred ? valueSlot(node.state, param) : undefined));
  return { names, slots, isPlain: accept && slots.every(Boolean) ? isPlainParam : undefined };
}

/** Compiled code takes plain params from their own slots. */
function hasPlainParams(task: Task, binding: Binding): boolean {
  const { slots, isPlain } = deferredParamsOf(task);
  if (isPlain === undefined) return false;
  for (let i = 0; i < slots.length; i++) if (!isPlain(binding.get(slots[i]!))) return false;
  return true;
}

/** Checked here, a wrong argument is an error of every call, whichever parts of the schema the input reaches. */
function resolveParams(task: Task, binding: Binding): unknown {
  const { state } = task.node;
  const { params, accept } = infoOf(task.subject)!;
  if (!accept) return binding.resolve(state, task.subject);
  const { names, slots } = deferredParamsOf(task);
  const resolved = { ...params };
  for (let i = 0; i < names.length; i++) {
    const slot = slots[i];
    resolved[names[i]] = slot ? binding.get(slot) : binding.resolve(state, params![names[i]]);
  }
  return accept(resolved);
}

/** Where the compiler plugs in a way to find, for a node that a deferred function or `afterBind` has just built, one like it from before. */
export const earlierNodes: Record<'alike' | 'edited', ((holder: Node, built: Node) => Node) | undefined> = {
  alike: undefined,
  edited: undefined,
};

function resolveNode({ subject, node }: Task, binding: Binding): Node | undefined {
  let given: unknown = subject;
  while (given instanceof Deferred) given = given.resolve(binding.context as never, node);
  if (given == null) return undefined;
  const found = followLazy(nodeFor(node, given));
  const source = found.binding ? found : (earlierNodes.alike?.(node, found) ?? found);
  // The same node keeps one edited form, and with it one compiled function.
  const targets = (bindingCacheOf(node.state).targets ??= new WeakMap());
  let target = targets.get(source);
  if (target === undefined) targets.set(source, (target = fill(node.state.declaration.placeholder!, source)));
  if (!target.binding) for (const task of tasksOf(target).all) runOnce(task, binding);
  return target;
}

function runHook({ node }: Task, binding: Binding): Node | undefined {
  const self = boundTo(node, binding);
  const { afterBind } = node.state.declaration.options;
  const hook = afterBind instanceof Deferred ? binding.resolve(node.state, afterBind) : afterBind;
  const given = (hook as ((node: Node, context: unknown) => unknown) | null | undefined)?.(self, binding.context);
  // Plans made inside the hook saw recursive parts before it had run on them.
  binding.plans = undefined;
  if (given == null || given === self) return undefined;
  const found = followLazy(nodeFor(node, given));
  const key = keyOf(node);
  const replacement = keyOf(found) === key ? found : redeclare(found, { ...found.state.declaration, key });
  const bound = replacement.binding ? replacement : extend(binding, replacement);
  return earlierNodes.edited?.(self, bound) ?? bound;
}

function run(task: Task, binding: Binding): unknown {
  if (task.job === 'value') return resolveValue(task, binding);
  if (task.job === 'rule') return hasPlainParams(task, binding) ? undefined : resolveParams(task, binding);
  return runRarer(task, binding);
}

/** Apart from `run`, which is then short enough to be inlined. */
function runRarer(task: Task, binding: Binding): unknown {
  if (task.job === 'argument') {
    // A type reads its arguments when it is first used. What the context's list holds by then must not matter.
    const argument = resolveValue(task, binding);
    return Array.isArray(argument) ? argument.slice() : argument;
  }
  if (task.job === 'node') return resolveNode(task, binding);
  if (task.job === 'hook') return runHook(task, binding);
  // An edit leaves a bound child as it is; `bind` resolves it afresh. Null says that it is now left out.
  return binding.base ? undefined : (bindAfresh(task.node, binding.context) ?? null);
}

/** A node with another declaration, bound to the same context if `node` is bound. */
export function redeclare(node: Node, declaration: Declaration, origin?: Node): Node {
  const derived = declare(declaration);
  const binding = bindingOf(node);
  if (!binding) return derived;
  derived.state.identity = node.state.identity;
  return extend(binding, derived, origin);
}

/** Binds an edited node to the context of its original, resolving only what the edit brought in. */
function extend(base: Binding, node: Node, origin?: Node): Node {
  const isOwnHook = (task: Task): boolean => task.job === 'hook' && task.node.state === node.state;
  const tasks = tasksOf(node).all.filter((task) => !isOwnHook(task) && task.job !== 'rebind' && !base.has(task.slot));
  const binding = new Binding(base.context, NO_TASKS, base);
  for (const task of tasks) runOnce(task, binding);
  return boundTo(node, binding, origin);
}

/** Fills the slots of a node from a context. The cost follows their number, not the size of the schema. */
export function bind(node: Node, context: unknown): Node {
  const bound = bindAfresh(node, context);
  if (!bound) throw new SchemaError('The root node is deferred and gave undefined. Only a field can be left out.');
  return bound;
}

function bindAfresh(given: Node, context: unknown): Node | undefined {
  const found = given.origin ?? followLazy(given);
  const node = found.origin ?? found;
  const binding = new Binding(context, tasksOf(node));
  const { tasks } = binding;
  const binder = bindCompiler.binderFor?.(tasks);
  if (binder) binder(binding);
  else for (let i = 0; i < tasks.all.length; i++) runInTurn(binding, i);
  return tasks.plain ? boundTo(node, binding) : replaceRoot(node, binding);
}

/** Where the compiler plugs in code that runs all the tasks of a list, once that list is used often. */
export const bindCompiler = { binderFor: undefined as ((tasks: TaskList) => Binder | undefined) | undefined };

export function runInTurn(binding: Binding, index: number): void {
  const { values, tasks } = binding;
  // A task that has met something unforeseen may have run a later one out of turn.
  if (binding.ranAhead && index in values) return runOnce(tasks.all[index], binding);
  values[index] = undefined;
  values[index] = run(tasks.all[index], binding);
}

/** The bound node, or what binding put in its place. Undefined if it was deferred and is left out. */
function replaceRoot(node: Node, binding: Binding): Node | undefined {
  const original = boundTo(node, undefined);
  let current = original;
  while (!current.binding) {
    const { placeholder, options } = current.state.declaration;
    const given = (placeholder ?? options.afterBind) && binding.get(replacementSlot(current));
    if (given) current = given as Node;
    else if (placeholder) return undefined;
    else break;
  }
  return boundTo(current, current.binding ?? binding, current === original ? undefined : original);
}

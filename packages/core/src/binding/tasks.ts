import { SchemaError, place } from '../issues/schema-error.js';
import type { Validator } from '../model/check.js';
import type { Deferred } from '../model/deferred.js';
import { keyOf } from '../model/edits.js';
import { followLazy } from '../model/lazy.js';
import { NodeState, boundTo, type Node } from '../model/node.js';
import { DISPLAY_OPTIONS, GUARDING_OPTIONS, READING_OPTIONS, isArgument } from '../model/options.js';
import { infoOf } from '../model/rule-info.js';
import { deferredIn } from '../model/substitution.js';
import { bindingCacheOf } from './cache.js';
import { replacementSlot, ruleSlot, valueSlot, type Slot } from './slots.js';

/** The params of a rule that are or hold deferred values. */
export interface DeferredParams {
  names: readonly string[];
  /** The slot of each that is a deferred value itself. */
  slots: readonly (Slot | undefined)[];
  /** Whether a param's value needs no checking. It is set only if all have slots. */
  isPlain: ((value: unknown) => boolean) | undefined;
}

/** One thing for `bind` to do. Its result goes into the slot. */
export interface Task {
  slot: Slot;
  /**
   * Resolve a value, a type's argument or a whole node; check a rule's resolved params; bind a child that was bound
   * already; or run `afterBind`.
   */
  job: 'value' | 'argument' | 'node' | 'rule' | 'rebind' | 'hook';
  /** The deferred value, or the rule. */
  subject: Deferred<unknown> | Validator<unknown> | undefined;
  node: Node;
  /** The option and path, for errors. */
  where: string;
  /** Whether undefined would switch a check off. */
  needed: boolean;
  /** For a rule, once it has been bound. */
  params: DeferredParams | undefined;
}

/** Generated code that runs a list's tasks. It is given a `Binding`. */
export type Binder = (binding: object) => void;

/** All that binding a node involves, deepest first. It is found once, so `bind` never walks the tree. */
export class TaskList {
  readonly all: Task[] = [];
  readonly indexes = new Map<Slot, number>();
  /** Whether all the tasks give values, and none a node. */
  plain = true;
  /** The first deferred value that reading needs, and the first that writing does. */
  blocksReading: string | undefined = undefined;
  blocksWriting: string | undefined = undefined;
  /** How often it has been run, and its code once it is compiled. */
  uses = 0;
  binder: Binder | undefined = undefined;

  add(job: Task['job'], slot: Slot, subject: Task['subject'], node: Node, where: string, needed = false): void {
    const task = { slot, job, subject, node, where, needed, params: undefined };
    const known = this.indexes.get(slot);
    if (known === undefined) this.indexes.set(slot, this.all.push(task) - 1);
    else if (needed && this.all[known].job !== 'argument') this.all[known] = task;
    this.plain &&= job === 'value' || job === 'argument' || job === 'rule';
  }
}

export const NO_TASKS = /* @__PURE__ */ new TaskList();
const DEEPEST_SCHEMA = 1000;

function collectOptions(node: Node, tasks: TaskList, at: string): void {
  const { state } = node;
  const { options } = state.declaration;
  const cache = bindingCacheOf(state);
  for (const option of Object.keys(options)) {
    for (const value of deferredIn(options[option])) {
      cache.defers = true;
      const where = `The option "${option}" of ${at}`;
      const needed = GUARDING_OPTIONS.includes(option) || isArgument(option);
      tasks.add(isArgument(option) ? 'argument' : 'value', valueSlot(state, value), value, node, where, needed);
      if (DISPLAY_OPTIONS.includes(option)) continue;
      tasks.blocksReading ??= where;
      if (!READING_OPTIONS.includes(option)) tasks.blocksWriting ??= where;
    }
  }
  const rules = cache.defers ? ([options.descentValidators, options.validators].flat() as Validator<unknown>[]) : [];
  for (const rule of rules) {
    const info = infoOf(rule);
    if (info?.parts && (info.accept ?? info.builtIn)) tasks.add('rule', ruleSlot(state, rule), rule, node, at);
  }
  if (options.afterBind) tasks.add('hook', replacementSlot(node), undefined, node, at);
}

function collect(node: Node, tasks: TaskList, path: string[], seen: Set<object>): void {
  const { state } = node;
  if (bindingCacheOf(state).tasks === NO_TASKS || seen.has(state)) return;
  seen.add(state);
  if (path.length > DEEPEST_SCHEMA) {
    throw new SchemaError(
      `The schema at "${path.slice(0, 5).join('.')}" never ends. Have t.lazy() return one shared node, not a new one each time.`,
    );
  }
  const { placeholder, children, rest, keys, decoders = [], cls, outdated } = state.declaration;
  if (outdated?.()) {
    throw new SchemaError(
      `A node of ${cls!.name} was made before all its decorators had run, and lacks some of its rules. Give the class itself, or t.lazy(() => schemaOf(${cls!.name})).`,
    );
  }
  const at = place(path);
  if (placeholder) {
    const where = `The node at ${at}`;
    tasks.add('node', replacementSlot(node), placeholder.source as Deferred<unknown>, node, where);
    tasks.blocksReading ??= where;
    tasks.blocksWriting ??= where;
    return;
  }
  // Nodes derived from one another share their children.
  const fresh = seen.size < seen.add(children).size;
  for (const declared of [...(fresh ? children : []), rest, keys, ...decoders]) {
    if (!declared) continue;
    const child = followLazy(declared);
    path.push(keyOf(child) ?? '*');
    if (child.binding) tasks.add('rebind', replacementSlot(child), undefined, child, at);
    else collect(child, tasks, path, seen);
    path.pop();
  }
  collectOptions(node, tasks, at);
}

export function tasksOf(node: Node): TaskList {
  return bindingCacheOf(node.state).tasks ?? findTasks(node);
}

function findTasks(node: Node): TaskList {
  const tasks = new TaskList();
  const seen = new Set<object>();
  collect(boundTo(node, undefined), tasks, [], seen);
  if (tasks.all.length > 0) return (bindingCacheOf(node.state).tasks = tasks);
  for (const reached of seen) if (reached instanceof NodeState) bindingCacheOf(reached).tasks = NO_TASKS;
  return NO_TASKS;
}

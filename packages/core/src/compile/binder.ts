import { acceptValue, deferredParamsOf, runInTurn } from '../binding/bind.js';
import type { Binder, Task, TaskList } from '../binding/tasks.js';
import { isListOfPlainValues } from '../data/plain-data.js';
import { join, js, type Source } from '../model/source.js';
import { readCompiler } from '../read/compiled.js';
import { ifPossible } from './permission.js';
import { Program } from './program.js';

/*
 * The tasks of `bind` as straight-line code, in which V8 can inline each deferred function.
 * Without it, the benchmark's bound order takes about a tenth longer on Node 20.
 */

/** A longer list would make a function too long to be optimised. */
const MOST_TASKS = 200;

/** A branch that ends in `else`, for the usual outcome of a task. */
function usually(task: Task, index: number, { indexes }: TaskList): Source {
  if (task.job === 'value') {
    return js`if (!binding.ranAhead) {
      values[${index}] = undefined;
      const value = ${task.subject}.resolve(context, ${task.node});
      values[${index}] = typeof value === "string" || typeof value === "number" || ${isListOfPlainValues}(value)
        ? value : ${acceptValue}(${task}, value, binding);
    } else `;
  }
  const params = task.job === 'rule' ? deferredParamsOf(task) : undefined;
  if (!params?.isPlain) return js``;
  const plain = params.slots.map((slot) => js` && ${params.isPlain}(values[${indexes.get(slot!)}])`);
  return js`if (!binding.ranAhead${join(plain)}) values[${index}] = undefined; else `;
}

function compileBinder(tasks: TaskList): Binder | undefined {
  if (tasks.all.length > MOST_TASKS) return undefined;
  const steps = tasks.all.map((task, index) => js`${usually(task, index, tasks)} ${runInTurn}(binding, ${index});`);
  return new Program().build(js`function (binding) { const { values, context } = binding; ${join(steps)} }`) as Binder;
}

/** Counts a use of a list, and gives its code once it is hot. */
export function binderFor(tasks: TaskList): Binder | undefined {
  if (tasks.binder === undefined && ++tasks.uses > readCompiler.after) {
    // A list that cannot be compiled is not tried again.
    tasks.uses = -Infinity;
    tasks.binder = ifPossible(compileBinder, tasks);
  }
  return tasks.binder;
}

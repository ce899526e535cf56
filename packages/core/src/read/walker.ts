import { drop, required } from '../model/options.js';
import { isBlank } from '../data/plain-data.js';
import type { Plan } from '../binding/plan.js';
import { accessorOf } from '../data/properties.js';
import { SkipAll } from '../model/check.js';
import { codeFor } from './compiled.js';
import { copyFallback } from './fallbacks.js';
import { announce, listening } from './listeners.js';
import { InputFault } from '../issues/input-fault.js';
import { recallIssue } from './wording.js';
import type { Wait } from './run.js';
import { Frame } from './frame.js';
import { invoke } from './user-code.js';
import { judgeList } from './validation.js';

/*
 * The one definition of behaviour: the steps on one node, in the order in which they stand here.
 * Each returns a promise only if user code did, so sync calls, async calls and forms all run these.
 */

/** Null, or text with nothing in it, unless the type keeps it. */
function isEmpty(frame: Frame, value: unknown): boolean {
  if (value !== null && (!isBlank(value) || frame.strict)) return false;
  return frame.plan.converter.keeps?.(value, frame.plan) !== true;
}

/** Apart from the steps, where a closure would cost every visit an allocation. */
function after(wait: Promise<unknown>, frame: Frame, next: (frame: Frame) => Wait): Wait {
  return wait.then(() => next(frame));
}

function start(frame: Frame): Wait {
  const { plan, input } = frame;
  if (input === undefined) return miss(frame);
  if (isEmpty(frame, input) || plan.converter.lacks?.(input, plan) === true) {
    return input === null && frame.strict && !plan.nullable ? frame.fail('invalid_type') : clear(frame);
  }
  if (input instanceof InputFault) {
    return input.code === 'limit_exceeded'
      ? frame.halt(input.params!.limit as string, input.params!.max)
      : frame.fail(input.code, input.params);
  }
  if (plan.descentValidators.length === 0 || !frame.run.judges) return convert(frame);
  const wait = judgeList(frame, plan.descentValidators, input);
  return wait ? after(wait, frame, descend) : descend(frame);
}

function descend(frame: Frame): Wait {
  const { signal } = frame.more;
  frame.more.signal = undefined;
  if (frame.failed) return undefined;
  return signal === SkipAll ? miss(frame) : convert(frame);
}

function convert(frame: Frame): Wait {
  if (listening.count > 0 && frame.plan.required && frame.run.judges) announce(frame, required, true);
  frame.result = frame.plan.converter.read(frame.input, frame);
  return complete(frame);
}

/** Runs `next` once the children and user code that conversion started are done. */
function afterWaits(frame: Frame, next: (frame: Frame) => Wait): Wait {
  const waits = frame.waits!;
  frame.waits = undefined;
  return after(Promise.all(waits), frame, next);
}

function complete(frame: Frame): Wait {
  if (frame.waits !== undefined) return afterWaits(frame, complete);
  const { plan } = frame;
  if (frame.failed) {
    // Only rules that name their fields can run now.
    if (frame.failedKeys === undefined || !frame.run.judges || plan.converter.complete) return undefined;
    return judgeList(frame, plan.validators, frame.result);
  }
  if (plan.converter.complete) frame.result = plan.converter.complete(frame);
  return frame.waits === undefined ? converted(frame) : afterWaits(frame, converted);
}

function converted(frame: Frame): Wait {
  if (frame.failed) return undefined;
  if (frame.result === undefined) return clear(frame);
  if (frame.result === required || frame.result === drop) return miss(frame, frame.result);
  frame.converted = frame.result;
  return frame.run.judges && frame.plan.rules?.length !== 0 ? prepare(frame, 0) : undefined;
}

function prepare(frame: Frame, index: number): Wait {
  const { preparers, validators } = frame.plan;
  if (frame.result === null) return undefined;
  return index === preparers.length ? judgeList(frame, validators, frame.result) : runPreparer(frame, index);
}

function runPreparer(frame: Frame, index: number): Wait {
  return invoke(frame, frame.plan.preparers[index], frame.result, (value) => {
    if (frame.failed) return undefined;
    if (value === undefined) return miss(frame);
    if (value === required || value === drop) return miss(frame, value);
    if (isEmpty(frame, value)) return clear(frame);
    frame.result = value;
    return prepare(frame, index + 1);
  });
}

/** The input was sent, but holds nothing. */
function clear(frame: Frame): Wait {
  const { plan } = frame;
  if (frame.input !== null || !plan.nullable) frame.coerce();
  if (!plan.nullable && typeof frame.key === 'string') frame.dropKeys(frame.depth, 1);
  if (!plan.nullable) return miss(frame, plan.partial ? required : plan.missing);
  frame.result = frame.converted = null;
  return undefined;
}

function miss(frame: Frame, missing: unknown = frame.plan.partial ? drop : frame.plan.missing): Wait {
  frame.result = undefined;
  if (missing === drop) return undefined;
  if (missing === required) {
    if (listening.count > 0 && frame.run.judges) announce(frame, required, false);
    return frame.fail('required');
  }
  if (typeof missing === 'function') return invoke(frame, (_, check) => missing(check), undefined, fallBack);
  return keep(copyFallback(missing, frame.plan), frame);
}

/** Takes what a `missing` function gave. */
function fallBack(given: unknown, frame: Frame): Wait {
  return given === required || given === drop ? miss(frame, given) : keep(given, frame);
}

/** Makes what user code gave the frame's result. */
export function keep(result: unknown, frame: Frame): undefined {
  frame.result = result;
  return undefined;
}

const settled = (frame: Frame): undefined => (frame.promise = undefined);

/** What a visit gives its parent: the value (undefined to leave it out), or the frame when there is more to tell. */
function outcome(frame: Frame, wait: Wait): unknown {
  if (wait !== undefined) {
    frame.touch();
    frame.promise = after(wait, frame, settled);
  }
  return frame.findings === undefined ? frame.result : frame;
}

/** Runs every step on a frame. */
export function walk(frame: Frame): unknown {
  if (frame.run.trace && frame.up) (frame.up.below ??= []).push(frame);
  return outcome(frame, start(frame));
}

/** Runs the steps that follow a container's children. Compiled code hands over here. */
export function finish(frame: Frame): unknown {
  const over = frame.failed && frame.waits === undefined && frame.plan.validators.length === 0;
  return over ? frame : outcome(frame, complete(frame));
}

/** No type's `quickText` reads more digits than this. */
const FEW_DIGITS = 15;

/** Whether text beneath a frame may be read as another type with no word to anyone. */
export function readsText({ run, attempt }: Frame): boolean {
  return !run.strict && attempt === undefined && run.limits.digits >= FEW_DIGITS;
}

/** A scalar's value, where converting it needs no frame. Undefined when unsure. */
function convertQuickly({ converter }: Plan, input: unknown, up: Frame): unknown {
  const value = converter.quick?.(input);
  return value === undefined && typeof input === 'string' && readsText(up) ? converter.quickText?.(input) : value;
}

/** The visit of a scalar that converted, and whose rule at `index` is known to be the first that fails. */
export function refuse(
  plan: Plan,
  input: unknown,
  up: Frame,
  key: string | number | undefined,
  value: unknown,
  index: number,
): unknown {
  const { run } = up;
  const report = plan.rules![index].explain?.(value);
  // A known issue needs no frame of its own, unless a validator will ask which child failed, or it breaches the limit.
  const issue =
    report !== undefined && up.plan.validators.length === 0 && run.issueCount + 1 <= run.limits.issues
      ? recallIssue(plan, report, up, key, plan.locale ?? up.locale)
      : undefined;
  // Its value is then stored as a valid one is, which a setter must be spared.
  if (issue !== undefined && !(up.plan.cls && accessorOf(up.result as object, plan.key)))
    return (up.record(issue, false), value);
  const frame = new Frame(plan, input, run, up, key);
  frame.result = frame.converted = value;
  return outcome(frame, report ? void frame.report(report, false) : judgeList(frame, plan.validators, value, index));
}

/** Most scalars are valid as they stand, and need no frame. */
function visitScalar(plan: Plan, input: unknown, up: Frame, key: string | number | undefined): unknown {
  const { rules } = plan;
  const { run } = up;
  const value = rules === undefined || listening.count > 0 || run.trace ? undefined : convertQuickly(plan, input, up);
  if (value === undefined) return walk(new Frame(plan, input, run, up, key));
  for (let i = 0; i < rules!.length; i++) {
    const rule = rules![i];
    if (!rule.passes!(value, rule.params!)) return refuse(plan, input, up, key, value, i);
  }
  return value;
}

/** Visits a child by the quickest way that gives what `walk` would. */
export function visit(plan: Plan, input: unknown, up: Frame, key: string | number | undefined): unknown {
  const { run } = up;
  if (plan.readOnly || (input === undefined && plan.missing === drop && !run.trace)) return undefined;
  if (plan.shape === 'scalar') return visitScalar(plan, input, up, key);
  const code = listening.count === 0 && !run.trace && up.attempt === undefined ? codeFor(plan.node) : undefined;
  return code === undefined
    ? walk(new Frame(plan, input, run, up, key))
    : code(input, plan.binding, up, key, undefined, false);
}

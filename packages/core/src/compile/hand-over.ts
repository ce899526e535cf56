import type { Binding } from '../binding/binding.js';
import type { Plan } from '../binding/plan.js';
import { isBlank, isThenable } from '../data/plain-data.js';
import { infoOf } from '../model/rule-info.js';
import { Frame } from '../read/frame.js';
import { fallBack } from '../read/missing.js';
import { afterPreparer, prepare } from '../read/preparation.js';
import { Run, type Wait } from '../read/run.js';
import { Thrown, receive } from '../read/user-code.js';
import { afterValidator, judgeLater, judgeList } from '../read/validation.js';
import { finish, outcomeOf, walk } from '../read/walker.js';

/*
 * Compiled code only knows the way of valid input. Wherever that ends, it calls `resume`, and the walker goes on from that
 * very step. So no user code runs twice, and the meaning of anything unusual is defined in one place.
 */

/** Nothing has been done yet. */
export const START = -3;
/** The input has been converted, or its children read. */
export const CONVERTED = -2;
/** The `missing` function has answered. */
export const FELL_BACK = -1;

/** The step of calling a preparer or a validator, numbered through both lists. */
export const before = (index: number): number => 2 * index;
/** The step of taking its answer. */
export const after = (index: number): number => 2 * index + 1;

/** Has the walker finish a node. `converted` is its value before any preparer, and `answer` what user code last gave. */
export function resume(frame: Frame, step: number, value: unknown, converted: unknown, answer: unknown): unknown {
  frame.result = value;
  if (step === START) return walk(frame);
  if (step === CONVERTED) return finish(frame);
  if (step === FELL_BACK) return outcomeOf(frame, receive(frame, answer, fallBack, true));
  frame.converted = converted;
  return outcomeOf(frame, judgeFrom(frame, step >> 1, (step & 1) === 1, answer));
}

function judgeFrom(frame: Frame, index: number, answered: boolean, answer: unknown): Wait {
  const { preparers, validators } = frame.own;
  if (index < preparers.length)
    return answered ? receive(frame, answer, afterPreparer(index), true) : prepare(frame, index);
  const at = index - preparers.length;
  const value = frame.result;
  if (!answered) return judgeList(frame, validators, value, at);
  const wait = receive(frame, answer, afterValidator(validators[at], 0), infoOf(validators[at])?.builtIn !== true);
  return wait ? judgeLater(wait, frame, validators, value, at + 1) : judgeList(frame, validators, value, at + 1);
}

/** The frame of the node that a generated function is for. */
export function enterRoot(
  plan: Plan,
  input: unknown,
  binding: Binding | undefined,
  up: Frame | undefined,
  key: string | number | undefined,
  run: Run = new Run(undefined, false),
): Frame {
  const frame = new Frame(plan, input, run, up, key, binding);
  if (up === undefined) run.root = frame;
  return frame;
}

/** Gives a new frame the value that its node has so far. */
export function holding(frame: Frame, value: unknown): Frame {
  frame.result = value;
  return frame;
}

/** Whether nothing has happened on a frame that the walker must act on. */
export function isQuiet(frame: Frame): boolean {
  return frame.findings === undefined && frame.extras?.signal === undefined;
}

/** Whether a value is simply there: not null, blank, a promise, an exception or one of our symbols. */
export function isPresent(value: unknown): boolean {
  if (typeof value === 'string') return !isBlank(value);
  if (typeof value !== 'object') return value !== undefined && typeof value !== 'symbol';
  return value !== null && !(value instanceof Thrown) && !isThenable(value);
}

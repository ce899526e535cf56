import type { Binding } from '../binding/binding.js';
import type { Plan } from '../binding/plan.js';
import { isBlank, isThenable } from '../data/plain-data.js';
import type { Validator } from '../model/check.js';
import { infoOf } from '../model/rule-info.js';
import { afterCondition, excusing } from '../read/conditions.js';
import { Frame } from '../read/frame.js';
import { decideRequired, fallBack, keep } from '../read/missing.js';
import { afterPreparer, prepare } from '../read/preparation.js';
import { Run, type Wait } from '../read/run.js';
import { Thrown, receive } from '../read/user-code.js';
import { afterValidator, judgeLater, judgeList } from '../read/validation.js';
import {
  afterCompletion,
  afterDescentValidators,
  decideApplies,
  finish,
  outcomeAfter,
  outcomeOf,
  walk,
} from '../read/walker.js';
import { afterDecoder } from '../types/codec.js';

/*
 * Compiled code only knows the way of valid input. Wherever that ends, it calls `resume`, and the walker goes on from that
 * very step. So no user code runs twice, and the meaning of anything unusual is defined in one place.
 */

/** Nothing has been done yet. */
export const START = -1;
/** `onlyIf` has answered. */
export const ASKED_ONLY_IF = -2;
/** It holds, and nothing more has been done. */
export const APPLIES = -3;
/** The input is absent, and `requiredIf` has answered. */
export const ASKED_REQUIRED_IF = -4;
/** The `missing` function has answered. */
export const FELL_BACK = -5;
/** A custom type or a decoder has answered. */
export const ANSWERED = -6;
/** The input has been converted, or its children read. */
export const CONVERTED = -7;
/** A codec's one decoder has been visited. */
export const DECODED = -8;
/** A compound's `compose` has answered. */
export const COMPOSED = -9;
/** A step of `before` or `after` among the descent validators, which are numbered downwards from here. */
export const descending = (step: number): number => -10 - step;

/** The step of calling a preparer or a validator, numbered through both lists. */
export const before = (index: number): number => 2 * index;
/** The step of taking its answer. */
export const after = (index: number): number => 2 * index + 1;

/** Has the walker finish a node. `converted` is its value before any preparer, and `answer` what user code last gave. */
export function resume(frame: Frame, step: number, value: unknown, converted: unknown, answer: unknown): unknown {
  frame.result = step >= 0 || step === CONVERTED || step === DECODED || step === COMPOSED ? value : undefined;
  if (step === CONVERTED) return finish(frame);
  if (step >= 0) {
    frame.converted = converted;
    return outcomeOf(frame, prepareFrom(frame, step, answer));
  }
  if (step === START) return walk(frame);
  if (step === DECODED) return outcomeAfter(frame, afterDecoder(frame, 0, answer));
  if (step !== ANSWERED && step !== COMPOSED) return outcomeOf(frame, startFrom(frame, step, answer));
  frame.wait(receive(frame, answer, keep, true));
  return step === ANSWERED ? finish(frame) : outcomeOf(frame, afterCompletion(frame));
}

/** Goes on from a step that comes before conversion. */
function startFrom(frame: Frame, step: number, answer: unknown): Wait {
  if (step === APPLIES) return decideApplies(true, frame);
  if (step === ASKED_ONLY_IF || step === ASKED_REQUIRED_IF) {
    const decide = step === ASKED_ONLY_IF ? decideApplies : decideRequired;
    return receive(frame, excusing(frame, answer), afterCondition(decide), true);
  }
  if (step === FELL_BACK) return receive(frame, answer, fallBack, true);
  const wait = judgeFrom(frame, frame.own.descentValidators, frame.input, descending(step), answer);
  return afterDescentValidators(frame, wait);
}

function prepareFrom(frame: Frame, step: number, answer: unknown): Wait {
  const { preparers, validators } = frame.own;
  const index = step >> 1;
  if (index >= preparers.length)
    return judgeFrom(frame, validators, frame.result, step - before(preparers.length), answer);
  return step === after(index) ? receive(frame, answer, afterPreparer(index), true) : prepare(frame, index);
}

function judgeFrom(
  frame: Frame,
  list: readonly Validator<unknown>[],
  value: unknown,
  step: number,
  answer: unknown,
): Wait {
  const index = step >> 1;
  if (step === before(index)) return judgeList(frame, list, value, index);
  const wait = receive(frame, answer, afterValidator(list[index], 0), infoOf(list[index])?.builtIn !== true);
  return wait ? judgeLater(wait, frame, list, value, index + 1) : judgeList(frame, list, value, index + 1);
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

import { isThenable } from '../data/plain-data.js';
import type { Condition } from '../model/options.js';
import type { Frame } from './frame.js';
import type { Wait } from './run.js';
import { invoke } from './user-code.js';

/* Asking a field's condition. */

/** The step that takes whether it holds. */
export type Decision = (holds: boolean, frame: Frame) => Wait;

/** A sibling that did not convert is absent, whatever its type says. A condition that trips over that does not hold. */
function excuse(frame: Frame, error: unknown): false {
  if (frame.up!.failed && (error as Error | undefined)?.name === 'TypeError') return false;
  throw error;
}

export function afterCondition(decide: Decision): (answer: unknown, frame: Frame) => Wait {
  return (answer, frame) => (frame.failed ? undefined : decide(Boolean(answer), frame));
}

/** Calls a condition on a field's frame. */
function consult(condition: Condition, frame: Frame): unknown {
  try {
    return excusing(frame, condition(frame.parent, frame));
  } catch (error) {
    return excuse(frame, error);
  }
}

/** The same for a condition that gave a promise. */
export const excusing = (frame: Frame, answer: unknown): unknown =>
  isThenable(answer) ? answer.then(undefined, (error) => excuse(frame, error)) : answer;

export function ask(frame: Frame, condition: Condition, decide: Decision): Wait {
  return invoke(frame, () => consult(condition, frame), undefined, afterCondition(decide));
}

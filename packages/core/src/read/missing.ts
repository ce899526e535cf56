import { isBlank } from '../data/plain-data.js';
import { drop, required } from '../model/options.js';
import { ask, type Decision } from './conditions.js';
import { copyFallback } from './fallbacks.js';
import type { Frame } from './frame.js';
import { announce, listening } from './listeners.js';
import type { Wait } from './run.js';
import { invoke } from './user-code.js';

/** Null, or text with nothing in it, unless the type keeps it. */
export function isEmpty(frame: Frame, value: unknown): boolean {
  if (value !== null && (!isBlank(value) || frame.strict)) return false;
  return frame.plan.converter.keeps?.(value, frame.plan) !== true;
}

/** The input was sent, but holds nothing. */
export function clear(frame: Frame): Wait {
  const { plan } = frame;
  if (frame.input !== null || !plan.nullable) frame.coerce();
  if (!plan.nullable && typeof frame.key === 'string') frame.dropKeys(frame.depth, 1);
  if (!plan.nullable) return plan.partial ? miss(frame, required) : missAsDeclared(frame);
  frame.result = frame.converted = null;
  return undefined;
}

/** Whether a frame is a patch inside a patch, with nothing stored to merge it into. It must then be whole. */
export const isNewPart = (frame: Frame): boolean =>
  frame.basis.partial && frame.run.current !== undefined && frame.current == null;

/** Takes whether `requiredIf` holds of a field that is missing. */
export const decideRequired: Decision = (holds, frame) => miss(frame, holds ? required : frame.plan.ifAbsent);

/** There is no value, and the node's options say what follows. A patch is never asked for what is stored already. */
export function missAsDeclared(frame: Frame): Wait {
  const { plan, up } = frame;
  frame.result = undefined;
  if (up && frame.run.current !== undefined) {
    if (plan.readOnly && frame.current !== undefined) return undefined;
    if (plan.partial && isNewPart(up) && !plan.readOnly && !plan.conditional) return miss(frame, plan.missing);
  }
  if (!plan.conditional || plan.readOnly || !up || !frame.judges || (plan.partial && frame.current != null))
    return miss(frame, plan.ifAbsent);
  if (plan.requiredIf) return ask(frame, plan.requiredIf, decideRequired);
  // A patch that switches on a required field must bring it.
  const owed = plan.missing === required && up.current != null && !(plan.nullable && frame.current === null);
  return decideRequired(owed, frame);
}

export function miss(frame: Frame, missing: unknown): Wait {
  frame.result = undefined;
  if (missing === drop) return undefined;
  if (missing === required) {
    if (listening.count > 0 && frame.judges) announce(frame, required, false);
    return frame.fail('required');
  }
  if (frame.basis.decodes) frame.more.fellBack = true;
  if (typeof missing === 'function') return invoke(frame, (_, check) => missing(check), undefined, fallBack);
  return keep(copyFallback(missing, frame.plan), frame);
}

/** Takes what a `missing` function gave. */
export function fallBack(given: unknown, frame: Frame): Wait {
  return given === required || given === drop ? miss(frame, given) : keep(given, frame);
}

/** Makes what user code gave the frame's result. */
export function keep(result: unknown, frame: Frame): undefined {
  frame.result = result;
  return undefined;
}

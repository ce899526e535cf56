import { isBlank } from '../data/plain-data.js';
import type { IssueDraft } from '../model/issue-draft.js';
import { drop, required } from '../model/options.js';
import { copyFallback } from './fallbacks.js';
import type { Frame } from './frame.js';
import { announce, listening } from './listeners.js';
import type { Wait } from './run.js';
import { invoke } from './user-code.js';

const REQUIRED: IssueDraft = { code: 'required' };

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
  if (!plan.nullable) return miss(frame, plan.partial ? required : plan.missing);
  frame.result = frame.converted = null;
  return undefined;
}

export function miss(frame: Frame, missing: unknown = frame.plan.partial ? drop : frame.plan.missing): Wait {
  frame.result = undefined;
  if (missing === drop) return undefined;
  if (missing === required) {
    if (listening.count > 0 && frame.run.judges) announce(frame, required, false);
    return frame.refuse(REQUIRED);
  }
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

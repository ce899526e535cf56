import { drop, required } from '../model/options.js';
import type { Frame } from './frame.js';
import { clear, isEmpty, miss, missAsDeclared } from './missing.js';
import { layOverAgain, liftOverlay } from './overlay.js';
import type { Wait } from './run.js';
import { invoke } from './user-code.js';
import { judgeList } from './validation.js';

/** The step that takes what the preparer at `index` gave. Its result is missing or null by the same rules as input is. */
export function afterPreparer(index: number): (value: unknown, frame: Frame) => Wait {
  return (value, frame) => {
    if (frame.failed) return undefined;
    if (value === undefined) return missAsDeclared(frame);
    if (value === required || value === drop) return miss(frame, value);
    if (isEmpty(frame, value)) return clear(frame);
    frame.result = value;
    return prepare(frame, index + 1);
  };
}

/** Runs a converted value's preparers from `index` on, and then its validators. Neither sees null. */
export function prepare(frame: Frame, index: number): Wait {
  const { preparers, validators } = frame.own;
  if (frame.result === null) return undefined;
  if (frame.extras !== undefined && preparers.length > 0)
    (index < preparers.length ? liftOverlay : layOverAgain)(frame);
  return index === preparers.length
    ? judgeList(frame, validators, frame.result)
    : invoke(frame, preparers[index], frame.result, afterPreparer(index));
}

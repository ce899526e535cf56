import { unset } from '../data/properties.js';
import { InputFault } from '../issues/input-fault.js';
import { SkipAll } from '../model/check.js';
import { drop, required } from '../model/options.js';
import { Settled } from '../model/settled.js';
import { ask } from './conditions.js';
import type { Frame } from './frame.js';
import { announce, listening } from './listeners.js';
import { clear, isEmpty, miss, missAsDeclared } from './missing.js';
import { liftOverlay } from './overlay.js';
import { prepare } from './preparation.js';
import type { Wait } from './run.js';
import { judgeList } from './validation.js';

/*
 * The one definition of behaviour: the steps on one node, in the order in which they stand here. Missing input goes on in
 * missing.ts, and a converted value in preparation.ts and validation.ts.
 * Each returns a promise only if user code did, so sync calls, async calls and forms all run these.
 */

/** Runs a step after a promise. Inside the steps themselves, this closure would cost every visit an allocation. */
export function after(wait: Promise<unknown>, frame: Frame, next: (frame: Frame) => Wait): Wait {
  return wait.then(() => next(frame));
}

function start(frame: Frame): Wait {
  const { onlyIf } = frame.plan;
  return onlyIf && frame.up ? ask(frame, onlyIf, decideApplies) : decideApplies(true, frame);
}

/** Takes whether `onlyIf` holds. A field that does not apply is no key, even if it has an initialiser. */
export function decideApplies(applies: boolean, frame: Frame): Wait {
  const { verify } = frame.run;
  if (applies) return verify === undefined ? receiveInput(frame) : verify(frame);
  frame.more.switchedOff = true;
  (frame.up!.more.fieldsOff ??= []).push(frame.plan.key);
  if (frame.input !== undefined) frame.dropKeys(frame.depth, 1);
  if (frame.plan.key && !verify) unset(frame.up!.result as object, frame.plan.key);
  return undefined;
}

function receiveInput(frame: Frame): Wait {
  const { plan, input } = frame;
  if (input === undefined) return missAsDeclared(frame);
  if (frame.run.trace && input instanceof Settled) return void (frame.result = input.value);
  if (isEmpty(frame, input) || plan.converter.lacks?.(input, plan) === true) {
    return input === null && frame.strict && !plan.nullable ? frame.fail('invalid_type') : clear(frame);
  }
  if (input instanceof InputFault) {
    return input.code === 'limit_exceeded'
      ? frame.halt(input.params!.limit as string, input.params!.max)
      : frame.fail(input.code, input.params);
  }
  if (plan.descentValidators.length === 0 || !frame.judges) return convert(frame);
  return afterDescentValidators(frame, judgeList(frame, plan.descentValidators, input));
}

export function afterDescentValidators(frame: Frame, wait: Wait): Wait {
  return wait ? after(wait, frame, descend) : descend(frame);
}

function descend(frame: Frame): Wait {
  const { signal } = frame.more;
  frame.more.signal = undefined;
  if (frame.failed) return undefined;
  return signal === SkipAll ? missAsDeclared(frame) : convert(frame);
}

function convert(frame: Frame): Wait {
  if (listening.count > 0 && frame.plan.required && frame.judges) announce(frame, required, true);
  frame.result = frame.plan.converter.read(frame.input, frame);
  return complete(frame);
}

/** Runs `next` once the children and user code that conversion started are done. */
export function afterWaits(frame: Frame, next: (frame: Frame) => Wait): Wait {
  const waits = frame.waits!;
  frame.waits = undefined;
  return after(waits.length === 1 ? waits[0] : Promise.all(waits), frame, next);
}

function complete(frame: Frame): Wait {
  if (frame.waits !== undefined) return afterWaits(frame, complete);
  const plan = frame.own;
  if (frame.failed) {
    // Only rules that name their fields can run now.
    if (frame.failedKeys === undefined || !frame.judges || plan.converter.complete) return undefined;
    return judgeList(frame, plan.validators, frame.result);
  }
  if (plan.converter.complete) frame.result = plan.converter.complete(frame);
  return afterCompletion(frame);
}

/** Goes on once the user code that made a container's value of its children is done. */
export function afterCompletion(frame: Frame): Wait {
  return frame.waits === undefined ? converted(frame) : afterWaits(frame, converted);
}

function converted(frame: Frame): Wait {
  if (frame.failed) return undefined;
  if (frame.result === undefined) return clear(frame);
  if (frame.result === required || frame.result === drop) return miss(frame, frame.result);
  frame.converted = frame.result;
  return frame.judges && frame.own.rules?.length !== 0 ? prepare(frame, 0) : undefined;
}

/** The last step, for a patch of a stored value and for a codec. */
function conclude(frame: Frame): Wait {
  liftOverlay(frame);
  if (frame.input instanceof Settled) return undefined;
  return frame.basis.declaration.decoders?.[0].state.declaration.type.decode!(frame);
}

/** What a visit gives its parent: the value (undefined to leave it out), or the frame when there is more to tell. */
export function outcomeOf(frame: Frame, wait: Wait): unknown {
  // An overlay may only start after the wait.
  if (!frame.basis.decodes && (wait ? frame.run.current : frame.extras?.overlay) === undefined)
    return outcomeAfter(frame, wait);
  return outcomeAfter(frame, wait ? after(wait, frame, conclude) : conclude(frame));
}

/** The same, where `wait` is for the very last step. */
export function outcomeAfter(frame: Frame, wait: Wait): unknown {
  if (wait !== undefined) {
    frame.touch();
    frame.promise = wait;
  } else if (frame.findings?.length === 0 && !frame.failed) frame.untouch();
  return frame.findings === undefined ? frame.result : frame;
}

/** Runs every step on a frame. */
export function walk(frame: Frame): unknown {
  if (frame.run.trace && frame.up) (frame.up.below ??= []).push(frame);
  return outcomeOf(frame, start(frame));
}

/** Runs the steps that follow conversion. */
export function finish(frame: Frame): unknown {
  const over = frame.failed && frame.waits === undefined && frame.basis.validators.length === 0;
  return over ? frame : outcomeOf(frame, complete(frame));
}

import { Invalid } from '../issues/invalid.js';
import { SchemaError, place } from '../issues/schema-error.js';
import type { Check } from '../model/check.js';
import type { Run, Wait } from './run.js';
import type { Frame } from './frame.js';

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof value === 'object' && value !== null && typeof (value as PromiseLike<unknown>).then === 'function';
}

/** Takes over the issues of an `Invalid` under the frame's path. Any other exception is not ours to touch. */
function adopt(frame: Frame, error: unknown): undefined {
  if (!(error instanceof Invalid)) throw error;
  const { path } = frame;
  for (const issue of error.issues) frame.record({ ...issue, path: [...path, ...issue.path] }, false);
  for (const issue of error.warnings) frame.record({ ...issue, path: [...path, ...issue.path] }, true);
  return error.issues.length === 0 ? frame.fail('custom') : undefined;
}

/** Lets waiting calls start, for as long as there are turns. */
function serve(run: Run): void {
  const { queue } = run;
  while (queue && run.turns >= 1 && run.served < queue.length && !run.stopped) queue[run.served++]();
}

type Next = (result: unknown, frame: Frame) => Wait;

function callNow(
  frame: Frame,
  code: (value: never, check: Check) => unknown,
  value: unknown,
  next: Next,
  limited: boolean,
): Wait {
  const { run } = frame;
  let result: unknown;
  try {
    result = code(value as never, frame);
  } catch (error) {
    adopt(frame, error);
  }
  if (!isThenable(result)) return next(result, frame);

  const promise = Promise.resolve(result);
  if (!run.async) {
    promise.catch(() => undefined);
    throw new SchemaError(
      `Code at ${place(frame.path)} returned a promise in a synchronous call. Use deserializeAsync, tryDeserializeAsync or validateAsync.`,
    );
  }
  if (limited) {
    run.turns--;
    frame.more.hasTurn = true;
  }
  const resume = (settled: unknown): Wait => {
    if (limited) {
      run.turns++;
      frame.more.hasTurn = false;
    }
    // Once the call is over, its remaining steps are never run.
    if (run.stopped) return new Promise(() => undefined);
    const wait = next(settled, frame);
    wait?.catch(() => undefined);
    serve(run);
    return wait;
  };
  return promise.then(resume, (error) => resume(adopt(frame, error)));
}

/**
 * Calls a validator, a preparer or a fallback, then `next` with what it gave: at once, unless that is a promise.
 * `limited` code counts towards `concurrency`, and waits its turn when too many promises are open.
 */
export function invoke(
  frame: Frame,
  code: (value: never, check: Check) => unknown,
  value: unknown,
  next: Next,
  limited = true,
): Wait {
  const { run } = frame;
  const counts = limited && frame.extras?.hasTurn !== true;
  if (!counts || run.turns >= 1) return callNow(frame, code, value, next, counts);
  return new Promise((resolve, reject) => {
    (run.queue ??= []).push(() => {
      try {
        resolve(callNow(frame, code, value, next, true));
      } catch (error) {
        reject(error);
      }
    });
  });
}

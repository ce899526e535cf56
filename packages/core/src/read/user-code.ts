import { isThenable } from '../data/plain-data.js';
import { Invalid } from '../issues/invalid.js';
import { SchemaError, place } from '../issues/schema-error.js';
import type { Check } from '../model/check.js';
import type { Frame } from './frame.js';
import type { Run, Wait } from './run.js';

/* Calling validators, preparers, fallbacks and custom types, which may throw or return a promise. */

/** What user code threw, in the place of what it would have returned. */
export class Thrown {
  constructor(readonly error: unknown) {}
}

/** The step that takes what user code gave. */
type Next = (answer: unknown, frame: Frame) => Wait;

type UserCode = (value: never, check: Check) => unknown;

/** Takes over the issues of an `Invalid` under the frame's path. Any other exception is not ours to touch. */
function takeOverIssues(frame: Frame, error: unknown): undefined {
  if (!(error instanceof Invalid)) throw error;
  const { path } = frame;
  for (const issue of error.issues) frame.record({ ...issue, path: [...path, ...issue.path] }, false);
  for (const issue of error.warnings) frame.record({ ...issue, path: [...path, ...issue.path] }, true);
  return error.issues.length === 0 ? frame.fail('custom') : undefined;
}

/** Lets waiting calls start, for as long as there are turns. */
function serve(run: Run): void {
  while (run.queued > 0 && run.turns >= 1 && !run.stopped) {
    const queue = run.queue!;
    const index = queue.length - run.queued--;
    const start = queue[index]!;
    // Left in the queue, a call would keep its frame alive to the end of the run.
    queue[index] = undefined;
    start();
  }
}

/** Goes on with what user code gave: at once, unless that is a promise. Such a promise takes a turn if it is `limited`. */
export function receive(frame: Frame, answer: unknown, next: Next, limited: boolean): Wait {
  if (answer instanceof Thrown) return next(takeOverIssues(frame, answer.error), frame);
  return isThenable(answer) ? receiveLater(frame, Promise.resolve(answer), next, limited) : next(answer, frame);
}

function receiveLater(frame: Frame, promise: Promise<unknown>, next: Next, limited: boolean): Wait {
  const { run } = frame;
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
  return promise.then(resume, (error) => resume(takeOverIssues(frame, error)));
}

function callNow(frame: Frame, code: UserCode, value: unknown, next: Next, limited: boolean): Wait {
  let answer: unknown;
  try {
    answer = code(value as never, frame);
  } catch (error) {
    answer = new Thrown(error);
  }
  return receive(frame, answer, next, limited);
}

/**
 * Calls user code, then `next` with what it gave.
 * `limited` code counts towards `concurrency`, and waits its turn when too many promises are open.
 */
export function invoke(frame: Frame, code: UserCode, value: unknown, next: Next, limited = true): Wait {
  const { run } = frame;
  const counts = limited && frame.extras?.hasTurn !== true;
  if (!counts || run.turns >= 1) return callNow(frame, code, value, next, counts);
  return new Promise((resolve, reject) => {
    run.queued++;
    (run.queue ??= []).push(() => {
      try {
        resolve(callNow(frame, code, value, next, true));
      } catch (error) {
        reject(error);
      }
    });
  });
}

import { readableNode } from '../binding/ready.js';
import { isBlank } from '../data/plain-data.js';
import type { Result } from '../issues/issue.js';
import { SchemaError } from '../issues/schema-error.js';
import type { CallOptions } from '../model/call-options.js';
import type { Node } from '../model/node.js';
import type { Frame } from '../read/frame.js';
import { clear, miss, missAsDeclared } from '../read/missing.js';
import { resultOf, rootFrame, settle, walkRoot } from '../read/root.js';
import { Run, type Wait } from '../read/run.js';
import { judgeList } from '../read/validation.js';
import { afterWaits } from '../read/walker.js';
import { encodeValue } from '../write/encode.js';
import { Writer } from '../write/writer.js';

/*
 * `validate`: judging a value that a program holds. It runs the walker, with the step below in the place of conversion.
 * Nothing is stored, so the value stays as it is.
 */

/** What a type's own code gives, or undefined where a value of another type makes it throw. */
export function unlessMisfit<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof SchemaError || (error as Error | undefined)?.name === 'TypeError') return undefined;
    throw error;
  }
}

/** A scalar's value is one that it can write. Most are also valid input, and reading says best what is wrong with those. */
function verifyScalar(value: unknown, frame: Frame): boolean {
  const { plan } = frame;
  if (!plan.converter.opaque) plan.converter.read(value, frame);
  return frame.failed || plan.shape === 'any' || plan.converter.write(value, new Writer(undefined), plan) !== undefined;
}

function judgeHeld(frame: Frame): Wait {
  if (frame.waits !== undefined) return afterWaits(frame, judgeHeld);
  const { converter, validators } = frame.plan;
  if (!frame.failed) frame.converted = frame.result;
  else if (frame.failedKeys === undefined || converter.complete) return undefined;
  return frame.result === null ? undefined : judgeList(frame, validators, frame.result);
}

function verify(frame: Frame): Wait {
  const { plan, input } = frame;
  if (input === undefined) return missAsDeclared(frame);
  if (input === plan.missing) return miss(frame, input);
  // Blank text where none is required stays in the value, and so is judged.
  const empty = input === null || (isBlank(input) && plan.required && !plan.nullable && !frame.asksStrict);
  if (empty && !plan.converter.keeps?.(input, plan)) return clear(frame);
  const value = (frame.result = plan.decodes ? unlessMisfit(() => encodeValue(plan, input)) : input);
  return value !== undefined && (plan.converter.verify ?? verifyScalar)(value, frame)
    ? judgeHeld(frame)
    : frame.fail('invalid_type');
}

export function validate(
  given: Node,
  value: unknown,
  call: CallOptions | undefined,
  async: boolean,
): Result<unknown> | Promise<Result<unknown>> {
  const run = new Run(call, async);
  run.verify = verify;
  const root = rootFrame(readableNode(given, call?.context), value, run);
  return settle(walkRoot(root), (outcome) => {
    const result = resultOf(outcome);
    return result.ok ? { ...result, value } : result;
  });
}

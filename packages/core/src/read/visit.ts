import type { Plan } from '../binding/plan.js';
import { drop } from '../model/options.js';
import { readerFor } from './compiled.js';
import type { Frame } from './frame.js';
import { readPlainObject } from './plain-object.js';
import { readPlainScalar, tracePlainText } from './plain-scalar.js';
import { walk } from './walker.js';

/**
 * Reads a child by the quickest way that gives what `walk` would: the value (undefined to leave it out), or its frame
 * when there is more to tell.
 */
export function visit(plan: Plan, given: unknown, up: Frame, key: string | number | undefined): unknown {
  const input = plan.readOnly ? undefined : given;
  if (!up.run.trace) {
    if (input === undefined && plan.ifAbsent === drop && !plan.conditional && up.run.current === undefined)
      return undefined;
    const value = readPlainScalar(plan, input);
    if (value !== undefined) return value;
    // Compiled code does not keep the accounts by which a union compares its attempts.
    const reader =
      up.attempt === undefined && (input !== undefined || up.run.current === undefined)
        ? readerFor(plan.node)
        : undefined;
    if (reader) return reader(input, plan.binding ?? up.binding, up, key, up.run);
    const object = up.attempt === undefined ? readPlainObject(plan, input, up) : undefined;
    if (object !== undefined) return object;
  }
  const frame = up.enter(plan, input, key);
  return (up.run.trace ? tracePlainText(frame) : undefined) ?? walk(frame);
}

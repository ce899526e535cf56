import type { Plan } from '../binding/plan.js';
import type { Frame } from './frame.js';
import { listening } from './listeners.js';

/*
 * A shortcut: most scalars are valid as they stand, and need no frame.
 * Without it, the benchmark's order takes half as long again where no code is generated, on Node 20 and on Node 24.
 */

/** The value of a scalar that converts quickly and passes all its rules. Undefined says nothing about the input. */
export function readPlainScalar(plan: Plan, input: unknown): unknown {
  const { rules } = plan;
  if (rules === undefined || plan.unresolved || input === undefined || listening.count > 0) return undefined;
  const value = plan.converter.quick?.(input);
  for (let i = 0; value !== undefined && i < rules.length; i++)
    if (!rules[i].passes!(value, rules[i].params!)) return undefined;
  return value;
}

/** The same for a form's text, whose frame is kept, and is left as the walker would leave it. */
export function tracePlainText(frame: Frame): unknown {
  const value = typeof frame.input === 'string' ? readPlainScalar(frame.basis, frame.input) : undefined;
  if (value === undefined) return undefined;
  (frame.up!.below ??= []).push(frame);
  return (frame.result = frame.converted = value);
}

import { LONGEST_PLAIN, plainNumber } from '../data/number-text.js';
import { isArgument } from '../model/options.js';
import { js, type Source } from '../model/source.js';
import { hasDeferredArguments } from '../model/substitution.js';
import type { Position } from './position.js';
import { isLax } from './strictness.js';

/*
 * A shortcut: short, plain text for a number or a boolean, of which forms and query strings are full, is converted without a frame.
 * Without it, the benchmark's order with a number as text on each line takes over three times as long, on Node 20 and on Node 24.
 */

/** The texts that a checkbox and a query string send for a boolean. */
const plainBoolean = (text: string): boolean | undefined =>
  text === 'on' || text === 'true' || text === '1'
    ? true
    : text === 'false' || text === 'off' || text === '0'
      ? false
      : undefined;

/** A branch that ends in `else`, and leaves the converted text in the position's `value`. */
export function plainlyTyped(at: Position): Source {
  const { plan, input, value } = at;
  const { kind } = plan.declaration.type;
  const branch = (allowed: Source, read: Source): Source =>
    js`if (typeof ${input} === "string" && ${allowed} && (run === undefined || run.limits.digits >= ${LONGEST_PLAIN})
      && (${value} = ${read}) !== undefined) {} else `;
  const fromDigits = hasDeferredArguments(plan.options) ? undefined : plan.converter.fromDigits;
  if (fromDigits) return branch(js`${plainNumber}(${input}, 1) !== undefined`, js`${fromDigits}(${input})`);
  const lax = isLax(at);
  if (!lax || !['integer', 'number', 'boolean'].includes(kind) || Object.keys(plan.options).some(isArgument))
    return js``;
  return branch(
    lax,
    kind === 'boolean' ? js`${plainBoolean}(${input})` : js`${plainNumber}(${input}, ${Number(kind === 'number')})`,
  );
}

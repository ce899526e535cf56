import { codeAt } from '../flat/keys.js';
import { isArgument } from '../model/options.js';
import { js, type Source } from '../model/source.js';
import type { Position } from './position.js';
import { isLax } from './strictness.js';

/*
 * A shortcut: short, plain text for a number or a boolean, of which forms and query strings are full, is converted without a frame.
 * Without it, the benchmark's order with a number as text on each line takes over three times as long, on Node 20 and on Node 24.
 */

/** Text of at most this many characters is within any limit on digits that is not lower. */
const LONGEST = 15;

/** The number that text spells with digits and at most one point between them, or undefined for any other text. */
function plainNumber(text: string, points: number): number | undefined {
  const { length } = text;
  if (length === 0 || length > LONGEST) return undefined;
  let digits = 0;
  let scale = 0;
  for (let at = 0; at < length; at++) {
    const code = codeAt(text, at);
    if (code >= 48 && code <= 57) {
      digits = digits * 10 + (code - 48);
      scale *= 10;
    } else if (code === 46 && at > 0 && scale === 0 && points > 0) scale = 1;
    else return undefined;
  }
  // Both numbers are exact, so their quotient is the nearest to the text, as `Number` would give.
  return scale > 1 ? digits / scale : digits;
}

/** The texts that a checkbox and a query string send for a boolean. */
const plainBoolean = (text: string): boolean | undefined =>
  text === 'on' || text === 'true' || text === '1'
    ? true
    : text === 'false' || text === 'off' || text === '0'
      ? false
      : undefined;

/** A branch that ends in `else`, and leaves the number or boolean in the position's `value`. */
export function plainlyTyped(at: Position): Source {
  const { plan, input, value } = at;
  const { kind } = plan.declaration.type;
  const lax = isLax(at);
  if (!lax || !['integer', 'number', 'boolean'].includes(kind) || Object.keys(plan.options).some(isArgument))
    return js``;
  const read =
    kind === 'boolean' ? js`${plainBoolean}(${input})` : js`${plainNumber}(${input}, ${Number(kind === 'number')})`;
  const allowed = js`${lax} && (run === undefined || run.limits.digits >= ${LONGEST})`;
  return js`if (typeof ${input} === "string" && ${allowed} && (${value} = ${read}) !== undefined) {} else `;
}

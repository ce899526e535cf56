import { codeAt } from '../flat/keys.js';
import { js, type Source } from '../model/source.js';
import { hasDeferredArguments } from '../model/substitution.js';
import type { Position } from './position.js';

/*
 * A shortcut: short, plain number text, of which forms and query strings are full, is converted without a frame.
 * Without it, the benchmark's urlencoded order takes a fifth longer, on Node 20 and on Node 24.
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

const mayBeStrict = (at: Position | undefined): boolean =>
  at !== undefined && (at.plan.strict !== undefined || mayBeStrict(at.parent));

/** A branch that ends in `else`, and leaves the number in the position's `value`. */
export function numberText(at: Position): Source {
  const { plan, input, value } = at;
  const points = ['integer', 'number'].indexOf(plan.declaration.type.kind);
  if (points < 0 || plan.options.localized || hasDeferredArguments(plan.options) || mayBeStrict(at)) return js``;
  const lax = js`(run === undefined || (!(up === undefined ? run.strict : up.asksStrict) && run.limits.digits >= ${LONGEST}))`;
  return js`if (typeof ${input} === "string" && ${lax} && (${value} = ${plainNumber}(${input}, ${points})) !== undefined) {} else `;
}

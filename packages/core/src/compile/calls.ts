import { js, type Source } from '../model/source.js';
import { Thrown } from '../read/user-code.js';
import { bareConstructorFor } from './bare-constructor.js';
import { BINDING } from './bound-values.js';
import { membersUsed } from './check-use.js';
import { holding, isQuiet } from './hand-over.js';
import type { Position } from './position.js';
import { SHORT_MEMBERS, ShortCheck } from './short-check.js';

/* Calling user code in place, with no more of a check than it can use. */

/** One call of user code. */
export interface Call {
  /** The function whose source says what it does with its check. Undefined where that is known only once bound. */
  code: unknown;
  /** Which of its parameters the check is. */
  checkAt: number;
  source(check: Source): Source;
  /** For a method: whether it still is that function. */
  unchanged?: Source;
  /** For the test of a rule: what makes a verdict of any answer but true, given that, the value and the frame. */
  conclude?: unknown;
}

/** A call with one argument before the check. */
export const callOf = (code: unknown, argument: Source): Call => ({
  code,
  checkAt: 1,
  source: (check) => js`${code}(${argument}, ${check})`,
});

/** The container that `check.parent` gives, where that needs nothing done to it first. */
function parentOf({ parent }: Position): Source | undefined {
  if (!parent || parent.plan.shape === 'union' || parent.plan.shape === 'scalar' || parent.plan.decodes)
    return undefined;
  return !parent.plan.cls || bareConstructorFor(parent.plan.declaration) ? parent.value : undefined;
}

/** What makes a `ShortCheck` for code that uses these members, or undefined if it needs a frame. */
function shortCheckFor(at: Position, members: readonly string[] | undefined): Source | undefined {
  if (!members?.every((member) => SHORT_MEMBERS.includes(member))) return undefined;
  const parent = members.includes('parent') ? parentOf(at) : js`undefined`;
  return parent && js`new ${ShortCheck}(${BINDING}?.context, ${parent})`;
}

/** Makes a call, and hands over at `step` unless `passed` then holds of its answer. */
export function callUserCode(at: Position, call: Call, passed: Source, step: number | Source): Source {
  const { program, value, answer, frameSoFar } = at;
  const frame = js`${holding}(${at.frame}, ${value})`;
  const members = call.code === undefined ? undefined : membersUsed(call.code, call.checkAt);
  const making = members?.length === 0 ? undefined : shortCheckFor(at, members);
  const short = program.name('check');
  const least = members?.length === 0 ? js`undefined` : making ? short : frame;
  const check = call.unchanged ? js`${call.unchanged} ? ${least} : ${frame}` : least;
  const moves = making ? js`${short}.moveTo(${frame});` : js``;
  const concludes = call.conclude
    ? js`if (${answer} !== true) { ${moves} ${answer} = ${call.conclude}(${answer}, ${value}, ${frame}); }`
    : js``;
  const reported = making ? js`${short}.reports !== undefined` : false;
  return js`${making ? js`const ${short} = ${making};` : js``}
    try { ${answer} = ${call.source(check)}; ${concludes} } catch (error) { ${answer} = new ${Thrown}(error); }
    if (!(${passed}) || ${reported} || (${frameSoFar} !== undefined && !${isQuiet}(${frameSoFar}))) {
      ${moves} ${at.handOver(step)}
    }`;
}

/** Hands over at `step` while too many promises are open, so that the walker can wait for a turn. */
export function needTurn(at: Position, step: number | Source): Source {
  return js`if (run !== undefined && run.turns < 1) { ${at.handOver(step)} }`;
}

import { js, type Source } from '../model/source.js';
import { Thrown } from '../read/user-code.js';
import { bareConstructorFor } from './bare-constructor.js';
import { BINDING } from './bound-values.js';
import { membersUsed, recalledMembersUsed } from './check-use.js';
import { holding, isQuiet } from './hand-over.js';
import { currentSource, pathSource } from './paths.js';
import type { Position } from './position.js';
import { SHORT_MEMBERS, ShortCheck } from './short-check.js';

/* Calling user code in place, with no more of a check than it can use. */

/** One call of user code. */
export interface Call {
  /** The members of its check that the code can reach. Undefined if it may reach any. */
  members: readonly string[] | undefined;
  source(check: Source): Source;
  /** Where the code may turn out to be another function: whether `members` is true of it. */
  provided?: Source;
  /** For the test of a rule: what makes a verdict of any answer but true, given that, the value and the frame. */
  conclude?: unknown;
}

/** A call with one argument before the check. */
export const callOf = (code: unknown, argument: Source): Call => ({
  members: membersUsed(code, 1),
  source: (check) => js`${code}(${argument}, ${check})`,
});

/** The members that cost nothing to give to a function that is known only once bound. */
const FREE_MEMBERS = ['context', 'error', 'warn'];

/** Whether a validator or a preparer can do with those. */
export const needsLittle = (code: unknown): boolean =>
  recalledMembersUsed(code)?.every((member) => FREE_MEMBERS.includes(member)) === true;

/** A call of such a function. `provided` is whether it `needsLittle`. */
export const boundCallOf = (code: Source, argument: Source, provided: Source): Call => ({
  members: FREE_MEMBERS,
  source: (check) => js`${code}(${argument}, ${check})`,
  provided,
});

/** A call that is always given the frame. */
export const frameCallOf = (source: Call['source']): Call => ({ members: undefined, source });

/** The container that `check.parent` gives, where that needs nothing done to it first. */
function parentOf({ parent }: Position): Source | undefined {
  if (!parent || parent.plan.shape === 'union' || parent.plan.shape === 'scalar' || parent.plan.decodes)
    return undefined;
  return !parent.plan.cls || bareConstructorFor(parent.plan.declaration) ? parent.value : undefined;
}

/** Statements that leave a `ShortCheck` in `check`, for code that uses these members. Undefined if it needs a frame. */
export function shortCheckFor(at: Position, members: Call['members'], check: Source): Source | undefined {
  if (!members?.every((member) => SHORT_MEMBERS.includes(member))) return undefined;
  const parent = members.includes('parent') ? parentOf(at) : js`undefined`;
  const path = members.includes('path') ? pathSource(at) : undefined;
  const stored = members.includes('current')
    ? js`try { ${check}.stored = ${currentSource(at)}; } catch (error) { ${check}.stored = new ${Thrown}(error); }`
    : js``;
  return parent && js`${check} = new ${ShortCheck}(${BINDING}?.context, ${parent}, ${path}); ${stored}`;
}

/** Makes a call, and hands over at `step` unless `passed` then holds of its answer. */
export function callUserCode(at: Position, call: Call, passed: Source, step: number | Source): Source {
  const { program, value, answer, frameSoFar } = at;
  const frame = js`${holding}(${at.frame}, ${value})`;
  const { members } = call;
  const short = program.name('check');
  const making = members?.length === 0 ? undefined : shortCheckFor(at, members, short);
  const least = members?.length === 0 ? js`undefined` : making ? short : frame;
  const check = call.provided ? js`${call.provided} ? ${least} : ${frame}` : least;
  const moves = making ? js`${short}.moveTo(${frame});` : js``;
  const concludes = call.conclude
    ? js`if (${answer} !== true) { ${moves} ${answer} = ${call.conclude}(${answer}, ${value}, ${frame}); }`
    : js``;
  const reported = making ? js`${short}.reports !== undefined` : false;
  return js`${making ? js`let ${short}; ${making}` : js``}
    try { ${answer} = ${call.source(check)}; ${concludes} } catch (error) { ${answer} = new ${Thrown}(error); }
    if (!(${passed}) || ${reported} || (${frameSoFar} !== undefined && !${isQuiet}(${frameSoFar}))) {
      ${moves} ${at.handOver(step)}
    }`;
}

/** Hands over at `step` while too many promises are open, so that the walker can wait for a turn. */
export function needTurn(at: Position, step: number | Source): Source {
  return js`if (run !== undefined && run.turns < 1) { ${at.handOver(step)} }`;
}

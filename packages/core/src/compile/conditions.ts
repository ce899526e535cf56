import { isThenable } from '../data/plain-data.js';
import { js, type Source } from '../model/source.js';
import { Thrown } from '../read/user-code.js';
import { callOf, callUserCode, needTurn } from './calls.js';
import { ASKED_ONLY_IF, ASKED_REQUIRED_IF, START } from './hand-over.js';
import type { Position, Sink } from './position.js';
import { absentAsDeclared } from './scalars.js';

/* A field's conditions, asked in place. This code is only reached while all the fields before are valid. */

/** Asks a condition, and leaves its answer in the position's `answer`. Anything but a plain one goes to the walker. */
function ask(at: Position, condition: unknown, step: number): Source {
  const { answer, parent, frameSoFar } = at;
  const plain = js`${answer} === true || ${answer} === false || (!(${answer} instanceof ${Thrown}) && !${isThenable}(${answer}))`;
  // A frame made for the condition is dropped, since it does not know the value that comes next.
  return js`${callUserCode(at, callOf(condition, parent!.value), plain, step)} ${frameSoFar} = undefined;`;
}

/** Ends the reading by `omit` unless `onlyIf` holds. `unasked` hands the field over as it came. */
export function askOnlyIf(at: Position, omit: Source, unasked: Source): Source {
  if (!at.plan.onlyIf) return js``;
  return js`if (run !== undefined && run.turns < 1) { ${unasked} }
    ${ask(at, at.plan.onlyIf, ASKED_ONLY_IF)}
    if (!${at.answer}) { ${omit} }`;
}

/** Branches that end in `else`, for a conditional field that applies and is absent or null. */
export function absentConditional(at: Position, sink: Omit<Sink, 'take'>): Source {
  const { program, plan, input, answer } = at;
  const asDeclared = absentAsDeclared(program, plan, input, sink);
  if (!plan.requiredIf) return asDeclared;
  return js`if (${input} === undefined) {
    ${needTurn(at, START)}
    ${ask(at, plan.requiredIf, ASKED_REQUIRED_IF)}
    if (!${answer}) { ${asDeclared} {} }
    ${at.handOver(ASKED_REQUIRED_IF)}
  } else ${asDeclared}`;
}

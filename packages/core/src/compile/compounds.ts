import { isBlank } from '../data/plain-data.js';
import { join, js } from '../model/source.js';
import { ownKey } from './access.js';
import { declaredPlan } from './bound-values.js';
import { callOf, callUserCode, needTurn } from './calls.js';
import { COMPOSED, CONVERTED, isPresent } from './hand-over.js';
import { fieldsConversion } from './objects.js';
import type { Conversion, Position, ReadChild } from './position.js';

/** The parts of a `t.compound`, of which at least one is filled in, and then its `compose`. */
export function compoundConversion(at: Position, readChild: ReadChild): Conversion | undefined {
  const { plan, input, value, answer } = at;
  const parts = plan.declaration.children.map(declaredPlan);
  if (!parts.every((part) => part !== undefined)) return undefined;
  const filled = parts.map(({ name }) => js`!${isBlank}(${ownKey(input, name)} ?? "")`);
  const { guard, body } = fieldsConversion(at, readChild);
  return {
    guard: js`${guard} && (${join([js`false`, ...filled], js` || `)}) && run?.current === undefined`,
    body,
    complete: js`${needTurn(at, CONVERTED)}
      ${callUserCode(at, callOf(plan.options.compose, value), js`${isPresent}(${answer})`, COMPOSED)}
      ${value} = ${answer};`,
  };
}

import type { Plan } from '../binding/plan.js';
import { ancestorsOf } from '../data/ancestry.js';
import type { Validator } from '../model/check.js';
import { Deferred } from '../model/deferred.js';
import { infoOf } from '../model/rule-info.js';
import { js, type Source } from '../model/source.js';
import { deferredValue, resolvedParams } from './bound-values.js';
import { callOf, type Call } from './calls.js';
import { membersUsed } from './check-use.js';
import { matches } from './fixed-pattern.js';
import type { Position } from './position.js';
import type { Program } from './program.js';

/* One validator as source: a test if it is pure, and otherwise a call. */

/** A condition under which a pure rule passes, or undefined for any other validator. `kind` is that of the value's type. */
export function pureTest(
  program: Program,
  plan: Plan,
  validator: Validator<unknown>,
  value: Source,
  kind: string | undefined,
): Source | undefined {
  const info = infoOf(validator);
  if (!info?.passes) return undefined;
  const valueOf = (param: Deferred<unknown>): Source => deferredValue(program, plan, param);
  const inline = info.inline?.(value, info.params!, { kind, valueOf, matches });
  if (!info.parts) return inline ?? js`${info.passes}(${value}, ${info.params})`;
  return js`(${inline ?? false} || ${info.passes}(${value}, ${resolvedParams(program, plan, validator)}))`;
}

/** The call of a validator that is not pure: a function, a rule's own test, or a method. */
export function validatorCall(at: Position, validator: Validator<unknown>): Call {
  const { plan, value } = at;
  const { method, userTest, params } = infoOf(validator) ?? {};
  if (userTest) {
    const { code, takesParams, conclude } = userTest;
    const source = (check: Source): Source => js`${code}(${value}${takesParams ? js`, ${params}, ${check}` : js``})`;
    return { members: takesParams ? membersUsed(code, 2) : [], source, conclude };
  }
  if (!method) return callOf(validator, value);
  const code: unknown = Object.getOwnPropertyDescriptor(ancestorWith(plan, method) ?? {}, method)?.value;
  return {
    members: typeof code === 'function' ? membersUsed(code, 0) : undefined,
    source: (check) => js`${value}[${method}](${check})`,
    provided: js`${value}[${method}] === ${code}`,
  };
}

/** The nearest prototype of a node's instances that has a member. */
function ancestorWith({ cls }: Plan, key: string): object | undefined {
  return cls && ancestorsOf(Object.create(cls.prototype as object) as object).find((link) => Object.hasOwn(link, key));
}

import type { Plan } from '../binding/plan.js';
import { isBlank } from '../data/plain-data.js';
import type { Validator } from '../model/check.js';
import { Deferred } from '../model/deferred.js';
import { infoOf } from '../model/rule-info.js';
import { join, js, type Source } from '../model/source.js';
import { Thrown } from '../read/user-code.js';
import { declaredPlan, resolvedParams, resolvedPlan } from './bound-values.js';
import { matches } from './fixed-pattern.js';
import { after, before, descending, holding, isPresent, isQuiet } from './hand-over.js';
import type { Position } from './position.js';
import type { Program } from './program.js';

/* A converted value's preparers and validators, in the walker's order. Each passes in place, or hands the node over. */

const ONE_PARAMETER =
  /^(?:async\s*)?(?:(?:\(\s*[\w$]*\s*\)|[\w$]+)\s*=>|function\s*[\w$]*\s*\(\s*[\w$]*\s*\)(?![^]*(?:arguments|eval|\[native code\])))/;

/** Whether a function cannot see a second argument, and so needs no check. `length` would miss a default or a rest parameter. */
const ignoresCheck = (code: unknown): boolean => ONE_PARAMETER.test(Function.prototype.toString.call(code));

/** The node's frame as the `check` of user code. */
export const checkAt = ({ frame, value }: Position): Source => js`${holding}(${frame}, ${value})`;

/** Evaluates a call of user code, and hands over at `step` unless `passed` then holds of its answer. */
export function callUserCode(at: Position, call: Source, passed: Source, step: number): Source {
  const { answer, frameSoFar } = at;
  return js`try { ${answer} = ${call}; } catch (error) { ${answer} = new ${Thrown}(error); }
    if (!(${passed}) || (${frameSoFar} !== undefined && !${isQuiet}(${frameSoFar}))) { ${at.handOver(step)} }`;
}

/** Hands over at `step` while too many promises are open, so that the walker can wait for a turn. */
export function needTurn(at: Position, step: number): Source {
  return js`if (run !== undefined && run.turns < 1) { ${at.handOver(step)} }`;
}

/** A call of user code, which is given a check only if it could see one. */
export function callOf(at: Position, code: unknown, argument: Source = at.value): Source {
  return ignoresCheck(code) ? js`${code}(${argument})` : js`${code}(${argument}, ${checkAt(at)})`;
}

/** A container's descent validators, or undefined if any is a rule, or deferred. */
export function descent(at: Position): Source | undefined {
  const { plan, input, answer, frameSoFar } = at;
  if (plan.descentValidators.some((validator) => validator instanceof Deferred || infoOf(validator))) return undefined;
  const passed = js`${answer} === true || ${answer} === undefined`;
  // A frame made for one is dropped, since it does not know the value that comes next.
  const steps = plan.descentValidators.map(
    (validator, index) => js`${needTurn(at, descending(before(index)))}
      ${callUserCode(at, callOf(at, validator, input), passed, descending(after(index)))}
      ${frameSoFar} = undefined;`,
  );
  return join(steps);
}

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
  const resolved = info.parts ? resolvedParams(program, plan, validator) : undefined;
  const inline = info.inline?.(value, info.params!, { kind, resolved, matches });
  return inline ?? js`${info.passes}(${value}, ${resolved ?? info.params})`;
}

/** Whether a rule that names its fields is due whenever all the node's fields are valid. */
function hasItsFields({ declaration }: Plan, names: readonly string[]): boolean {
  const fields = declaration.children.map(declaredPlan);
  return names.every((name) => fields.some((field) => field?.key === name && !field.partial));
}

/** From a deferred validator on, the list is known only once bound. Pure rules in it still pass in place. */
function restOfList(at: Position, first: number): Source {
  const { program, plan, value } = at;
  const list = program.lazily('validators', js`${resolvedPlan(plan)}.validators`);
  const [index, info] = [program.name('index'), program.name('info')];
  return js`for (let ${index} = ${first}; ${index} < ${list}.length; ${index}++) {
      const ${info} = ${infoOf}(${list}[${index}]);
      if (!${info}?.passes?.(${value}, ${info}.params)) { ${at.handOver(js`${before}(${plan.preparers.length} + ${index})`)} }
    }`;
}

function validators(at: Position, kind: string | undefined): Source[] {
  const { program, plan, value, answer } = at;
  const steps: Source[] = [];
  for (const [position, validator] of plan.validators.entries()) {
    const index = plan.preparers.length + position;
    if (validator instanceof Deferred) return [...steps, restOfList(at, position)];
    const test = pureTest(program, plan, validator, value, kind);
    if (test) {
      steps.push(js`if (!(${test})) { ${at.handOver(before(index))} }`);
      continue;
    }
    const { fields, method, parts, builtIn } = infoOf(validator) ?? {};
    // A rule with deferred arguments may turn out to name fields, which only an object has.
    if ((fields && !hasItsFields(plan, fields)) || (parts && plan.shape !== 'scalar'))
      return [...steps, at.handOver(before(index))];
    let call = method ? js`${value}[${method}](${checkAt(at)})` : callOf(at, validator);
    if (parts) {
      const rule = program.name('rule');
      steps.push(js`const ${rule} = ${program.lazily('rule', js`${resolvedPlan(plan)}.validators[${position}]`)};`);
      call = js`${rule}(${value}, ${checkAt(at)})`;
    }
    if (!builtIn) steps.push(needTurn(at, before(index)));
    steps.push(callUserCode(at, call, js`${answer} === true || ${answer} === undefined`, after(index)));
  }
  return steps;
}

/** The steps after conversion. Where they all pass, the position's `value` is the node's. */
export function judging(at: Position): Source {
  const { plan, value, answer } = at;
  const { kind } = plan.declaration.type;
  // Text that stays text keeps the inline forms of its rules.
  const prepared =
    kind === 'string' ? js`typeof ${answer} === "string" && !${isBlank}(${answer})` : js`${isPresent}(${answer})`;
  const steps: Source[] = [];
  for (const [index, preparer] of plan.preparers.entries()) {
    if (preparer instanceof Deferred || infoOf(preparer)) return join([...steps, at.handOver(before(index))]);
    steps.push(needTurn(at, before(index)), callUserCode(at, callOf(at, preparer), prepared, after(index)));
    steps.push(js`${value} = ${answer};`);
  }
  return join([...steps, ...validators(at, steps.length === 0 || kind === 'string' ? kind : undefined)]);
}

import type { Plan } from '../binding/plan.js';
import { isBlank } from '../data/plain-data.js';
import { Skip } from '../model/check.js';
import { Deferred } from '../model/deferred.js';
import { infoOf } from '../model/rule-info.js';
import { join, js, type Source } from '../model/source.js';
import { declaredPlan, deferredValue, resolvedPlan } from './bound-values.js';
import { boundCallOf, callOf, callUserCode, frameCallOf, needTurn, needsLittle, type Call } from './calls.js';
import { combination } from './combinations.js';
import { after, before, descending, isPresent } from './hand-over.js';
import type { Position } from './position.js';
import { pureTest, validatorCall } from './validator-calls.js';

/* A converted value's preparers and validators, in the walker's order. Each passes in place, or hands the node over. */

const passes = ({ answer }: Position): Source => js`${answer} === true || ${answer} === undefined`;

/** A container's descent validators, or undefined if any is a rule, or deferred. */
export function descent(at: Position): Source | undefined {
  const { plan, input, frameSoFar } = at;
  if (plan.descentValidators.some((validator) => validator instanceof Deferred || infoOf(validator))) return undefined;
  // A frame made for one is dropped, since it does not know the value that comes next.
  const steps = plan.descentValidators.map(
    (validator, index) => js`${needTurn(at, descending(before(index)))}
      ${callUserCode(at, callOf(validator, input), passes(at), descending(after(index)))}
      ${frameSoFar} = undefined;`,
  );
  return join(steps);
}

/** Whether a rule that names its fields is due whenever all the node's fields are valid. */
function hasItsFields({ declaration }: Plan, names: readonly string[]): boolean {
  const fields = declaration.children.map(declaredPlan);
  return names.every((name) => fields.some((field) => field?.key === name && !field.partial));
}

/** Calls a validator. One that gives `Skip` leaves the block called `list`. */
function judgeBy(at: Position, call: Call, step: number | Source, list: Source): Source {
  const skips = js`${at.answer} === ${Skip}`;
  return js`${callUserCode(at, call, js`${passes(at)} || ${skips}`, step)} if (${skips}) break ${list};`;
}

function allNeedLittle(list: readonly unknown[], from: number): boolean {
  for (let i = from; i < list.length; i++) if (!infoOf(list[i])?.passes && !needsLittle(list[i])) return false;
  return true;
}

/** From a deferred validator on, the list is known only once bound. A rule across fields in it is the walker's to time. */
function boundValidators(at: Position, first: number, block: Source): Source {
  const { program, plan, value } = at;
  const resolved = js`${resolvedPlan(plan)}.validators`;
  const last = plan.validators[first] as unknown as Deferred<unknown>;
  // The list is quicker to make than a plan is, where it ends in one deferred function.
  const bound = first === plan.validators.length - 1 ? deferredValue(program, plan, last) : js`undefined`;
  const list = program.lazily(
    'validators',
    js`typeof ${bound} === "function" ? [...${plan.validators.slice(0, first)}, ${bound}] : ${resolved}`,
  );
  const modest = program.lazily('modest', js`${allNeedLittle}(${list}, ${first})`);
  const [index, info] = [program.name('index'), program.name('info')];
  const step = (of: unknown): Source => js`${of}(${plan.preparers.length} + ${index})`;
  return js`for (let ${index} = ${first}; ${index} < ${list}.length; ${index}++) {
      const ${info} = ${infoOf}(${list}[${index}]);
      if (${info}?.passes?.(${value}, ${info}.params)) continue;
      if (${info}?.passes || ${info}?.fields || (run !== undefined && run.turns < 1)) { ${at.handOver(step(before))} }
      ${judgeBy(at, boundCallOf(js`(0, ${list}[${index}])`, value, modest), step(after), block)}
    }`;
}

function validators(at: Position, kind: string | undefined, block: Source): Source[] {
  const { program, plan, value } = at;
  const steps: Source[] = [];
  for (const [position, validator] of plan.validators.entries()) {
    const index = plan.preparers.length + position;
    if (validator instanceof Deferred) return [...steps, boundValidators(at, position, block)];
    const { fields, parts, builtIn, explain, plainlyPasses, params } = infoOf(validator) ?? {};
    const test = pureTest(program, plan, validator, value, kind);
    if (test) {
      const fails = explain && !parts ? at.refuse(js`${explain}(${value})`, before(index)) : at.handOver(before(index));
      steps.push(js`if (!(${test})) { ${fails} }`);
      continue;
    }
    // A rule with deferred arguments may turn out to name fields, which only an object has.
    if ((fields && !hasItsFields(plan, fields)) || (parts && plan.shape !== 'scalar'))
      return [...steps, at.handOver(before(index))];
    const combined = parts
      ? undefined
      : combination(at, validator, kind, (call) => judgeBy(at, call, after(index), block));
    if (combined) {
      steps.push(needTurn(at, before(index)), combined);
      continue;
    }
    const rule = program.name('rule');
    if (parts)
      steps.push(js`const ${rule} = ${program.lazily('rule', js`${resolvedPlan(plan)}.validators[${position}]`)};`);
    if (!builtIn) steps.push(needTurn(at, before(index)));
    const how = parts ? frameCallOf((check) => js`${rule}(${value}, ${check})`) : validatorCall(at, validator);
    const call = judgeBy(at, how, after(index), block);
    steps.push(plainlyPasses && !parts ? js`if (!${plainlyPasses}(${value}, ${params})) { ${call} }` : call);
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
    if (infoOf(preparer)) return join([...steps, at.handOver(before(index))]);
    let call: Call;
    if (preparer instanceof Deferred) {
      // Anything but one plain function would move the steps that follow.
      const bound = deferredValue(at.program, plan, preparer);
      steps.push(js`if (typeof ${bound} !== "function" || ${infoOf}(${bound})) { ${at.handOver(before(index))} }`);
      call = boundCallOf(bound, value, at.program.lazily('modest', js`${needsLittle}(${bound})`));
    } else call = callOf(preparer, value);
    steps.push(needTurn(at, before(index)), callUserCode(at, call, prepared, after(index)));
    steps.push(js`${value} = ${answer};`);
  }
  const block = at.program.name('validators');
  return js`${join(steps)} ${block}: { ${join(validators(at, steps.length === 0 || kind === 'string' ? kind : undefined, block))} }`;
}

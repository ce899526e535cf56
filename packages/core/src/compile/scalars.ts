import type { Plan } from '../binding/plan.js';
import { isPlain } from '../data/plain-data.js';
import { InputFault } from '../issues/input-fault.js';
import { Deferred } from '../model/deferred.js';
import { usualDraft } from '../model/issue-draft.js';
import { drop } from '../model/options.js';
import { join, js, type Source } from '../model/source.js';
import { hasDeferredArguments } from '../model/substitution.js';
import { deferredValue, resolvedPlan } from './bound-values.js';
import { callOf, callUserCode, needTurn } from './calls.js';
import { membersUsed } from './check-use.js';
import { ANSWERED, CONVERTED, FELL_BACK, START, isPresent } from './hand-over.js';
import type { Position, Sink } from './position.js';
import { probing, readsAlone } from './probe.js';
import type { Program } from './program.js';
import { isLax } from './strictness.js';
import { twinSource } from './twins.js';

/* How a scalar is converted, and what becomes of input that is absent or null. Each gives branches that end in `else`. */

/** The converter of a type with deferred arguments. */
function boundConverter(program: Program, plan: Plan): Source {
  return program.lazily('converter', js`(${twinSource(plan.node)} ?? ${resolvedPlan(plan)}).converter`);
}

/** A condition that, where it holds, has left a scalar's commonest input in `value`, converted. */
export function quickTest(program: Program, plan: Plan, input: Source, value: Source): Source | undefined {
  if (hasDeferredArguments(plan.options)) {
    const converter = boundConverter(program, plan);
    const inline = plan.declaration.type.inlineDeferred?.(input, plan.options, {
      valueOf: (argument) => deferredValue(program, plan, argument),
      once: (source) => program.hoist('usable', source),
    });
    const quick = js`${input} !== undefined && (${value} = ${converter}.quick?.(${input})) !== undefined`;
    return inline ? js`(${inline} && (${value} = ${input}, true)) || (${quick})` : quick;
  }
  const { inline, quick } = plan.converter;
  if (inline) return js`${inline(input)} && (${value} = ${input}, true)`;
  return quick && js`(${value} = ${quick}(${input})) !== undefined`;
}

/** A custom type or a decoder is given any input that is simply there. */
function callInPlace(at: Position, code: unknown): Source {
  const { input, value, answer } = at;
  return js`if (${isPresent}(${input}) && !(${input} instanceof ${InputFault})) {
    ${value} = undefined;
    ${needTurn(at, START)}
    ${callUserCode(at, callOf(code, input), js`${isPresent}(${answer})`, ANSWERED)}
    ${value} = ${answer};
  } else `;
}

/** With deferred arguments, only input that converts with nothing to report. */
function readBoundInPlace(at: Position): Source {
  const { program, plan, input, value } = at;
  const converter = boundConverter(program, plan);
  return js`if (typeof ${input} !== "object" && ${isPresent}(${input}) && ${readsAlone}(${converter})) {
    ${probing(at, converter)}
    if (!${isPresent}(${value})) { ${at.handOver(START)} }
  } else `;
}

/** Other text, numbers and booleans are given to the type's `read`, as the walker would give them. */
export function readInPlace(at: Position): Source {
  const { plan, input, value, frame, frameSoFar } = at;
  if (hasDeferredArguments(plan.options)) return readBoundInPlace(at);
  if (plan.converter.lacks || plan.converter.complete) return js``;
  if (plan.converter.userCode) return callInPlace(at, plan.converter.userCode);
  return js`if (typeof ${input} !== "object" && ${isPresent}(${input})) {
      ${plan.converter.readsContainers ? js`${value} = undefined;` : probing(at, js`${plan.converter}`)}
      if (!${isPresent}(${value})) {
        ${value} = ${plan.converter}.read(${input}, ${frame});
        if (${frameSoFar}.findings !== undefined || !${isPresent}(${value})) { ${at.handOver(CONVERTED)} }
      }
    } else `;
}

function needsNoCopy(value: unknown): boolean {
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean' || value === null;
}

/** A condition under which a scalar's input is null or empty text, and so as good as absent. */
export function isCleared(at: Position): Source | undefined {
  const { plan, input } = at;
  const lax = isLax(at);
  if (!lax || plan.shape !== 'scalar' || plan.partial || plan.options.nullable || hasDeferredArguments(plan.options))
    return undefined;
  const empties = [null, '']
    .filter((empty) => !plan.converter.keeps?.(empty, plan))
    .map((empty) => js`${input} === ${empty}`);
  return js`(${join([js`false`, ...empties], js` || `)}) && ${lax}`;
}

/** Null and absent input, where the answer needs no user code. `keep` and `drop` must end the node's reading. */
export function absent(
  program: Program,
  plan: Plan,
  input: Source,
  sink: Omit<Sink, 'take'>,
  cleared?: Source,
): Source {
  return plan.conditional ? js`` : absentAsDeclared(program, plan, input, sink, cleared);
}

/** The same, once no condition is left to ask. */
export function absentAsDeclared(
  program: Program,
  plan: Plan,
  input: Source,
  { keep, drop: dropped }: Omit<Sink, 'take'>,
  cleared?: Source,
): Source {
  const { nullable } = plan.options;
  const takesNull = plan.nullable || (plan.shape === 'any' && !plan.decodes);
  const isNullable = nullable instanceof Deferred ? js`${deferredValue(program, plan, nullable)} === true` : takesNull;
  // For null the walker asks the type, whose deferred arguments may be wrong.
  const nulls =
    isNullable && !hasDeferredArguments(plan.options)
      ? js`if (${input} === null && ${isNullable}) { ${keep(js`null`)} } else `
      : js``;
  const when = (also: Source, then: Source | undefined): Source =>
    then ? js`if ((${input} === undefined || ${cleared ?? false}) && ${also}) { ${then} } else ${nulls}` : nulls;

  const missing = plan.ifAbsent;
  if (missing === drop) return when(js`true`, dropped);
  // A codec's fallback may still have to be decoded.
  if (plan.decodes) return nulls;
  if (needsNoCopy(missing)) return when(js`true`, keep(js`${missing}`));
  if (Array.isArray(missing) && plan.shape === 'list') return when(js`${missing}.length === 0`, keep(js`[]`));
  if (isPlain(missing) && plan.shape === 'object') return when(js`Object.keys(${missing}).length === 0`, keep(js`{}`));
  if (!(missing instanceof Deferred)) return nulls;
  const fallback = deferredValue(program, plan, missing);
  return when(js`${needsNoCopy}(${fallback})`, keep(fallback));
}

/** Absent input, where a function gives the fallback. */
export function fallbackInPlace(at: Position, keep: Sink['keep']): Source {
  const { plan, input, answer } = at;
  if (plan.decodes || typeof plan.ifAbsent !== 'function' || plan.requiredIf) return js``;
  return js`if (${input} === undefined) {
    ${at.value} = undefined;
    ${needTurn(at, START)}
      ${callUserCode(at, { members: membersUsed(plan.missing, 0), source: (check) => js`${plan.missing}(${check})` }, js`${isPresent}(${answer})`, FELL_BACK)}
      ${keep(answer)}
    } else `;
}

/** Input that is absent, or as good as absent, where it is required. */
export function absentRequired(at: Position): Source {
  const { plan, input, value } = at;
  if (!plan.required) return js``;
  return js`if (${input} === undefined || ${isCleared(at) ?? false}) {
    ${value} = undefined; ${at.refuse(js`${usualDraft('required')}`, START)}
  } else `;
}

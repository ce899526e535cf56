import { isDate, isSet, isThenable } from '../data/plain-data.js';
import type { Params } from '../issues/issue.js';
import { UnboundDeferredError, place } from '../issues/schema-error.js';
import { Skip, type Check, type Message, type Validator, type Verdict } from '../model/check.js';
import type { Describing } from '../model/handed.js';
import type { IssueDraft } from '../model/issue-draft.js';
import type { JsonSchema } from '../model/json-schema.js';
import type { RuleInfo } from '../model/rule-info.js';
import { holdsDeferred } from '../model/substitution.js';
import type { Frame } from '../read/frame.js';
import { erredSince } from '../read/validation.js';
import type { DeferrableParams, Rule, RuleOptions } from './rule.js';

/** All that is true of one rule, whatever its params. */
export interface RuleType<T, P> {
  kind: string;
  /** A built-in rule has `passes` if it is pure, and may otherwise report by itself from `test`. */
  passes?(value: T, params: P): boolean;
  test?(value: T, params: P, frame: Frame, message: Message | undefined): unknown;
  /** The issue of a value that failed. A pure rule is given no frame. */
  explain(value: T, params: P, frame: Frame | undefined): IssueDraft;
  /** For a pure rule whose issue depends on the value: something that differs wherever the issue does. */
  fault?(value: T, params: P): unknown;
  /** Checks the params once they are known, and gives them in the form that `passes` wants. */
  accept?(params: P): P;
  inline?: RuleInfo['inline'];
  describe?(params: P, type: JsonSchema, describer: Describing): JsonSchema | undefined;
  fields?(params: P): readonly string[] | undefined;
  userCode?: boolean;
}

const fixedLists = new WeakSet<object>();

/** A copy of a list that nothing else holds. */
export function fixedCopy<T>(list: readonly T[]): T[] {
  const copy = [...list];
  if (!copy.some(isDate)) fixedLists.add(copy);
  return copy;
}

const mayChange = (param: unknown): boolean =>
  Array.isArray(param) ? !fixedLists.has(param) : isDate(param) || isSet(param);

/** Every rule's draft has the same keys in the same order, which keeps the code that reads them quick. */
function draftWith(
  { code, params, at, hidden }: IssueDraft,
  message: Message | undefined,
  usual: Message | null | undefined,
): IssueDraft {
  return { code, params, at, hidden, message, fallback: usual ?? undefined, english: undefined };
}

export function makeRule<T, P extends object>(
  type: RuleType<T, P>,
  given: DeferrableParams<P>,
  options: RuleOptions | undefined,
  usual?: unknown,
): Rule<T, P> {
  const parts = { params: given, message: options?.message, usual };
  const unresolved = holdsDeferred(parts);
  const params = unresolved || !type.accept ? (given as P) : type.accept(given as P);
  const message = (options?.message ?? undefined) as Message | undefined;

  const draftOf = (value: T, frame?: Frame): IssueDraft =>
    draftWith(type.explain(value, params, frame), message, usual as Message | null | undefined);
  // A pure rule fails in few ways, and the same draft lets its message be worded once.
  let last: { fault: unknown; report: IssueDraft } | undefined;
  let changeable: boolean | undefined;
  const explain = (value: T): IssueDraft => {
    // What the program can still change, such as a Set of choices or a Date, is read afresh for each message.
    if ((changeable ??= Object.values(params).some(mayChange))) return draftOf(value);
    const fault = type.fault?.(value, params);
    if (last === undefined || last.fault !== fault) last = { fault, report: draftOf(value) };
    return last.report;
  };

  const validator = (value: T, check: Check): Verdict | PromiseLike<Verdict> => {
    const frame = check as Frame;
    if (unresolved)
      throw new UnboundDeferredError(`An argument of a rule that is called by hand at ${place(check.path)}`);
    if (type.passes) return type.passes(value, params) || frame.report(explain(value), false);
    const mark = frame.findings?.length ?? 0;
    const verdict = (passed: unknown): Verdict =>
      passed ? (passed === Skip ? Skip : true) : !erredSince(frame, mark) && frame.report(draftOf(value, frame), false);
    const result = type.test!(value, params, frame, message);
    return isThenable(result) ? result.then(verdict) : verdict(result);
  };
  const info: RuleInfo = {
    parts: unresolved ? parts : undefined,
    rebuild: (next: typeof parts) => makeRule(type, next.params, next as RuleOptions, next.usual) as Validator<unknown>,
    accept: (type.accept ?? (type.passes && ((same) => same))) as RuleInfo['accept'],
    params: params as Params,
    passes: type.passes as RuleInfo['passes'],
    explain: explain as RuleInfo['explain'],
    inline: type.inline,
    builtIn: !type.userCode,
    fields: unresolved ? undefined : type.fields?.(params),
    describe: (schema, describer) => (unresolved ? undefined : type.describe?.(params, schema, describer)),
  };
  const derive: Rule<T, P>['with'] = (changes) =>
    makeRule(type, { ...given, ...changes.params }, { message: changes.message ?? options?.message }, usual);
  return Object.assign(validator, {
    info,
    kind: type.kind,
    params: Object.freeze({ ...params }) as Params,
    with: derive,
  });
}

import { isFixedList } from '../data/fixed-list.js';
import { isDate, isSet, isThenable } from '../data/plain-data.js';
import type { Params } from '../issues/issue.js';
import { UnboundDeferredError, place } from '../issues/schema-error.js';
import { Skip, type Check, type Message, type Validator, type Verdict } from '../model/check.js';
import type { Describing, Resolved } from '../model/handed.js';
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
  plainlyPasses?(value: T, params: P): boolean;
  test?(value: T, params: P, frame: Frame, message: Message | undefined): unknown;
  /** The issue of a value that failed. A pure rule is given no frame. */
  explain(value: T, params: P, frame: Frame | undefined): IssueDraft;
  /** For a pure rule whose issue depends on the value: something that differs wherever the issue does. */
  fault?(value: T, params: P): unknown;
  /** Checks the params once they are known, and gives them in the form that `passes` wants. */
  accept?(params: P): P;
  isPlainParam?(value: unknown): boolean;
  inline?: RuleInfo['inline'];
  describe?(params: P, type: JsonSchema, describer: Describing, node: Resolved): JsonSchema | undefined;
  passesAsPatch?(value: T, params: P): boolean;
  fields?(params: P): readonly string[] | undefined;
  /** For a rule whose `test` calls a function of the user's: that function, and whether it is given the params and the check. */
  userCode?(params: P): readonly [code: unknown, takesParams: boolean];
}

const asTheyAre = <P>(params: P): P => params;

const mayChange = (param: unknown): boolean =>
  Array.isArray(param) ? !isFixedList(param) : isDate(param) || isSet(param);

/** Every rule's draft has the same keys in the same order, which keeps the code that reads them quick. */
function draftWith(
  { code, params, at, hidden }: IssueDraft,
  message: Message | undefined,
  usual: Message | null | undefined,
): IssueDraft {
  return { code, params, at, hidden, message, fallback: usual ?? undefined, worded: undefined };
}

export function makeRule<T, P extends object>(
  type: RuleType<T, P>,
  given: DeferrableParams<P>,
  options: RuleOptions | undefined,
  usual?: unknown,
): Rule<T, P> {
  const parts = { params: given as Params, message: options?.message, usual };
  const unresolved = holdsDeferred(parts);
  const params = unresolved || !type.accept ? (given as P) : type.accept(given as P);
  const message = (options?.message ?? undefined) as Message | undefined;

  const draftOf = (value: T, frame?: Frame): IssueDraft =>
    draftWith(type.explain(value, params, frame), message, usual as Message | null | undefined);
  // A pure rule fails in few ways, and the same draft lets its message be worded once.
  let last: { fault: unknown; draft: IssueDraft } | undefined;
  let changeable: boolean | undefined;
  const explain = (value: T): IssueDraft => {
    // What the program can still change, such as a Set of choices or a Date, is read afresh for each message.
    if ((changeable ??= Object.values(params).some(mayChange))) return draftOf(value);
    const fault = type.fault?.(value, params);
    if (last === undefined || last.fault !== fault) last = { fault, draft: draftOf(value) };
    return last.draft;
  };

  const verdictOn = (result: unknown, value: T, frame: Frame, mark: number): Verdict | PromiseLike<Verdict> => {
    if (isThenable(result)) return result.then((settled) => verdictOn(settled, value, frame, mark));
    if (result) return result === Skip ? Skip : true;
    return !erredSince(frame, mark) && frame.report(draftOf(value, frame), false);
  };

  const validator = (value: T, check: Check): Verdict | PromiseLike<Verdict> => {
    const frame = check as Frame;
    if (unresolved)
      throw new UnboundDeferredError(`An argument of a rule that is called by hand at ${place(check.path)}`);
    if (type.passes) return type.passes(value, params) || frame.report(explain(value), false);
    const mark = frame.findings?.length ?? 0;
    const result = type.test!(value, params, frame, message);
    return result === true || verdictOn(result, value, frame, mark);
  };
  // Compiled code calls a test that takes no frame as it would the user's.
  const [code, takesParams] = type.userCode?.(params) ?? (type.test?.length === 2 ? [type.test, true] : []);
  const info: RuleInfo = {
    madeOf: { type, params: parts.params, message: parts.message, usual },
    parts: unresolved ? parts : undefined,
    rebuild: (next: typeof parts) =>
      makeRule(type, next.params as DeferrableParams<P>, next as RuleOptions, next.usual) as Validator<unknown>,
    accept: (type.accept ?? (type.passes && asTheyAre)) as RuleInfo['accept'],
    params: params as Params,
    passes: type.passes as RuleInfo['passes'],
    plainlyPasses: type.plainlyPasses as RuleInfo['plainlyPasses'],
    explain: explain as RuleInfo['explain'],
    isPlainParam: type.isPlainParam,
    inline: type.inline,
    builtIn: !type.userCode,
    userTest: code
      ? {
          code,
          takesParams: takesParams!,
          conclude: (answer, value, frame, mark = 0) => verdictOn(answer, value, frame, mark),
        }
      : undefined,
    fields: unresolved ? undefined : type.fields?.(params),
    passesAsPatch: type.passesAsPatch as RuleInfo['passesAsPatch'],
    describe: (schema, describer, node) => (unresolved ? undefined : type.describe?.(params, schema, describer, node)),
  };
  const derive: Rule<T, P>['with'] = (changes) =>
    makeRule(type, { ...given, ...changes.params }, { message: changes.message ?? options?.message }, usual);
  // Stored one by one, which takes a fraction of the time of `Object.assign`. Rules are often made per request.
  validator.info = info;
  validator.kind = type.kind;
  validator.params = Object.freeze({ ...params }) as Params;
  validator.with = derive;
  return validator;
}

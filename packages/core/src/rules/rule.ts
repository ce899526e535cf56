import { Deferred, holdsDeferred, whenResolved, type Deferrable } from '../model/deferred.js';
import { Skip, type Check, type Validator, type Verdict } from '../model/check.js';
import type { IssueDraft } from '../read/wording.js';
import type { Frame } from '../read/frame.js';
import { isThenable } from '../read/user-code.js';
import { erredSince } from '../read/validation.js';
import type { Params } from '../issues/issue.js';
import type { Message } from '../issues/message.js';
import { SchemaError, UnboundDeferredError, place } from '../issues/schema-error.js';
import { isDate, isSet } from '../data/plain-data.js';
import type { Describer, JsonSchema } from '../describe/describer.js';
import type { RuleInfo } from '../model/rule-info.js';

/** What every built-in validator takes. */
export interface RuleOptions {
  message?: Deferrable<Message | null>;
}

/** Params of which any may be deferred. */
export type DeferrableParams<P> = { [K in keyof P]: Deferrable<P[K]> };

/** A built-in rule's params and message as one object. Each may be deferred, or the whole. */
export type RuleArgument<P> = (DeferrableParams<P> & RuleOptions) | Deferred<(P & RuleOptions) | null>;

/** Params as a test sees them. */
export type ResolvedParams<P> = { [K in keyof P]: P[K] extends { resolve: (...args: never[]) => infer R } ? R : P[K] };

/** A reusable validator with a code, a message and params. */
export interface Rule<T, P = Params> {
  (value: T, check: Check): Verdict | PromiseLike<Verdict>;
  /** Its name in `v`, or the code of your own rule. */
  readonly kind: string;
  readonly params: Readonly<Params>;
  /** A variant with another message, or with some params changed. */
  with(changes: RuleOptions & { params?: Partial<DeferrableParams<P>> & Params }): Rule<T, P>;
}

/** What `rule` takes. */
export interface RuleDefinition<T, P> extends RuleOptions {
  /** The issue code. By default, `custom`. */
  code?: string;
  params?: P;
  /** Passes only by a truthy result. */
  test: (value: T, params: ResolvedParams<P>, check: Check) => unknown;
  /** The fields that it reads, on an object: it runs once those are valid, whatever the others are. */
  fields?: readonly string[];
  /** The JSON Schema keywords that say the same. */
  jsonSchema?: JsonSchema | ((params: ResolvedParams<P>) => JsonSchema | undefined);
}

/** @internal All that is true of one rule, whatever its params. */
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
  describe?(params: P, type: JsonSchema, describer: Describer): JsonSchema | undefined;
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

/** Every rule's report has one shape, which keeps the code that reads them quick. */
function reportWith(
  { code, params, at, hidden }: IssueDraft,
  message: Message | undefined,
  usual: Message | null | undefined,
): IssueDraft {
  return { code, params, at, hidden, message, fallback: usual ?? undefined };
}

/** @internal */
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

  const reportOf = (value: T, frame?: Frame): IssueDraft =>
    reportWith(type.explain(value, params, frame), message, usual as Message | null | undefined);
  // A pure rule fails in few ways, and the same report lets its message be worded once.
  let last: { fault: unknown; report: IssueDraft } | undefined;
  let changeable: boolean | undefined;
  const explain = (value: T): IssueDraft => {
    // What the program can still change, such as a Set of choices or a Date, is read afresh for each message.
    if ((changeable ??= Object.values(params).some(mayChange))) return reportOf(value);
    const fault = type.fault?.(value, params);
    if (last === undefined || last.fault !== fault) last = { fault, report: reportOf(value) };
    return last.report;
  };

  const validator = (value: T, check: Check): Verdict | PromiseLike<Verdict> => {
    const frame = check as Frame;
    if (unresolved)
      throw new UnboundDeferredError(`An argument of a rule that is called by hand at ${place(check.path)}`);
    if (type.passes) return type.passes(value, params) || frame.report(explain(value), false);
    const mark = frame.findings?.length ?? 0;
    const verdict = (passed: unknown): Verdict =>
      passed
        ? passed === Skip
          ? Skip
          : true
        : !erredSince(frame, mark) && frame.report(reportOf(value, frame), false);
    const result = type.test!(value, params, frame, message);
    return isThenable(result) ? result.then(verdict) : verdict(result);
  };
  const info: RuleInfo = {
    parts: unresolved ? parts : undefined,
    rebuild: (next: typeof parts) => makeRule(type, next.params, next as RuleOptions, next.usual) as Validator<unknown>,
    verify: unresolved && type.accept ? (resolve) => void type.accept!(resolve(given) as P) : undefined,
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

/** Makes a reusable validator. */
export function rule<T, P extends object = Params>(definition: RuleDefinition<T, P>): Rule<T, ResolvedParams<P>> {
  const { code = 'custom', test, fields, jsonSchema } = definition;
  if (typeof test !== 'function')
    throw new SchemaError(`The rule "${code}" has no test. Give { test: (value, params) => boolean }.`);
  const type: RuleType<T, ResolvedParams<P>> = {
    kind: code,
    test: (value, params, check) => test(value, params, check),
    userCode: true,
    explain: (_, params) => ({ code, params: params as Params }),
    describe: (params) => (typeof jsonSchema === 'function' ? jsonSchema(params) : jsonSchema),
    fields: () => fields,
  };
  return makeRule(type, { ...definition.params } as never, undefined, definition.message);
}

/** @internal A rule that text has some format. Its code is `invalid_` and its name in snake case. */
export function formatRule<P extends object>(
  kind: string,
  passes: (text: string, params: P) => boolean,
  describe?: (params: P) => JsonSchema | undefined,
): RuleType<string, P> {
  const code = `invalid_${kind.replace(/[A-Z]/, (letter) => `_${letter.toLowerCase()}`)}`;
  return {
    kind,
    passes: (value, params) => typeof value === 'string' && passes(value, params),
    explain: () => ({ code }),
    describe,
  };
}

/** @internal A built-in rule whose params come as one object, which may hold the message too. A misspelt name would check nothing. */
export function ruleOf<T, P extends object>(
  type: RuleType<T, P>,
  names: readonly string[],
  given: RuleArgument<P>,
  options?: RuleOptions,
): Rule<T, P> {
  // It stands wherever a rule can, though it becomes one only when bound.
  if (given instanceof Deferred)
    return whenResolved(given, `v.${type.kind}()`, (resolved) => ruleOf(type, names, resolved, options)) as never;
  const { message, ...params } = given;
  const unknown = typeof given === 'object' ? Object.keys(params).find((name) => !names.includes(name)) : given;
  if (unknown !== undefined)
    throw new SchemaError(
      `v.${type.kind}() was given "${String(unknown)}". Give an object with any of: ${names.join(', ')}.`,
    );
  return makeRule(type, params as DeferrableParams<P>, { message: options?.message ?? message });
}

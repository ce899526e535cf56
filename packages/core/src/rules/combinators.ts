import { isPlain } from '../data/plain-data.js';
import { conjoin } from '../describe/describer.js';
import { SchemaError, UnboundDeferredError, place } from '../issues/schema-error.js';
import type { Check, Message, Validator, Verdict } from '../model/check.js';
import { Deferred, type Deferrable } from '../model/deferred.js';
import type { JsonSchema } from '../model/json-schema.js';
import { infoOf, type RuleInfo } from '../model/rule-info.js';
import { join, js } from '../model/source.js';
import { holdsDeferred } from '../model/substitution.js';
import type { Finding, Frame } from '../read/frame.js';
import type { Wait } from '../read/run.js';
import { invoke } from '../read/user-code.js';
import { erredSince, judge } from '../read/validation.js';
import type { RuleOptions } from './rule.js';

/** A validator made of others. */
export interface Combination<T> {
  (value: T, check: Check): Verdict | PromiseLike<Verdict>;
  /** Its name in `v`. */
  readonly kind: string;
  readonly validators: readonly Deferrable<Validator<T>>[];
}

/** Validators, and optionally `{ message }` to report in place of theirs. */
type Members<T> = Deferrable<Validator<T> | null>[] | [...Deferrable<Validator<T> | null>[], RuleOptions];
type Predicate = (value: never, check: Check) => unknown;

interface Combinator {
  kind: string;
  run(frame: Frame, members: readonly Validator<unknown>[], value: unknown, predicate: Predicate | null): Wait;
  /** How the members' pure tests make the whole pass. */
  passes?: 'every' | 'some';
  describe?(schemas: (JsonSchema | undefined)[]): JsonSchema | undefined;
}

const then = (wait: Wait, next: () => Wait): Wait => (wait ? wait.then(next) : next());

/** Runs the members in turn, for as long as `goOn` says so of the last one's verdict. */
function each(
  frame: Frame,
  members: readonly Validator<unknown>[],
  value: unknown,
  goOn: (passed: boolean) => boolean,
  index = 0,
): Wait {
  if (index === members.length || frame.extras?.signal !== undefined) return undefined;
  const mark = frame.findings?.length ?? 0;
  return then(judge(frame, members[index], value), () =>
    goOn(!erredSince(frame, mark)) ? each(frame, members, value, goOn, index + 1) : undefined,
  );
}

/** Runs validators whose failures may not count, then takes back what they reported and hands it to `decide`. */
function tentatively(frame: Frame, work: () => Wait, decide: (findings: Finding[]) => void): Wait {
  const { failed, more } = frame;
  const { tentative } = more;
  const mark = frame.findings?.length ?? 0;
  more.tentative = true;
  return then(work(), () => {
    more.tentative = tentative;
    frame.failed = failed;
    decide((frame.findings?.splice(mark) ?? []) as Finding[]);
    return undefined;
  });
}

function reword(frame: Frame, findings: Finding[], message: Message): void {
  for (const warning of [false, true]) {
    const first = findings.find((finding) => finding.warning === warning)?.issue;
    if (first)
      frame.report(
        { code: first.code, params: first.params, at: first.path.slice(frame.depth), placed: true, message },
        warning,
      );
  }
}

function combine<T>(combinator: Combinator, given: readonly unknown[], predicate: unknown = null): Combination<T> {
  const options = (isPlain(given.at(-1)) ? given.at(-1) : undefined) as { message?: Message } | undefined;
  const members = (options ? given.slice(0, -1) : given)
    .flat()
    .filter((member) => member !== null) as Validator<unknown>[];
  if (
    ![...members, predicate ?? each].every(
      (member: unknown) => typeof member === 'function' || member instanceof Deferred,
    )
  ) {
    throw new SchemaError(
      `v.${combinator.kind}() was given something that is not a function. Give validators, such as v.email().`,
    );
  }
  const parts = { members: options ? [...members, options] : members, predicate };
  const unresolved = holdsDeferred(parts);

  const validator = (value: T, check: Check): Verdict | PromiseLike<Verdict> => {
    const frame = check as Frame;
    if (unresolved)
      throw new UnboundDeferredError(
        `A member of v.${combinator.kind}() that is called by hand at ${place(check.path)}`,
      );
    const mark = frame.findings?.length ?? 0;
    const work = (): Wait => combinator.run(frame, members, value, predicate as Predicate | null);
    const wait = options?.message
      ? tentatively(frame, work, (findings) => reword(frame, findings, options.message!))
      : work();
    return wait ? wait.then(() => !erredSince(frame, mark)) : !erredSince(frame, mark);
  };
  const infos = members.map(infoOf);
  const pure = !unresolved && combinator.passes && infos.every((member) => member?.passes);
  const warner = infos.findIndex((member) => member?.warns);
  // `v.any` may end with a member that warns, so no later one can vouch for a value.
  const deciding = combinator.passes === 'some' && warner >= 0 ? infos.slice(0, warner + 1) : infos;
  const info: RuleInfo = {
    parts: unresolved ? parts : undefined,
    rebuild: (next: typeof parts) => combine(combinator, next.members, next.predicate),

    combines: { kind: combinator.kind, ...parts },
    params: {},
    passes: pure
      ? (value) => deciding[combinator.passes!]((member) => member!.passes!(value, member!.params!))
      : undefined,
    inline(value, _, inlining) {
      const tests = deciding.map(
        (member) =>
          member!.inline?.(value, member!.params!, inlining) ?? js`${member!.passes}(${value}, ${member!.params})`,
      );
      const [none, between] = combinator.passes === 'every' ? [js`true`, js` && `] : [js`false`, js` || `];
      return js`(${join([none, ...tests.map((test) => js`(${test})`)], between)})`;
    },
    warns: combinator.kind === 'warn' || warner >= 0,
    builtIn: true,
    fields:
      predicate === null && infos.length > 0 && infos.every((member) => member?.fields)
        ? infos.flatMap((member) => member!.fields!)
        : undefined,
    describe: (...about) => combinator.describe?.(infos.map((member) => member?.describe?.(...about))),
  };
  return Object.assign(validator, { info, kind: combinator.kind, validators: Object.freeze(members) });
}

const ALL: Combinator = {
  kind: 'all',
  run: (frame, members, value) => each(frame, members, value, () => true),
  passes: 'every',
  describe: (schemas) => schemas.reduce<JsonSchema>(conjoin, {}),
};

const ANY: Combinator = {
  kind: 'any',
  run(frame, members, value) {
    let passed = members.length === 0;
    const work = (): Wait => each(frame, members, value, (verdict) => !(passed = verdict));
    return tentatively(frame, work, (findings) =>
      findings.forEach(({ issue, warning }) => (warning || !passed) && frame.record(issue, warning)),
    );
  },
  passes: 'some',
  describe: (schemas) => (schemas.length > 0 && schemas.every((schema) => schema) ? { anyOf: schemas } : undefined),
};

const WHEN: Combinator = {
  kind: 'when',
  run: (frame, members, value, predicate) =>
    predicate
      ? invoke(frame, predicate, value, (holds) =>
          holds ? each(frame, members, value, (passed) => passed) : undefined,
        )
      : undefined,
};

const WARN: Combinator = {
  kind: 'warn',
  run: (frame, members, value) =>
    tentatively(
      frame,
      () => each(frame, members, value, (passed) => passed),
      (findings) => findings.forEach(({ issue }) => frame.record(issue, true)),
    ),
  passes: 'every',
};

/** Runs every validator, and reports every failure. */
export function all<T>(...validators: Members<T>): Combination<T> {
  return combine(ALL, validators);
}

/** Passes as soon as one validator does. If none does, it reports them all. */
export function any<T>(...validators: Members<T>): Combination<T> {
  return combine(ANY, validators);
}

/** Runs the validators only if the predicate holds. */
export function when<T>(
  predicate: Deferrable<((value: T, check: Check) => unknown) | null>,
  ...validators: Members<T>
): Combination<T> {
  return combine(WHEN, validators, predicate === undefined ? false : predicate);
}

/** Turns the validators' failures into warnings. */
export function warn<T>(...validators: Members<T>): Combination<T> {
  return combine(WARN, validators);
}

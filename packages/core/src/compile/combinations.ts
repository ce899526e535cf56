import type { Validator } from '../model/check.js';
import { infoOf, type RuleInfo } from '../model/rule-info.js';
import { join, js, type Source } from '../model/source.js';
import type { Frame } from '../read/frame.js';
import { Thrown } from '../read/user-code.js';
import { callOf, frameCallOf, shortCheckFor, type Call } from './calls.js';
import type { Position } from './position.js';
import type { ShortCheck } from './short-check.js';
import { pureTest, validatorCall } from './validator-calls.js';

/*
 * `v.when`, `v.all`, `v.any` and `v.warn` around user code. Their members are run in place for as long as they plainly pass,
 * or in `v.any` plainly fail.
 * At anything else the whole is run on a frame, with each function that has answered replaced by one that repeats its answer.
 */

/** A function's answer, and the check that it was given. With no check, it has not been called. */
type Answered = readonly [answer: unknown, check: ShortCheck | undefined];

/** A member in place, and that member for the second run. */
interface Member {
  source: Source;
  /** For `v.any`: leaves the block `passed` if it passes, and goes on if it fails with no more to it than an issue. */
  attempt?(passed: Source): Source;
  again(answers: readonly Answered[]): unknown;
}

function repeating([answer, check]: Answered, conclude: unknown): Validator<unknown> {
  return (value, frame) => {
    const mark = (frame as Frame).findings?.length ?? 0;
    check!.moveTo(frame as Frame);
    if (answer instanceof Thrown) throw answer.error;
    return conclude && answer !== true
      ? (conclude as (...args: unknown[]) => never)(answer, value, frame, mark)
      : (answer as never);
  };
}

/** Whether a validator's failure is an error, worded with no code of the user's. */
const failsQuietly = (info: RuleInfo | undefined): boolean =>
  !info ||
  (!!info.madeOf && [info.madeOf.message, info.madeOf.usual].every((text) => typeof (text ?? '') === 'string'));

class Members {
  /** The variables of each call's `Answered`. */
  readonly calls: [answer: Source, check: Source][] = [];
  /** The label of the block that is left for the second run. */
  readonly unusual: Source;

  constructor(
    readonly at: Position,
    readonly kind: string | undefined,
  ) {
    this.unusual = at.program.name('unusual');
  }

  /** Undefined for a validator that needs a frame. */
  validator(validator: Validator<unknown>): Member | undefined {
    const { at } = this;
    const test = pureTest(at.program, at.plan, validator, at.value, this.kind);
    const info = infoOf(validator);
    if (test) {
      const attempt = (passed: Source): Source => js`if (${test}) break ${passed};`;
      const source = js`if (!(${test})) break ${this.unusual};`;
      return { source, attempt: failsQuietly(info) ? attempt : undefined, again: () => validator };
    }
    if (info?.combines) return this.#combination(validator);
    if (info && (!info.userTest || info.builtIn)) return undefined;
    // A validator that gives nothing passes, but a rule's own test does not.
    const called = this.#call(validator, validatorCall(at, validator), info ? true : undefined);
    return called && !failsQuietly(info) ? { ...called, attempt: undefined } : called;
  }

  /** A call whose answer is usual if it is true, or `also`. */
  #call(code: unknown, call: Call, also: unknown): (Member & { answer: Source }) | undefined {
    const [answer, check] = [this.at.program.name('answer'), this.at.program.name('check')];
    const making = shortCheckFor(this.at, call.members, check);
    if (!making) return undefined;
    const index = this.calls.push([answer, check]) - 1;
    const asks = js`${making}
      try { ${answer} = ${call.source(check)}; } catch (error) { ${answer} = new ${Thrown}(error); }
      if (${check}.reports !== undefined) break ${this.unusual};`;
    const isUsual = js`(${answer} === true || ${answer} === ${also})`;
    const refuses = js`(${answer} === false${call.conclude ? js`` : js` || typeof ${answer} === "string"`})`;
    return {
      answer,
      source: js`${asks} if (!${isUsual}) break ${this.unusual};`,
      attempt: (passed) => js`${asks} if (${isUsual}) break ${passed}; if (!${refuses}) break ${this.unusual};`,
      again: (answers) => (answers[index][1] ? repeating(answers[index], call.conclude) : code),
    };
  }

  /** The members of `v.any` that can be tried in place: the first, and each that follows one whose failure can be passed over. */
  #inTurn(validators: readonly Validator<unknown>[]): (Member | undefined)[] {
    const run = validators.slice(0, 1).map((first) => this.validator(first));
    // A node's own message may be a function, which the walker calls for each failure.
    while (run.at(-1)?.attempt && run.length < validators.length && !this.at.plan.options.messages) {
      const next = this.validator(validators[run.length]);
      if (!next) break;
      run.push(next);
    }
    return run;
  }

  #untilOnePasses(run: readonly Member[]): Source {
    const passed = this.at.program.name('any');
    const tries = run.map((member, index) =>
      index === run.length - 1
        ? member.source
        : js`${member.attempt!(passed)} if (run !== undefined && run.limits.issues <= ${index}) break ${this.unusual};`,
    );
    return js`${passed}: { ${join(tries)} }`;
  }

  #combination(validator: Validator<unknown>): Member | undefined {
    const { combines, rebuild } = infoOf(validator)!;
    const { kind, members, predicate } = combines!;
    const asked =
      kind === 'when' && predicate ? this.#call(predicate, callOf(predicate, this.at.value), false) : undefined;
    if (kind === 'when' && !asked) return undefined;
    const validators = members.filter((member) => typeof member === 'function') as Validator<unknown>[];
    const run = kind === 'any' ? this.#inTurn(validators) : validators.map((member) => this.validator(member));
    if (!run.every((member) => member !== undefined)) return undefined;
    const source = kind === 'any' ? this.#untilOnePasses(run) : join(run.map((member) => member.source));
    return {
      source: asked ? js`${asked.source} if (${asked.answer}) { ${source} }` : source,
      again: (answers) =>
        rebuild!({
          members: members.map((member, index) => run[index]?.again(answers) ?? member),
          predicate: asked?.again(answers) ?? null,
        } as never),
    };
  }
}

/** The source of a combination, given how to call a validator. Undefined for any other validator, or one that needs a frame. */
export function combination(
  at: Position,
  validator: Validator<unknown>,
  kind: string | undefined,
  judgeBy: (call: Call) => Source,
): Source | undefined {
  const members = new Members(at, kind);
  const whole = infoOf(validator)?.combines && members.validator(validator);
  if (!whole) return undefined;
  const passed = at.program.name('passed');
  const answers = join(members.calls.map(([answer, check]) => js`[${answer}, ${check}],`));
  return js`${passed}: {
    ${join(members.calls.map(([answer, check]) => js`let ${answer}, ${check};`))}
    ${members.unusual}: { ${whole.source} break ${passed}; }
    ${judgeBy(frameCallOf((frame) => js`${whole.again}([${answers}])(${at.value}, ${frame})`))}
  }`;
}

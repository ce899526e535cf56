import type { Plan } from '../binding/plan.js';
import { suits } from '../binding/variant-finder.js';
import { isObject } from '../data/plain-data.js';
import { SchemaError, place } from '../issues/schema-error.js';
import { gather, type Frame } from './frame.js';
import type { Wait } from './run.js';
import { takeVariant } from './stores.js';
import { visit } from './visit.js';
import { walk } from './walker.js';

/* How a union with no discriminator finds its variant: by trying them. */

/**
 * What has been tried on this input already. Without it, unions that hold one another would
 * try the innermost input once for every choice made above it, which is exponential.
 */
function memoFor(frame: Frame): Map<unknown, Frame> | undefined {
  let owner = frame;
  for (; owner.key === undefined && owner.up; owner = owner.up) {
    if (owner.up.plan.declaration.children === frame.plan.declaration.children)
      throw new SchemaError(
        `The union at ${place(frame.path)} leads back to itself. Put the recursive variant inside an object or a list.`,
      );
  }
  if (frame.attempt === undefined) return undefined;
  if (!isObject(frame.input)) return (owner.more.attempts ??= new Map());
  const all = (frame.run.attempts ??= new Map<unknown, Map<unknown, Frame>>());
  if (!all.has(frame.input)) all.set(frame.input, new Map());
  return all.get(frame.input);
}

/** Past so many remembered inputs, one that took few attempts is tried again, since a long list of them would fill memory. */
const MOST_CHEAP = 10_000;
const CHEAP = 64;

/** One object can be in the input twice. */
function samePlace(a: Frame, b: Frame): boolean {
  const { path } = a;
  return a.depth === b.depth && b.path.every((key, index) => key === path[index]);
}

function tryVariant(variant: Plan, frame: Frame, memo: Map<unknown, Frame> | undefined): Frame {
  const known = memo?.get(variant);
  if (known && samePlace(known, frame)) return known;
  const input = frame.run.verify ? frame.result : variant.readOnly ? undefined : frame.input;
  const attempt = frame.enter(variant, input, undefined);
  attempt.attempt = attempt;
  frame.run.attemptCount++;
  memo?.set(variant, attempt);
  walk(attempt);
  return attempt;
}

function takeAttempt(frame: Frame, attempt: Frame): void {
  attempt.more.chosen = true;
  if (attempt.more.coerced) frame.coerce();
  attempt.more.dropped?.forEach((count, depth) => frame.dropKeys(depth, count));
  for (const warning of [false, true]) for (const issue of gather(attempt, warning)) frame.record(issue, warning);
  frame.result = attempt.result;
}

/** Negative when `a` is the closer fit: it drops fewer sent keys, the shallowest counting first, or else converts nothing. */
function compareFit({ more: a }: Frame, { more: b }: Frame): number {
  for (let depth = 0; depth < Math.max(a.dropped?.length ?? 0, b.dropped?.length ?? 0); depth++) {
    const difference = (a.dropped?.[depth] ?? 0) - (b.dropped?.[depth] ?? 0);
    if (difference !== 0) return difference;
  }
  return Number(a.coerced === true) - Number(b.coerced === true);
}

const isPerfect = (attempt: Frame | undefined): boolean =>
  attempt !== undefined && !attempt.failed && !attempt.more.coerced && !attempt.more.dropped;

function conclude(frame: Frame, attempts: readonly Frame[], exclusive: boolean): undefined {
  const passed = attempts.filter((attempt) => !attempt.failed);
  const tooLong = passed.length === 0 && attempts.find((attempt) => attempt.more.tooLong)?.more.tooLong;
  if (tooLong) frame.noteTooLong(tooLong);
  const exact = passed.filter((attempt) => !attempt.more.coerced);
  const fitting = exact.length > 0 ? exact : passed;
  if (exclusive && fitting.length > 1) return frame.fail('no_variant', { kind: 'several' });
  // If only one variant could even convert the input, its validators say best what is wrong.
  const converted = attempts.filter((attempt) => attempt.converted !== undefined);
  const chosen = passed.sort(compareFit)[0] ?? (converted.length === 1 ? converted[0] : undefined);
  return chosen ? void takeAttempt(frame, chosen) : frame.fail('no_variant');
}

function tryFrom(
  frame: Frame,
  variants: readonly Plan[],
  attempts: Frame[],
  exclusive: boolean,
  memo: Map<unknown, Frame> | undefined,
): Wait {
  while (attempts.length < variants.length && (exclusive || !isPerfect(attempts.at(-1)))) {
    const attempt = tryVariant(variants[attempts.length], frame, memo);
    attempts.push(attempt);
    if (attempt.promise) return attempt.promise.then(() => tryFrom(frame, variants, attempts, exclusive, memo));
  }
  return conclude(frame, attempts, exclusive);
}

/** Tries these variants on the input of a union, whose result is then that of the best. */
export function tryVariants(frame: Frame, variants: readonly Plan[], exclusive: boolean): void {
  const { run } = frame;
  const before = run.attemptCount;
  frame.wait(tryFrom(frame, variants, [], exclusive, memoFor(frame)));
  if (run.attemptCount - before < CHEAP && run.attempts && run.attempts.size > MOST_CHEAP)
    run.attempts.delete(frame.input);
}

export function readByAttempts(input: unknown, frame: Frame, exclusive: boolean): unknown {
  const variants = frame.plan.children.filter((variant) => input === null || suits(variant, input));
  // With nothing to choose between, the variant reports all its issues itself.
  if (variants.length === 1 && variants[0].shape !== 'scalar' && !memoFor(frame))
    return takeVariant(frame, visit(variants[0], input, frame, undefined));
  tryVariants(frame, variants, exclusive);
  return frame.result;
}

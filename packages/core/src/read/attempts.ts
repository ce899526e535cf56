import { SchemaError, place } from '../issues/schema-error.js';
import { isObject } from '../data/plain-data.js';
import type { Plan } from '../binding/plan.js';
import { suits } from '../binding/variants.js';
import { takeVariant } from './containers.js';
import type { Wait } from './run.js';
import { Site, gather } from './frame.js';
import { visit, walk } from './walker.js';

/* How a union with no discriminator finds its variant: by trying them. */

/**
 * What has been tried on this input already. Without it, unions that hold one another would
 * try the innermost input once for every choice made above it, which is exponential.
 */
function memoFor(site: Site): Map<unknown, Site> | undefined {
  let owner = site;
  for (; owner.key === undefined && owner.up; owner = owner.up) {
    if (owner.up.plan.declared.children === site.plan.declared.children)
      throw new SchemaError(
        `The union at ${place(site.path)} leads back to itself. Put the recursive variant inside an object or a list.`,
      );
  }
  if (site.attempt === undefined) return undefined;
  if (!isObject(site.input)) return (owner.more.attempts ??= new Map());
  const all = (site.run.attempts ??= new Map<unknown, Map<unknown, Site>>());
  if (!all.has(site.input)) all.set(site.input, new Map());
  return all.get(site.input);
}

/** One object can be in the input twice. */
function samePlace(a: Site, b: Site): boolean {
  const { path } = a;
  return a.depth === b.depth && b.path.every((key, index) => key === path[index]);
}

function attempt(variant: Plan, site: Site, memo: Map<unknown, Site> | undefined): Site {
  const known = memo?.get(variant);
  if (known && samePlace(known, site)) return known;
  const trial = new Site(variant, site.input, site.run, site, undefined);
  trial.attempt = trial;
  memo?.set(variant, trial);
  walk(trial);
  return trial;
}

function adopt(site: Site, trial: Site): void {
  trial.more.chosen = true;
  if (trial.more.coerced) site.coerce();
  trial.more.dropped?.forEach((count, depth) => site.dropKeys(depth, count));
  for (const warning of [false, true]) for (const issue of gather(trial, warning)) site.record(issue, warning);
  site.result = trial.result;
}

/** Negative when `a` is the closer fit: it drops fewer sent keys, the shallowest counting first, or else converts nothing. */
function compareFit({ more: a }: Site, { more: b }: Site): number {
  for (let depth = 0; depth < Math.max(a.dropped?.length ?? 0, b.dropped?.length ?? 0); depth++) {
    const difference = (a.dropped?.[depth] ?? 0) - (b.dropped?.[depth] ?? 0);
    if (difference !== 0) return difference;
  }
  return Number(a.coerced === true) - Number(b.coerced === true);
}

const isPerfect = (trial: Site | undefined): boolean =>
  trial !== undefined && !trial.failed && !trial.more.coerced && !trial.more.dropped;

function conclude(site: Site, trials: readonly Site[], exclusive: boolean): undefined {
  const passed = trials.filter((trial) => !trial.failed);
  const exact = passed.filter((trial) => !trial.more.coerced);
  const fitting = exact.length > 0 ? exact : passed;
  if (exclusive && fitting.length > 1) return site.fail('no_variant', { kind: 'several' });
  // If only one variant could even convert the input, its validators say best what is wrong.
  const converted = trials.filter((trial) => trial.converted !== undefined);
  const chosen = passed.sort(compareFit)[0] ?? (converted.length === 1 ? converted[0] : undefined);
  return chosen ? void adopt(site, chosen) : site.fail('no_variant');
}

function tryFrom(
  site: Site,
  variants: readonly Plan[],
  trials: Site[],
  exclusive: boolean,
  memo: Map<unknown, Site> | undefined,
): Wait {
  while (trials.length < variants.length && (exclusive || !isPerfect(trials.at(-1)))) {
    const trial = attempt(variants[trials.length], site, memo);
    trials.push(trial);
    if (trial.promise) return trial.promise.then(() => tryFrom(site, variants, trials, exclusive, memo));
  }
  return conclude(site, trials, exclusive);
}

export function readByAttempts(input: unknown, site: Site, exclusive: boolean): unknown {
  const memo = memoFor(site);
  const variants = site.plan.children.filter((variant) => input === null || suits(variant, input));
  // With nothing to choose between, the variant reports all its issues itself.
  if (variants.length === 1 && variants[0].shape !== 'scalar' && !memo)
    return takeVariant(site, visit(variants[0], input, site, undefined));
  site.wait(tryFrom(site, variants, [], exclusive, memo));
  return site.result;
}

import { drop, required } from '../model/options.js';
import { isBlank } from '../data/plain-data.js';
import type { Plan } from '../binding/plan.js';
import { accessorOf } from '../data/properties.js';
import { SkipAll } from '../model/check.js';
import { codeFor } from './compiled.js';
import { copyFallback } from './fallbacks.js';
import { announce, listening } from './listeners.js';
import { Marker } from '../issues/input-fault.js';
import { recallIssue } from './wording.js';
import type { Wait } from './run.js';
import { Site } from './frame.js';
import { invoke } from './user-code.js';
import { judgeList } from './validation.js';

/*
 * The one definition of behaviour: the steps on one node, in the order in which they stand here.
 * Each returns a promise only if user code did, so sync calls, async calls and forms all run these.
 */

/** Null, or text with nothing in it, unless the type keeps it. */
function isEmpty(site: Site, value: unknown): boolean {
  if (value !== null && (!isBlank(value) || site.strict)) return false;
  return site.plan.behaviour.keeps?.(value, site.plan) !== true;
}

/** Apart from the steps, where a closure would cost every visit an allocation. */
function after(wait: Promise<unknown>, site: Site, next: (site: Site) => Wait): Wait {
  return wait.then(() => next(site));
}

function start(site: Site): Wait {
  const { plan, input } = site;
  if (input === undefined) return miss(site);
  if (isEmpty(site, input) || plan.behaviour.lacks?.(input, plan) === true) {
    return input === null && site.strict && !plan.nullable ? site.fail('invalid_type') : clear(site);
  }
  if (input instanceof Marker) {
    return input.code === 'limit_exceeded'
      ? site.halt(input.params!.limit as string, input.params!.max)
      : site.fail(input.code, input.params);
  }
  if (plan.descentValidators.length === 0 || !site.run.judges) return convert(site);
  const wait = judgeList(site, plan.descentValidators, input);
  return wait ? after(wait, site, descend) : descend(site);
}

function descend(site: Site): Wait {
  const { signal } = site.more;
  site.more.signal = undefined;
  if (site.failed) return undefined;
  return signal === SkipAll ? miss(site) : convert(site);
}

function convert(site: Site): Wait {
  if (listening.count > 0 && site.plan.required && site.run.judges) announce(site, required, true);
  site.result = site.plan.behaviour.read(site.input, site);
  return complete(site);
}

/** Runs `next` once the children and user code that conversion started are done. */
function afterWaits(site: Site, next: (site: Site) => Wait): Wait {
  const waits = site.waits!;
  site.waits = undefined;
  return after(Promise.all(waits), site, next);
}

function complete(site: Site): Wait {
  if (site.waits !== undefined) return afterWaits(site, complete);
  const { plan } = site;
  if (site.failed) {
    // Only rules that name their fields can run now.
    if (site.failedKeys === undefined || !site.run.judges || plan.behaviour.complete) return undefined;
    return judgeList(site, plan.validators, site.result);
  }
  if (plan.behaviour.complete) site.result = plan.behaviour.complete(site);
  return site.waits === undefined ? converted(site) : afterWaits(site, converted);
}

function converted(site: Site): Wait {
  if (site.failed) return undefined;
  if (site.result === undefined) return clear(site);
  if (site.result === required || site.result === drop) return miss(site, site.result);
  site.converted = site.result;
  return site.run.judges && site.plan.rules?.length !== 0 ? prepare(site, 0) : undefined;
}

function prepare(site: Site, index: number): Wait {
  const { preparers, validators } = site.plan;
  if (site.result === null) return undefined;
  return index === preparers.length ? judgeList(site, validators, site.result) : runPreparer(site, index);
}

function runPreparer(site: Site, index: number): Wait {
  return invoke(site, site.plan.preparers[index], site.result, (value) => {
    if (site.failed) return undefined;
    if (value === undefined) return miss(site);
    if (value === required || value === drop) return miss(site, value);
    if (isEmpty(site, value)) return clear(site);
    site.result = value;
    return prepare(site, index + 1);
  });
}

/** The input was sent, but holds nothing. */
function clear(site: Site): Wait {
  const { plan } = site;
  if (site.input !== null || !plan.nullable) site.coerce();
  if (!plan.nullable && typeof site.key === 'string') site.dropKeys(site.depth, 1);
  if (!plan.nullable) return miss(site, plan.patch ? required : plan.missing);
  site.result = site.converted = null;
  return undefined;
}

function miss(site: Site, missing: unknown = site.plan.patch ? drop : site.plan.missing): Wait {
  site.result = undefined;
  if (missing === drop) return undefined;
  if (missing === required) {
    if (listening.count > 0 && site.run.judges) announce(site, required, false);
    return site.fail('required');
  }
  if (typeof missing === 'function') return invoke(site, (_, check) => missing(check), undefined, fallBack);
  return keep(copyFallback(missing, site.plan), site);
}

/** Takes what a `missing` function gave. */
function fallBack(given: unknown, site: Site): Wait {
  return given === required || given === drop ? miss(site, given) : keep(given, site);
}

/** Makes what user code gave the site's result. */
export function keep(result: unknown, site: Site): undefined {
  site.result = result;
  return undefined;
}

const settled = (site: Site): undefined => (site.promise = undefined);

/** What a visit gives its parent: the value (undefined to leave it out), or the site when there is more to tell. */
function outcome(site: Site, wait: Wait): unknown {
  if (wait !== undefined) {
    site.touch();
    site.promise = after(wait, site, settled);
  }
  return site.notes === undefined ? site.result : site;
}

/** Runs every step on a site. */
export function walk(site: Site): unknown {
  if (site.run.trace && site.up) (site.up.below ??= []).push(site);
  return outcome(site, start(site));
}

/** Runs the steps that follow a container's children. Compiled code hands over here. */
export function finish(site: Site): unknown {
  const over = site.failed && site.waits === undefined && site.plan.validators.length === 0;
  return over ? site : outcome(site, complete(site));
}

/** No type's `quickText` reads more digits than this. */
const FEW_DIGITS = 15;

/** Whether text beneath a site may be read as another type with no word to anyone. */
export function readsText({ run, attempt }: Site): boolean {
  return !run.strict && attempt === undefined && run.limits.digits >= FEW_DIGITS;
}

/** A scalar's value, where converting it needs no site. Undefined when unsure. */
function convertQuickly({ behaviour }: Plan, input: unknown, up: Site): unknown {
  const value = behaviour.quick?.(input);
  return value === undefined && typeof input === 'string' && readsText(up) ? behaviour.quickText?.(input) : value;
}

/** The visit of a scalar that converted, and whose rule at `index` is known to be the first that fails. */
export function refuse(
  plan: Plan,
  input: unknown,
  up: Site,
  key: string | number | undefined,
  value: unknown,
  index: number,
): unknown {
  const { run } = up;
  const report = plan.rules![index].explain?.(value);
  // A known issue needs no site of its own, unless a validator will ask which child failed, or it breaches the limit.
  const issue =
    report !== undefined && up.plan.validators.length === 0 && run.issueCount + 1 <= run.limits.issues
      ? recallIssue(plan, report, up, key, plan.locale ?? up.locale)
      : undefined;
  // Its value is then stored as a valid one is, which a setter must be spared.
  if (issue !== undefined && !(up.plan.cls && accessorOf(up.result as object, plan.key)))
    return (up.record(issue, false), value);
  const site = new Site(plan, input, run, up, key);
  site.result = site.converted = value;
  return outcome(site, report ? void site.report(report, false) : judgeList(site, plan.validators, value, index));
}

/** Most scalars are valid as they stand, and need no site. */
function visitScalar(plan: Plan, input: unknown, up: Site, key: string | number | undefined): unknown {
  const { rules } = plan;
  const { run } = up;
  const value = rules === undefined || listening.count > 0 || run.trace ? undefined : convertQuickly(plan, input, up);
  if (value === undefined) return walk(new Site(plan, input, run, up, key));
  for (let i = 0; i < rules!.length; i++) {
    const rule = rules![i];
    if (!rule.passes!(value, rule.params!)) return refuse(plan, input, up, key, value, i);
  }
  return value;
}

/** Visits a child by the quickest way that gives what `walk` would. */
export function visit(plan: Plan, input: unknown, up: Site, key: string | number | undefined): unknown {
  const { run } = up;
  if (plan.readOnly || (input === undefined && plan.missing === drop && !run.trace)) return undefined;
  if (plan.shape === 'scalar') return visitScalar(plan, input, up, key);
  const code = listening.count === 0 && !run.trace && up.attempt === undefined ? codeFor(plan.node) : undefined;
  return code === undefined
    ? walk(new Site(plan, input, run, up, key))
    : code(input, plan.binding, up, key, undefined, false);
}

import { SchemaError, place } from '../issues/schema-error.js';
import { getOwn } from '../data/plain-data.js';
import { specOf } from '../model/rule-info.js';
import { Skip, SkipAll, SkipAllFalse, type Validator } from '../model/check.js';
import { announce, listening } from './listeners.js';
import type { Wait } from './run.js';
import { Site } from './frame.js';
import { invoke } from './user-code.js';

/** Whether an error was recorded on the site itself since it had `mark` notes. */
export function erredSince(site: Site, mark: number): boolean {
  const { notes } = site;
  for (let i = mark; notes !== undefined && i < notes.length; i++) {
    const note = notes[i];
    if (!(note instanceof Site) && !note.warning) return true;
  }
  return false;
}

function applyVerdict(site: Site, verdict: unknown, mark: number, descending: boolean): void {
  if (verdict === Skip || (descending && (verdict === SkipAll || verdict === SkipAllFalse))) site.more.signal = verdict;
  else if (typeof verdict === 'string') site.report({ code: 'custom', literal: verdict || undefined }, false);
  else if (verdict !== false) {
    const given =
      typeof verdict === 'symbol'
        ? `${verdict.description}, which only a descent validator may`
        : verdict === null
          ? 'null'
          : `a ${typeof verdict}`;
    throw new SchemaError(`A validator at ${place(site.path)} returned ${given}. Return true, false or a message.`);
  }
  if ((verdict === false || verdict === SkipAllFalse) && !erredSince(site, mark)) site.fail('custom');
}

/** Runs one validator and records what it answers. */
export function judge(site: Site, validator: Validator<unknown>, value: unknown): Wait {
  // A pure rule reports for itself, and neither throws nor waits.
  return specOf(validator)?.passes && listening.count === 0
    ? void validator(value, site)
    : judgeAny(site, validator, value);
}

function judgeAny(site: Site, validator: Validator<unknown>, value: unknown): Wait {
  const mark = site.notes?.length ?? 0;
  const next = (verdict: unknown): undefined => {
    // Descent validators run before there is a result.
    if (verdict !== true && verdict !== undefined) applyVerdict(site, verdict, mark, site.result === undefined);
    if (listening.count > 0) announce(site, validator, !erredSince(site, mark));
    return undefined;
  };
  return invoke(site, validator, value, next, specOf(validator)?.builtIn !== true);
}

/** Whether a rule that names its fields can run. Under `partial`, it needs all of them once any was sent. */
function fieldsReady(site: Site, names: readonly string[]): boolean {
  const { plan } = site;
  const fields = names.map((name) => plan.field(name));
  if (!fields.every((field) => field !== undefined)) return false;
  const keyOf = (field: (typeof fields)[number]): string | number =>
    plan.shape === 'tuple' ? plan.children.indexOf(field) : field.name;
  const unsent = fields.filter((field) => field.readOnly || getOwn(site.input as object, keyOf(field)) === undefined);
  const absent = unsent.filter((field) => field.patch && !field.readOnly);
  if (absent.length > 0 && unsent.length === fields.length) return false;
  for (const field of absent) {
    if (site.failedKeys?.includes(field.key)) continue;
    (site.failedKeys ??= []).push(field.key);
    site.fail('required', undefined, field.key);
  }
  return !names.some((name) => site.failedKeys?.includes(name));
}

function isDue(site: Site, validator: Validator<unknown>): boolean {
  const spec = specOf(validator);
  if (spec?.fields) return !site.abandoned && fieldsReady(site, spec.fields);
  return spec?.method ? site.failedKeys === undefined && !site.abandoned : !site.failed;
}

/** Runs a list up to its first failure. Methods and rules that name their fields stand on their own. */
export function judgeList(site: Site, list: readonly Validator<unknown>[], value: unknown, from = 0): Wait {
  for (let i = from; i < list.length && site.extras?.signal === undefined; i++) {
    if (!isDue(site, list[i])) continue;
    const wait = judge(site, list[i], value);
    if (wait !== undefined) return judgeLater(wait, site, list, value, i + 1);
  }
  return undefined;
}

/** Apart from the loop, where a closure would cost every pass an allocation. */
function judgeLater(wait: Promise<unknown>, ...rest: Parameters<typeof judgeList>): Wait {
  return wait.then(() => judgeList(...rest));
}

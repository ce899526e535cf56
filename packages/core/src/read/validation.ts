import { isObject, propertyOf } from '../data/plain-data.js';
import { SchemaError, place } from '../issues/schema-error.js';
import { Skip, SkipAll, SkipAllFalse, type Validator } from '../model/check.js';
import { required } from '../model/options.js';
import { infoOf, type RuleInfo } from '../model/rule-info.js';
import { inputOf } from './field-input.js';
import { Frame } from './frame.js';
import { announce, listening } from './listeners.js';
import { isNewPart } from './missing.js';
import type { Wait } from './run.js';
import { invoke } from './user-code.js';

/** Whether an error was recorded on the frame itself since it had `mark` findings. */
export function erredSince(frame: Frame, mark: number): boolean {
  const { findings } = frame;
  for (let i = mark; findings !== undefined && i < findings.length; i++) {
    const finding = findings[i];
    if (!(finding instanceof Frame) && !finding.warning) return true;
  }
  return false;
}

function applyVerdict(frame: Frame, verdict: unknown, mark: number, descending: boolean): void {
  if (verdict === Skip || (descending && (verdict === SkipAll || verdict === SkipAllFalse)))
    frame.more.signal = verdict;
  else if (typeof verdict === 'string') frame.report({ code: 'custom', literal: verdict || undefined }, false);
  else if (verdict !== false) {
    const given =
      typeof verdict === 'symbol'
        ? `${verdict.description}, which only a descent validator may`
        : verdict === null
          ? 'null'
          : `a ${typeof verdict}`;
    throw new SchemaError(`A validator at ${place(frame.path)} returned ${given}. Return true, false or a message.`);
  }
  if ((verdict === false || verdict === SkipAllFalse) && !erredSince(frame, mark)) frame.fail('custom');
}

/** Runs one validator and records what it answers. */
export function judge(frame: Frame, validator: Validator<unknown>, value: unknown): Wait {
  // A pure rule reports for itself, and neither throws nor waits.
  return infoOf(validator)?.passes && listening.count === 0
    ? void validator(value, frame)
    : judgeAny(frame, validator, value);
}

/** The step that takes a validator's verdict, given how many findings the frame had before it ran. */
export function afterValidator(validator: Validator<unknown>, mark: number): (verdict: unknown, frame: Frame) => Wait {
  return (verdict, frame) => {
    // Descent validators run before there is a result.
    if (verdict !== true && verdict !== undefined) applyVerdict(frame, verdict, mark, frame.result === undefined);
    if (listening.count > 0) announce(frame, validator, !erredSince(frame, mark));
    return undefined;
  };
}

function judgeAny(frame: Frame, validator: Validator<unknown>, value: unknown): Wait {
  const next = afterValidator(validator, frame.findings?.length ?? 0);
  return invoke(frame, validator, value, next, infoOf(validator)?.builtIn !== true);
}

/** Whether a rule that names its fields can run. Under `partial`, it needs all of them once any was sent, from the patch or from the stored value. */
function fieldsReady(frame: Frame, info: RuleInfo): boolean {
  const names = info.fields!;
  const known = names.every((name) => frame.basis.field(name)?.unresolved === false);
  if (known && frame.failedKeys === undefined && !frame.basis.isPartial) return true;
  const { plan } = frame;
  const fields = names.map((name) => plan.field(name));
  if (!fields.every((field) => field !== undefined)) return false;
  const unsent = fields.filter((field) => field.readOnly || inputOf(frame, field) === undefined);
  const absent = unsent.filter((field) => field.partial && !field.readOnly && !isNewPart(frame));
  if (absent.length > 0 && (unsent.length === fields.length || info.passesAsPatch?.(frame.result, info.params!)))
    return false;
  const { current } = frame;
  for (const field of absent) {
    // What a stored value lacks is known to be missing, which an optional field may be.
    const optional = field.missing !== required || field.conditional;
    if (isObject(current) && (optional || propertyOf(current, field.key) !== undefined)) continue;
    if (frame.failedKeys?.includes(field.key)) continue;
    (frame.failedKeys ??= []).push(field.key);
    frame.fail('required', undefined, field.key);
  }
  return !names.some((name) => frame.failedKeys?.includes(name));
}

function isDue(frame: Frame, validator: Validator<unknown>): boolean {
  const info = infoOf(validator);
  if (info?.fields) return !frame.abandoned && fieldsReady(frame, info);
  return info?.method ? frame.failedKeys === undefined && !frame.abandoned : !frame.failed;
}

/** Runs a list up to its first failure. Methods and rules that name their fields stand on their own. */
export function judgeList(frame: Frame, list: readonly Validator<unknown>[], value: unknown, from = 0): Wait {
  for (let i = from; i < list.length && frame.extras?.signal === undefined; i++) {
    if (!isDue(frame, list[i])) continue;
    const wait = judge(frame, list[i], value);
    if (wait !== undefined) return judgeLater(wait, frame, list, value, i + 1);
  }
  return undefined;
}

/** Goes on with a list after a promise. Inside the loop, this closure would cost every pass an allocation. */
export function judgeLater(
  wait: Promise<unknown>,
  frame: Frame,
  list: readonly Validator<unknown>[],
  value: unknown,
  from: number,
): Wait {
  return from < list.length ? wait.then(() => judgeList(frame, list, value, from)) : wait;
}

import type { Issue, Params, Path } from '../issues/issue.js';
import type { Locale } from '../issues/locale.js';
import { Translatable, render, type Message } from '../issues/message.js';
import { SchemaError, place } from '../issues/schema-error.js';
import { getOwn, isObject, isSet, type Keyed } from '../data/plain-data.js';
import type { Plan } from '../binding/plan.js';
import type { ReportOptions } from '../model/check.js';
import type { Frame } from './frame.js';

/** An issue before it has words. */
export interface IssueDraft {
  code: string;
  params?: Params;
  at?: ReportOptions['at'];
  /** Whether `at` is a path in the input already, and not one in the value. */
  placed?: boolean;
  /** A message chosen for this one use. It wins over the node's `messages`. */
  message?: Message;
  /** The usual message of a rule or a code. The node's `messages` win over it. */
  fallback?: Message;
  /** Text that a validator returned, which is never a template. */
  literal?: string;
  fromUser?: boolean;
  /** Params for the template that stay out of the issue. */
  hidden?: Params;
}

/** Extends `path` by the report's `at`, in outside names and the input's indexes, and gives the node found there. */
function descend(frame: Frame, at: NonNullable<IssueDraft['at']>, placed: boolean, path: Path): Plan | undefined {
  const from = frame.plan;
  const dotted = typeof at === 'string' && !from.field(at) && !from.byName.has(at);
  const positions = placed ? undefined : frame.run.positions;
  let plan: Plan | undefined = from;
  let value = frame.result;
  for (const step of dotted ? at.split('.') : [at].flat()) {
    const indexed: boolean = plan?.shape === 'list' || plan?.shape === 'tuple';
    const field: Plan | undefined = plan?.field(step);
    let key: string | number = step;
    if (field) key = indexed ? plan!.children.indexOf(field) : field.name;
    else if (indexed && /^\d+$/.test(String(step))) key = Number(step);
    if (positions && isObject(value)) {
      key = positions.get(value)?.[step as number] ?? key;
      value = (isSet(value) ? [...value] : value)[(field?.key ?? step) as number];
    }
    path.push(key);
    plan = plan?.child(key);
  }
  return plan;
}

/** An item or a variant has no title of its own, and goes by its container's. */
function labelOf(frame: Frame | undefined): string {
  return frame === undefined ? '' : frame.plan.title || labelOf(frame.up);
}

/** The wording of a node's last issue. */
export interface Wording {
  code: string;
  /** The report's own params, by which the same report is known again. */
  from: Params | undefined;
  label: unknown;
  message: string;
  params: Params;
}

/** Built-in English depends only on the node and the report. */
function isUsual(plan: Plan, report: IssueDraft, locale: Locale | undefined): boolean {
  return (report.at ?? report.message ?? report.fallback ?? report.literal ?? plan.messages ?? locale) === undefined;
}

/** The path of the position `key` beneath a frame. A variant has no key, and is where its union is. */
export function pathTo(up: Frame | undefined, key: string | number | undefined): Path {
  const depth = up?.depth ?? 0;
  const path = new Array<string | number>(key === undefined ? depth : depth + 1);
  if (key !== undefined) path[depth] = key;
  for (let frame = up; frame !== undefined && frame.depth > 0; frame = frame.up)
    if (frame.key !== undefined) path[frame.depth - 1] = frame.key;
  return path;
}

/** The issue of a node at a position, if its last one had the same words. */
export function recallIssue(
  plan: Plan,
  report: IssueDraft,
  up: Frame | undefined,
  key: string | number | undefined,
  locale: Locale | undefined,
): Issue | undefined {
  const known = plan.wording;
  if (known === undefined || known.code !== report.code || known.from !== report.params) return undefined;
  if (!isUsual(plan, report, locale) || known.label !== (plan.title || labelOf(up))) return undefined;
  const params = known.from === undefined ? { label: known.label } : { ...known.params };
  return { path: pathTo(up, key), code: known.code, message: known.message, params };
}

/** Gives an issue its path and words. */
export function wordIssue(frame: Frame, report: IssueDraft): Issue {
  return recallIssue(frame.plan, report, frame.up, frame.key, frame.locale) ?? wordAndKeep(frame, report);
}

function wordAndKeep(frame: Frame, report: IssueDraft): Issue {
  const issue = wordAnew(frame, report);
  const { code, message, params } = issue;
  // The params of user code may be of this request, or be changed for the next.
  if (!report.fromUser && isUsual(frame.plan, report, frame.locale))
    frame.plan.wording = { code, from: report.params, label: params.label, message, params: { ...params } };
  return issue;
}

function wordAnew(frame: Frame, report: IssueDraft): Issue {
  const { code, at } = report;
  const { path, locale } = frame;
  const target = at === undefined ? frame.plan : descend(frame, at, report.placed === true, path);
  const params: Keyed = Object.assign({ label: target?.title || labelOf(frame) }, report.params);
  const byCode = (plan: Plan | undefined): unknown => plan?.messages && getOwn(plan.messages, code);
  const chosen = (report.message ??
    byCode(target) ??
    (target === frame.plan ? undefined : byCode(frame.plan)) ??
    report.fallback) as Message | undefined;

  let message: string;
  if (report.literal !== undefined) {
    message = locale ? locale.translate(report.literal) : report.literal;
  } else if (chosen == null) {
    message = render(code, params, locale);
  } else {
    const template = typeof chosen === 'function' ? chosen(frame) : chosen;
    if (typeof template !== 'string' && typeof template?.other !== 'string') {
      throw new SchemaError(
        `The message for "${code}" at ${place(path)} is not a template. Give a string, or { one, other, count }.`,
      );
    }
    message = render(
      code,
      Object.assign({ name: target?.name, value: frame.value }, report.hidden, params),
      locale,
      template,
    );
  }
  for (const name in report.params) {
    const param = params[name];
    if (param instanceof Translatable) params[name] = param.key;
  }
  return { path, code, message, params };
}

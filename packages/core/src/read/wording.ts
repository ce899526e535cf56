import type { Plan } from '../binding/plan.js';
import { getOwn, type Keyed } from '../data/plain-data.js';
import type { Issue, Params } from '../issues/issue.js';
import { Translatable, render } from '../issues/message.js';
import { SchemaError, place } from '../issues/schema-error.js';
import type { Message } from '../model/check.js';
import type { IssueDraft } from '../model/issue-draft.js';
import type { Frame } from './frame.js';
import { descend } from './paths.js';
import { recallIssue, rememberIssue } from './usual-wording.js';

/** An item or a variant has no title of its own, and goes by its container's. */
export function labelOf(frame: Frame | undefined): string {
  return frame === undefined ? '' : frame.own.title || labelOf(frame.up);
}

const messageFor = (plan: Plan | undefined, code: string): unknown => plan?.messages && getOwn(plan.messages, code);

const isLocalized = (plan: Plan): boolean =>
  plan.shape === 'union' ? plan.children.some(isLocalized) : Boolean(plan.options.localized);

/** What a locale needs in order to write a bound as the field reads it. */
const fieldOf = ({ locale, notation, input }: Frame, plan: Plan | undefined): Parameters<typeof render>[4] =>
  locale &&
  plan && {
    kind: plan.declaration.type.kind,
    localized: !!notation && isLocalized(plan),
    typed: typeof input !== 'number' && typeof input !== 'bigint',
  };

function fromTemplate(frame: Frame, draft: IssueDraft, chosen: Message, params: Params, target?: Plan): string {
  const template = typeof chosen === 'function' ? chosen(frame) : chosen;
  if (typeof template !== 'string' && typeof template?.other !== 'string') {
    throw new SchemaError(
      `The message for "${draft.code}" at ${place(frame.path)} is not a template. Give a string, or { one, other, count }.`,
    );
  }
  const all = { name: target?.name, value: frame.value, ...draft.hidden, ...params };
  return render(draft.code, all, frame.locale, template, fieldOf(frame, target));
}

/** Gives an issue its path and words. */
export function wordIssue(frame: Frame, draft: IssueDraft): Issue {
  if ((frame.own.messages ?? frame.locale) !== undefined) return wordAnew(frame, draft);
  if (draft.worded) return recallIssue(draft, frame.path, labelOf(frame));
  const issue = wordAnew(frame, draft);
  if ((draft.at ?? draft.message ?? draft.fallback ?? draft.literal) === undefined) rememberIssue(draft, issue);
  return issue;
}

function wordAnew(frame: Frame, draft: IssueDraft): Issue {
  const { code, at, literal } = draft;
  const { own: plan, path, locale } = frame;
  const target = at === undefined ? plan : descend(frame, at, draft.placed === true, path);
  const params: Keyed = { label: target?.title || labelOf(frame), ...draft.params };
  const chosen = (draft.message ?? messageFor(target, code) ?? messageFor(plan, code) ?? draft.fallback) as
    Message | undefined;

  let message: string;
  if (literal !== undefined) message = locale ? locale.translate(literal) : literal;
  else if (chosen != null) message = fromTemplate(frame, draft, chosen, params, target);
  else message = render(code, params, locale, undefined, fieldOf(frame, target));

  for (const name in draft.params) {
    const param = params[name];
    if (param instanceof Translatable) params[name] = param.key;
  }
  return { path, code, message, params };
}

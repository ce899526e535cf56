import { createIssue, englishMessages, translatable, type Issue, type Locale } from 'tamis';
import { hasUsualMessage } from './usual-message.js';

/** Codes that have no message but those of their kinds. */
const WORDED_BY_KIND = ['too_small', 'too_big', 'too_short', 'too_long', 'exactly_one', 'at_least_one'];

export function isBuiltInCode(code: string): boolean {
  return Object.hasOwn(englishMessages, code) || WORDED_BY_KIND.includes(code);
}

/** The params that hold the titles of other fields, to be said in the new language too. */
function titlesIn({ other, labels }: Issue['params'], locale: Locale): Issue['params'] {
  return {
    ...(typeof other === 'string' && { other: translatable(other) }),
    ...(Array.isArray(labels) && { labels: labels.map((label) => locale.translate(String(label))) }),
  };
}

/**
 * An issue in another language, from its code and params. A code of your own is looked up
 * as a key in the application's resources, and failing that, its message is.
 */
export function translateIssue(issue: Issue, locale: Locale): Issue {
  const { code, params } = issue;
  if (code !== 'custom' && isBuiltInCode(code)) {
    if (!hasUsualMessage(issue, locale)) return { ...issue, message: locale.translate(issue.message) };
    return { ...issue, message: createIssue(code, { ...params, ...titlesIn(params, locale) }, { locale }).message };
  }
  const count = (params.count ?? Object.values(params).find((param) => typeof param === 'number')) as
    number | undefined;
  const template = locale.translate('', { code, kind: params.kind as string | undefined, count });
  if (template)
    return { ...issue, message: createIssue(code, { count, ...params }, { locale, message: template }).message };
  const usual = issue.message === englishMessages.custom;
  return {
    ...issue,
    message: usual ? createIssue('custom', params, { locale }).message : locale.translate(issue.message),
  };
}

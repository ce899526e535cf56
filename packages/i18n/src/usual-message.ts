import { createIssue, type Issue, type Locale } from 'tamis';
import { NAMESPACE, applications } from './catalogue.js';
import { resources } from './locales/index.js';

/** Whether a message has the fixed parts of a template, in order. */
function fits(message: string, template: string): boolean {
  const parts = template.split(/ ?(?:\{\{[^{}]*\}\}|\$t\([^()]*\)) ?/);
  if (parts.length === 1) return message === template;
  let at = 0;
  const inOrder = parts.every((part) => (at = message.indexOf(part, at)) >= 0);
  return inOrder && message.startsWith(parts[0]) && message.endsWith(parts.at(-1)!);
}

/** Whether an issue has its code's usual message, in any language. An issue does not say so itself. */
export function hasUsualMessage({ code, params, message }: Issue, locale: Locale): boolean {
  if (!message || message === createIssue(code, params).message) return true;
  const own = Object.values(applications.get(locale)?.store.data ?? {}).map((bundles) => bundles[NAMESPACE] ?? {});
  return [...Object.values(resources), ...own].some((resource) =>
    Object.entries(resource).some(
      ([key, template]) => (key === code || key.startsWith(`${code}_`)) && fits(message, String(template)),
    ),
  );
}

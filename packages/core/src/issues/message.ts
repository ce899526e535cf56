import { englishMessages } from './english.js';
import type { Issue, Params, Path } from './issue.js';
import type { Locale } from './locale.js';

/** Text with `{{name}}` placeholders, or its two English forms and the param that counts. */
export type Template = string | { one: string; other: string; count: string };

/** A param that is itself translated before it enters a message. */
export class Translatable {
  constructor(readonly key: string) {}
}

/** Marks a message param as text to translate, such as a unit or another field's title. */
export function translatable(key: string): Translatable {
  return new Translatable(key);
}

const PLACEHOLDER = /\{\{-? ?([\w$.]{1,64}) ?(?:, ?([^{}]{1,200}))?\}\}/;
const builtInParts = new Map<string, string[]>();

/** Text, name and style in turn. Only the built-in English is kept: other templates may be made per call. */
function partsOf(text: string, keep: boolean): string[] {
  let parts = keep ? builtInParts.get(text) : undefined;
  if (parts === undefined) {
    parts = text.split(PLACEHOLDER);
    if (keep) builtInParts.set(text, parts);
  }
  return parts;
}

function inEnglish(value: unknown): string {
  if (typeof value !== 'object' || value === null) return String(value);
  if (value instanceof Date) return String(value.toJSON());
  if (Array.isArray(value)) {
    const items = value.map((item) => (Array.isArray(item) ? '…' : inEnglish(item)));
    return items.length > 1 ? `${items.slice(0, -1).join(', ')} or ${items.at(-1)}` : items.join();
  }
  // Input can be an object with no prototype, or with a `toString` key of its own.
  return typeof value.toString === 'function' ? String(value) : '[object Object]';
}

function builtInTemplate(code: string, kind: unknown): Template | undefined {
  const key = typeof kind === 'string' ? `${code}_${kind}` : code;
  if (Object.hasOwn(englishMessages, key)) return englishMessages[key];
  return Object.hasOwn(englishMessages, code) ? englishMessages[code] : undefined;
}

/**
 * Words an issue: with the template `own`, or else the built-in one of its code.
 * One pass fills the placeholders, so substituted text is never expanded again.
 */
export function render(
  code: string,
  params: Params,
  locale: Locale | undefined,
  own?: Template,
  field?: Parameters<Locale['format']>[1]['field'],
): string {
  const template = own ?? builtInTemplate(code, params.kind) ?? englishMessages.custom;
  const plural = typeof template === 'string' ? undefined : template;
  const count = plural && Number(params[plural.count]);
  let text = plural ? (count === 1 ? plural.one : plural.other) : (template as string);
  if (locale) text = locale.translate(text, { code, kind: params.kind as string, builtIn: !own, plural, count });

  const parts = partsOf(text, !own && !locale);
  let message = parts[0];
  for (let i = 1; i < parts.length; i += 3) {
    const name = parts[i];
    const value = Object.hasOwn(params, name) ? params[name] : name === 'count' ? count : undefined;
    if (value === undefined) message += `{{${name}}}`;
    else if (value instanceof Translatable) message += locale ? locale.translate(value.key) : value.key;
    else if (!locale) message += inEnglish(value);
    else if (name === 'label') message += locale.translate(inEnglish(value));
    else message += locale.format(value, { name, code, style: parts[i + 1], field });
    message += parts[i + 2];
  }
  return message;
}

/** Makes an issue outside any call, worded for `locale` from `message` or else the built-in one of its code. */
export function createIssue(
  code: string,
  params: Params = {},
  options: { path?: Path; locale?: Locale; message?: Template } = {},
): Issue {
  const all = { label: '', ...params };
  return { path: options.path ?? [], code, message: render(code, all, options.locale, options.message), params: all };
}

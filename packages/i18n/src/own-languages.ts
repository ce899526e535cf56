import type { i18n } from 'i18next';
import type { Language } from './language.js';

/**
 * The names under which an application's i18next may hold a language: the tag as it was given and in its usual
 * spellings, then what a `fallbackLng` map names for it. A fallback for all languages is left out, since the
 * built-in messages of the right language are better than the application's in another.
 */
export function ownLanguages(own: i18n, given: string, { chain }: Pick<Language, 'chain'>): string[] {
  const spellings = [given, ...chain, given.split(/[-_]/)[0]].flatMap((name) => [
    name,
    name.replaceAll('-', '_'),
    name.toLowerCase(),
  ]);
  const { fallbackLng } = own.options;
  const isMap = typeof fallbackLng === 'object' && !Array.isArray(fallbackLng);
  const mapped = isMap
    ? Object.entries(fallbackLng as Record<string, string[]>).flatMap(([name, to]) =>
        spellings.includes(name) ? to : [],
      )
    : [];
  return [...new Set([...spellings, ...mapped])];
}

/** Fills in i18next's `defaultVariables`, which no issue has among its params. */
export function withDefaultVariables(own: i18n, template: string): string {
  const variables = (own.options.interpolation?.defaultVariables ?? {}) as Record<string, unknown>;
  return template.replace(/\{\{-? ?([\w$]{1,64}) ?\}\}/g, (placeholder, name: string) =>
    Object.hasOwn(variables, name) ? String(variables[name]) : placeholder,
  );
}

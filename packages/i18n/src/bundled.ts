import type { Locale } from 'tamis';
import { createLocales, type LocaleOptions, type Locales, type NegotiateOptions } from './locales.js';
import { resources } from './locales/index.js';

let bundled: Locales | undefined;

/** The `locale` call option for a language tag. A region falls back to its language, and an unknown language to English. */
export function createLocale(tag: string, options?: LocaleOptions): Locale {
  return (bundled ??= createLocales(resources)).createLocale(tag, options);
}

/** The locale that best answers an Accept-Language header. A missing or malformed one means English. */
export function negotiateLocale(acceptLanguage: string | null | undefined, options?: NegotiateOptions): Locale {
  return (bundled ??= createLocales(resources)).negotiateLocale(acceptLanguage, options);
}

export { createLocale, negotiateLocale } from './bundled.js';
export { createLocales, type LocaleOptions, type Locales, type NegotiateOptions } from './locales.js';
export type { Resource } from './resource.js';
export { translateIssue } from './translate-issue.js';

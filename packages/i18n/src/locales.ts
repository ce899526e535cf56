import { createInstance, type i18n } from 'i18next';
import { SchemaError, type Locale, type Phrase } from 'tamis';
import { acceptedRanges } from './accept-language.js';
import { NAMESPACE, lookUp } from './catalogue.js';
import { formatParam } from './format-param.js';
import { languageOf, type Language } from './language.js';
import type { Resource } from './resource.js';
import { isBuiltInCode } from './translate-issue.js';

/** Where the application's own translations come from. */
export interface LocaleOptions {
  /** Its resources in the namespace `tamis` win. It is only read: its language and settings stay as they are. */
  i18next?: i18n;
  /** A gettext-style function of the English text. One that declares three parameters is called as `ngettext` for plurals. */
  translate?: (text: string, plural: string, count: number) => string | undefined;
}

/** Options of `negotiateLocale`. */
export interface NegotiateOptions extends LocaleOptions {
  /** Offer only these languages. By default, all that have resources. */
  supported?: readonly string[];
}

/** `createLocale` and `negotiateLocale` over one set of resources. */
export interface Locales {
  createLocale(tag: string, options?: LocaleOptions): Locale;
  negotiateLocale(acceptLanguage: string | null | undefined, options?: NegotiateOptions): Locale;
}

function viaFunction(
  translate: NonNullable<LocaleOptions['translate']>,
  text: string,
  phrase: Phrase | undefined,
): string | undefined {
  const { plural, count } = phrase ?? {};
  const given =
    plural && translate.length >= 3
      ? translate(plural.one, plural.other, count!)
      : (translate as (text: string) => unknown)(text);
  // Such a function gives back what it was given when it knows no better.
  return typeof given === 'string' && given !== '' && given !== text ? given : undefined;
}

function makeLocale(language: Language, builtIn: i18n, { i18next: own, translate }: LocaleOptions): Locale {
  if (own && !own.store)
    throw new SchemaError(
      'createLocale() was given an i18next instance that is not initialised. Await its init() first.',
    );
  const { chain } = language;
  const hasResources = (name: string): boolean =>
    builtIn.hasResourceBundle(name, NAMESPACE) || own?.hasResourceBundle(name, NAMESPACE) === true;
  const spoken = chain.some(hasResources) || translate ? language.tag : 'en';

  const inApplication = (
    languages: readonly string[],
    text: string,
    phrase: Phrase | undefined,
  ): string | undefined => {
    if (!own) return undefined;
    const { code, plural } = phrase ?? {};
    // A message chosen for a built-in code is not replaced by that code's usual one.
    const keys = phrase?.builtIn
      ? [code]
      : [plural?.other ?? text, plural?.one, code && !isBuiltInCode(code) ? code : undefined];
    return keys.reduce<string | undefined>(
      (found, key) => found ?? (key === undefined ? undefined : lookUp(own, languages, key, phrase)),
      undefined,
    );
  };
  const inBuiltIn = (text: string, phrase: Phrase | undefined): string | undefined => {
    if (phrase?.builtIn)
      return (
        lookUp(builtIn, chain, phrase.code!, phrase) ??
        (isBuiltInCode(phrase.code!) ? undefined : lookUp(builtIn, chain, 'custom', undefined))
      );
    // The texts of forms are keyed by their English, which tells them from issue codes.
    return /^[A-Z]/.test(text) ? lookUp(builtIn, chain, text, undefined) : undefined;
  };

  return {
    tag: language.tag,
    dir: builtIn.dir(spoken),
    translate: (text, phrase) =>
      inApplication(chain, text, phrase) ??
      (translate && text ? viaFunction(translate, text, phrase) : undefined) ??
      inBuiltIn(text, phrase) ??
      inApplication(['en'], text, phrase) ??
      text,
    format(value, about) {
      const usual = (): string => formatParam(value, about, language, spoken);
      if (about.style === undefined) return usual();
      try {
        return String((own ?? builtIn).services.formatter!.format(value, about.style.trim(), language.tag, {}));
      } catch {
        // The value may be input, of a type that the style does not suit.
        return usual();
      }
    },
    readNumber: (text) => language.numbers.read(text),
    writeNumber: (text) => language.numbers.write(text),
    readDate: (text) => language.dates.read(text),
    writeDate: (date) => language.dates.write(date),
  };
}

/** Locales from the given resources alone, by language tag, so that a browser bundle holds no others. English needs none. */
export function createLocales(resources: Readonly<Record<string, Resource>>): Locales {
  const builtIn = createInstance();
  void builtIn.init({
    resources: Object.fromEntries(Object.entries(resources).map(([tag, resource]) => [tag, { [NAMESPACE]: resource }])),
    ns: NAMESPACE,
    fallbackLng: false,
    initAsync: false,
  });
  const createLocale: Locales['createLocale'] = (tag, options = {}) =>
    makeLocale(languageOf(tag) ?? languageOf('en')!, builtIn, options);

  return {
    createLocale,
    negotiateLocale(acceptLanguage, options = {}) {
      const { supported, i18next: own } = options;
      const offered = (name: string): boolean =>
        supported
          ? supported.includes(name)
          : name === 'en' ||
            Object.hasOwn(resources, name) ||
            (own?.store && own.hasResourceBundle(name, NAMESPACE)) === true;
      for (const range of acceptedRanges(acceptLanguage)) {
        if (range === '*') break;
        const chain = languageOf(range)?.chain ?? [];
        if (chain.some(offered)) return createLocale(range, options);
        // Another region of the language is better than English.
        const sibling = supported?.find((name) => languageOf(name)?.chain.at(-1) === chain.at(-1));
        if (sibling) return createLocale(sibling, options);
      }
      return createLocale('en', options);
    },
  };
}

import { createInstance, type i18n } from 'i18next';
import { SchemaError, type Locale, type Phrase } from 'tamis';
import { acceptedRanges, refuses } from './accept-language.js';
import { NAMESPACE, applications, lookUp } from './catalogue.js';
import { isBound } from './format-bound.js';
import { formatParam } from './format-param.js';
import { languageOf } from './language.js';
import { ownLanguages, withDefaultVariables } from './own-languages.js';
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

/** An Arabic dual says "two" by itself, so the digit before it goes. */
const COUNT_BEFORE_DUAL = /\{\{\w+\}\} (?=\S+ين(?: |$))/;

/** Text with no right-to-left letters that a right-to-left sentence would reorder, such as `2026-12-31` or `-5`. */
const REORDERED = /^(?=.*[\s+-])[ -~]+$/;

/** `messages` is the language to speak, where it is not the one whose notation is used. */
function makeLocale(tag: string, builtIn: i18n, { i18next: own, translate }: LocaleOptions, messages?: string): Locale {
  const language = languageOf(tag) ?? languageOf('en')!;
  if (own && !own.store)
    throw new SchemaError(
      'createLocale() was given an i18next instance that is not initialised. Await its init() first.',
    );
  const { chain } = messages ? languageOf(messages)! : language;
  const ownChain = own ? ownLanguages(own, messages ?? (languageOf(tag) ? tag : 'en'), { chain }) : [];
  const hasResources = (name: string): boolean =>
    builtIn.hasResourceBundle(name, NAMESPACE) || own?.hasResourceBundle(name, NAMESPACE) === true;
  const spoken = messages ?? ([...chain, ...ownChain].some(hasResources) || translate ? language.tag : 'en');
  const dir = builtIn.dir(spoken);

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
    const template = keys.reduce<string | undefined>(
      (found, key) => found ?? (key === undefined ? undefined : lookUp(own, languages, key, phrase)),
      undefined,
    );
    return template && withDefaultVariables(own, template);
  };
  const inBuiltIn = (text: string, phrase: Phrase | undefined): string | undefined => {
    if (phrase?.builtIn)
      return (
        lookUp(builtIn, chain, phrase.code!, phrase)?.replace(COUNT_BEFORE_DUAL, phrase.count === 2 ? '' : '$&') ??
        (isBuiltInCode(phrase.code!) ? undefined : lookUp(builtIn, chain, 'custom', undefined))
      );
    // The texts of forms are keyed by their English, which tells them from issue codes.
    return phrase?.builtIn !== false && /^[A-Z]/.test(text) ? lookUp(builtIn, chain, text, undefined) : undefined;
  };

  const locale: Locale = {
    tag: messages ?? language.tag,
    dir,
    translate: (text, phrase) =>
      inApplication(ownChain, text, phrase) ??
      (translate && text ? viaFunction(translate, text, phrase) : undefined) ??
      inBuiltIn(text, phrase) ??
      inApplication(['en'], text, phrase) ??
      text,
    format(value, about) {
      const usual = (): string => formatParam(value, about, language, spoken);
      if (about.style === undefined) {
        const text = usual();
        const isTyped = about.name === 'example' || isBound(about) || /^-\d/.test(text);
        return dir === 'rtl' && isTyped && REORDERED.test(text) ? `\u2066${text}\u2069` : text;
      }
      try {
        return String((own ?? builtIn).services.formatter!.format(value, about.style.trim(), language.tag, {}));
      } catch {
        // The value may be input, of a type that the style does not suit.
        return usual();
      }
    },
    readNumber: (text, unit) => language.numbers.read(text, unit),
    writeNumber: (text) => language.numbers.write(text),
    readDate: (text) => language.dates.read(text),
    writeDate: (date) => language.dates.write(date),
    readTime: (text) => language.times.read(text),
    writeTime: (time) => language.times.write(time),
  };
  if (own) applications.set(locale, own);
  return locale;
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
  const createLocale: Locales['createLocale'] = (tag, options = {}) => makeLocale(tag, builtIn, options);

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
      const ranges = acceptedRanges(acceptLanguage);
      for (const range of ranges) {
        if (range === '*')
          return createLocale(supported?.find((name) => !refuses(acceptLanguage!, name)) ?? 'en', options);
        const language = languageOf(range);
        if (!language) continue;
        const { chain } = language;
        if ([...chain, ...(own?.store ? ownLanguages(own, range, language) : [])].some(offered))
          return createLocale(range, options);
        // Another region of the language is better than English, and one with the same script is best.
        const siblings = supported?.filter((name) => languageOf(name)?.chain.at(-1) === chain.at(-1)) ?? [];
        const sibling = siblings.find((name) => languageOf(name)!.script === language.script) ?? siblings[0];
        if (sibling) return createLocale(sibling, options);
      }
      // The messages are English, but people still type numbers and dates in their own way.
      const wanted = ranges.find((range) => (languageOf(range)?.tag ?? 'en') !== 'en');
      return wanted ? makeLocale(wanted, builtIn, options, 'en') : createLocale('en', options);
    },
  };
}

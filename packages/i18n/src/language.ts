import { DateNotation } from './date-notation.js';
import { NumberNotation } from './number-notation.js';
import { TimeNotation } from './time-notation.js';

/** What follows from a language tag alone. */
export class Language {
  /** Resource names to try, most specific first: `zh-TW`, `zh-Hant`, `zh`. */
  readonly chain: readonly string[];
  /** A tag that Intl has data for, so that it never falls back to the host's locale. */
  readonly tag: string;
  readonly script: string | undefined;
  #numbers: NumberNotation | undefined;
  #dates: DateNotation | undefined;
  #times: TimeNotation | undefined;
  readonly #lists = new Map<string, Intl.ListFormat>();

  constructor(locale: Intl.Locale) {
    const { baseName, language, region, numberingSystem } = locale;
    this.script = locale.maximize().script;
    this.chain = [
      ...new Set([baseName, ...(region ? [`${language}-${region}`] : []), `${language}-${this.script}`, language]),
    ].filter((name) => !name.endsWith('-undefined'));
    const known = Intl.NumberFormat.supportedLocalesOf(baseName).length > 0;
    this.tag = !known ? 'en' : numberingSystem ? `${baseName}-u-nu-${numberingSystem}` : baseName;
  }

  get numbers(): NumberNotation {
    return (this.#numbers ??= new NumberNotation(this.tag));
  }

  get times(): TimeNotation {
    return (this.#times ??= new TimeNotation(this.tag, this.numbers));
  }

  get dates(): DateNotation {
    return (this.#dates ??= new DateNotation(this.tag, this.numbers));
  }

  /** How lists are joined in a message. It may be `spoken` in another language, where this one has no translation. */
  lists(spoken: string, type: Intl.ListFormatType): Intl.ListFormat {
    const key = `${spoken} ${type}`;
    if (!this.#lists.has(key)) this.#lists.set(key, new Intl.ListFormat(spoken, { type }));
    return this.#lists.get(key)!;
  }
}

/** Tags come from request headers, so there is no end to them. */
const MOST_CACHED = 256;
const LONGEST_TAG = 64;
const cache = new Map<string, Language>();

/** The language of a tag, or undefined when the tag is malformed. */
export function languageOf(tag: unknown): Language | undefined {
  if (typeof tag !== 'string' || tag.length > LONGEST_TAG) return undefined;
  let language = cache.get(tag);
  try {
    language ??= new Language(new Intl.Locale(tag.trim().replaceAll('_', '-')));
  } catch {
    return undefined;
  }
  // Put last again, so that the first key is always the least recently used.
  cache.delete(tag);
  if (cache.set(tag, language).size > MOST_CACHED) cache.delete(cache.keys().next().value!);
  return language;
}

/** What is known about a text that is to be translated. Titles and labels come with none of it. */
export interface Phrase {
  /** The issue code that the text is the message of. */
  code?: string;
  /** Which of the code's wordings it is. */
  kind?: string;
  /** True when the text is tamis's own, and so is looked up by code. */
  builtIn?: boolean;
  /** The English forms, where the text has a plural. */
  plural?: { one: string; other: string };
  /** The number that selects the plural form. */
  count?: number;
}

/** A language and its notation: the `locale` call option. `tamis/i18n` makes them. */
export interface Locale {
  /** The BCP 47 tag whose notation is used. */
  readonly tag: string;
  readonly dir: 'ltr' | 'rtl';
  /** The translation of an English text or template, or that text when there is none. */
  translate(text: string, phrase?: Phrase): string;
  /** A param as it appears inside a message. `style` is what follows the comma in `{{name, style}}`, and `field` is where it may be typed back: not `typed` if its input came as a number. */
  format(
    value: unknown,
    about: { name: string; code: string; style?: string; field?: { kind: string; localized: boolean; typed: boolean } },
  ): string;
  /** Typed text as plain decimal text (`-1234.5`), or undefined when it could be misread. */
  readNumber(text: string, unit?: string): string | undefined;
  /** Plain decimal text in local notation, digit for digit. */
  writeNumber(text: string): string;
  /** Typed text as `yyyy-MM-dd`, or undefined when it could be misread. */
  readDate(text: string): string | undefined;
  /** `yyyy-MM-dd` in local notation. */
  writeDate(date: string): string;
  /** Typed text as `HH:mm` or `HH:mm:ss`, or undefined when it could be misread. */
  readTime?(text: string): string | undefined;
  /** `HH:mm:ss` in local notation. */
  writeTime?(time: string): string;
}

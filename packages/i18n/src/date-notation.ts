import { withoutDirectionMarks, type NumberNotation } from './number-notation.js';

const LONGEST_DATE = 80;
/** Ordinal endings and joining words that people type, and Intl does not print. */
const TYPED_WORDS = ['st', 'nd', 'rd', 'th', 'of', 'er', 'o', 'del'];
/** Where such a calendar is in use, a year from 2400 is Buddhist (1857), and one before 1700 is Persian or Islamic. */
const FIRST_BUDDHIST_YEAR = 2400;
const FIRST_UNAMBIGUOUS_YEAR = 1700;
/** Programs mark an open end with a day such as 0001-01-01 or 9999-12-31, which nobody means in another calendar. */
const FAR_ISO_DAY = /^[03-9]\d{3}-\d\d-\d\d$/;
const WORD = /[\p{L}\p{M}]+/gu;

/** Without case, accents or the point of an abbreviation, since people type month names all these ways. */
function fold(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036f׳॰]/g, '')
    .replaceAll('ı', 'i')
    .replaceAll('ς', 'σ');
}

/** How one locale writes calendar days, always in the Gregorian calendar. */
export class DateNotation {
  readonly #numbers: NumberNotation;
  readonly #layout: Intl.DateTimeFormatPart[];
  readonly #order: string[];
  /** Longest first, so that a name is found before its abbreviation. */
  readonly #months: [name: string, month: number | undefined][];
  readonly #words = new Set(TYPED_WORDS);
  /** Longest first, each with its number from Sunday. */
  readonly #weekdays: [name: string, weekday: number][];
  /** The calendar that people here count years in. */
  readonly #calendar: string;
  /** The Gregorian era's name. With it, a year is not one of that calendar. */
  readonly #era: string;
  readonly #eraInText: RegExp | undefined;
  readonly #day: Intl.DateTimeFormat;
  readonly #instant: Intl.DateTimeFormat;

  constructor(tag: string, numbers: NumberNotation) {
    const format = (options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat =>
      new Intl.DateTimeFormat(tag, { ...options, calendar: 'gregory', timeZone: 'UTC' });
    this.#numbers = numbers;
    this.#day = format({ dateStyle: 'medium' });
    this.#instant = format({ dateStyle: 'medium', timeStyle: 'long' });
    this.#layout = format({ year: 'numeric', month: '2-digit', day: '2-digit' })
      .formatToParts(0)
      .filter(({ type }) => type !== 'era');
    this.#order = this.#layout.map(({ type }) => type).filter((type) => type !== 'literal');

    this.#calendar = new Intl.DateTimeFormat(tag).resolvedOptions().calendar;
    const eraOf = (era: 'short' | 'long'): string =>
      format({ era, year: 'numeric' })
        .formatToParts(0)
        .find(({ type }) => type === 'era')?.value ?? 'AD';
    this.#era = eraOf('short');
    const eras = ['ad', 'ce', eraOf('long'), this.#era].map((name) =>
      fold(name).replace(/[^\p{L}\p{M}]+/gu, '[.\\s]?'),
    );
    if (/buddhist|persian|islamic/.test(this.#calendar))
      this.#eraInText = new RegExp(`(?<![\\p{L}\\p{M}])(?:${eras.join('|')})(?![\\p{L}\\p{M}])`, 'u');
    this.#weekdays = (['long', 'short'] as const)
      .map((weekday) => format({ weekday }))
      .flatMap((style) =>
        Array.from({ length: 7 }, (_, day): [string, number] => [
          fold(style.format(Date.UTC(2023, 0, 1 + day))).replace(/\.$/, ''),
          day,
        ]),
      )
      .sort(([a], [b]) => b.length - a.length);

    const months = new Map<string, number | undefined>();
    // A month is often spelled one way alone, and another beside a day.
    const styles = (['long', 'short'] as const).flatMap((month) => [
      format({ month }),
      format({ month, day: 'numeric', year: 'numeric' }),
    ]);
    for (let month = 1; month <= 12; month++) {
      for (const { type, value } of [
        ...styles.flatMap((style) => style.formatToParts(Date.UTC(2001, month - 1, 1))),
        ...this.#layout,
      ]) {
        const name = fold(numbers.toAscii(value)).replace(/\.$/, '');
        if (type === 'month' && !/\d/.test(name))
          months.set(name, months.has(name) && months.get(name) !== month ? undefined : month);
        else for (const word of name.match(WORD) ?? []) this.#words.add(word);
      }
    }
    // English has both "Sep" and "Sept", and each region prints only one.
    if (months.has('september')) months.set('sep', 9).set('sept', 9);
    this.#months = [...months].sort(([a], [b]) => b.length - a.length);
  }

  read(typed: string): string | undefined {
    if (typed.length > LONGEST_DATE) return undefined;
    const text = fold(this.#numbers.toAscii(typed)).trim();
    if (FAR_ISO_DAY.test(text)) return text;
    // The whole text comes first, since a short weekday may be a month too, as Spanish "mar" is.
    const whole = this.#readDay(text);
    if (whole !== undefined) return whole;
    const [name, weekday] = this.#weekdays.find(([candidate]) => text.startsWith(candidate)) ?? [];
    const day = name === undefined ? undefined : this.#readDay(text.slice(name.length));
    // A weekday that is not the date's own means that one of the two is a slip.
    return day !== undefined && new Date(day).getUTCDay() === weekday ? day : undefined;
  }

  /** A year as the Gregorian one. A Persian year is refused, since its months and days are others too. */
  #gregorianYear(year: string): string | undefined {
    if (this.#calendar === 'buddhist' && Number(year) >= FIRST_BUDDHIST_YEAR) return String(Number(year) - 543);
    return /persian|islamic/.test(this.#calendar) && Number(year) < FIRST_UNAMBIGUOUS_YEAR ? undefined : year;
  }

  #readDay(whole: string): string | undefined {
    const text = this.#eraInText ? whole.replace(this.#eraInText, ' ') : whole;
    const [name, named] = this.#months.find(([candidate]) => text.includes(candidate)) ?? [];
    const rest = name === undefined ? text : text.replace(name, ' ');
    if (!/^[\d\s.,/،-]*$/.test(rest.replace(WORD, (word) => (this.#words.has(word) ? ' ' : word)))) return undefined;
    const numbers = rest.match(/\d+/g) ?? [];
    // Text that starts with its year goes on with the month, in any locale.
    const order = (
      numbers[0]?.length === 4 ? ['year', 'month', 'day'] : name === undefined ? this.#order : ['day', 'year']
    ).filter((unit) => name === undefined || unit !== 'month');
    if (numbers.length !== order.length) return undefined;
    const { year, day, month = String(named) } = Object.fromEntries(order.map((unit, index) => [unit, numbers[index]]));
    // A two-digit year is not guessed.
    if (year.length !== 4) return undefined;
    const gregorian = text === whole ? this.#gregorianYear(year) : year;
    return gregorian && day.length <= 2 && month.length <= 2
      ? `${gregorian}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`
      : undefined;
  }

  write(date: string): string {
    const [year, month, day] = date.split('-');
    // Local text with such a year would be read in the other calendar.
    if (this.#gregorianYear(year) !== year) return FAR_ISO_DAY.test(date) ? date : `${date} ${this.#era}`;
    const units: Record<string, string | undefined> = { year, month, day };
    return withoutDirectionMarks(
      this.#layout.map(({ type, value }) => this.#numbers.toLocal(units[type] ?? value)).join(''),
    ).trim();
  }

  /** A day, or an instant with its zone, as it reads in a sentence. */
  show(date: Date, timed: boolean): string {
    return (timed ? this.#instant : this.#day).format(date);
  }
}

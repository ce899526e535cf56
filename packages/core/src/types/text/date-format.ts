import { numberOf, pad, parseIso, real, type Clock } from '../../data/calendar.js';
import { withoutInvisibles } from '../../data/invisibles.js';
import { SchemaError } from '../../issues/schema-error.js';

type Unit = 'year' | 'month' | 'day' | 'hour' | 'minute' | 'second' | 'fraction';

const UNITS: Readonly<Record<string, Unit>> = {
  yyyy: 'year',
  MM: 'month',
  M: 'month',
  dd: 'day',
  d: 'day',
  HH: 'hour',
  H: 'hour',
  mm: 'minute',
  ss: 'second',
  SSS: 'fraction',
};

/** A pattern such as `dd.MM.yyyy HH:mm`. Text in single quotes is literal. */
export class DateFormat {
  readonly #pieces: { text: string; unit?: Unit }[];
  readonly #pattern: RegExp;

  constructor(format: string) {
    const refuse = (what: string): never => {
      throw new SchemaError(
        `The date format "${format}" ${what}. Build it from ${Object.keys(UNITS).join(', ')} and 'quoted text'.`,
      );
    };
    this.#pieces = (format.match(/'[^']*'|([a-zA-Z])\1*|[^a-zA-Z]/g) ?? []).map((text) => {
      if (!/^[a-z]/i.test(text)) return { text: text.length > 1 ? text.slice(1, -1) : text };
      return { text, unit: UNITS[text] ?? refuse(`has the unknown part "${text}"`) };
    });
    if (!(['year', 'month', 'day'] as const).every((unit) => this.#pieces.some((piece) => piece.unit === unit)))
      refuse('lacks a year, a month or a day');
    const sources = this.#pieces.map(({ text, unit }, index, all) => {
      if (!unit) return text.replace(/[^\w\s]/g, '\\$&');
      // People leave out leading zeros, which is safe wherever a separator marks the end of the number.
      const delimited =
        text.length < 3 && unit !== 'minute' && unit !== 'second' && !all[index - 1]?.unit && !all[index + 1]?.unit;
      return delimited ? '(\\d{1,2})' : `(\\d{${Math.max(text.length, 2)}})`;
    });
    this.#pattern = new RegExp(`^${sources.join('')}$`);
  }

  /** Text in this format, or else in ISO 8601. */
  read(text: string): Clock | undefined {
    const match = this.#pattern.exec(text) ?? this.#pattern.exec(withoutInvisibles(text).trim());
    if (!match) return parseIso(text);
    const clock: Clock = { year: 0, month: 0, day: 0, hour: 0, minute: 0, second: 0, fraction: '', timed: false };
    let group = 1;
    for (const { unit } of this.#pieces) {
      if (unit === 'fraction') clock.fraction = match[group++];
      else if (unit) clock[unit] = numberOf(match[group++]);
      clock.timed ||= unit === 'hour';
    }
    return real(clock);
  }

  write(clock: Clock): string {
    const piece = ({ text, unit }: { text: string; unit?: Unit }, index: number, all: { unit?: Unit }[]): string => {
      if (!unit) return text;
      if (unit === 'fraction') return clock.fraction.padEnd(3, '0');
      return pad(clock[unit], all[index - 1]?.unit || all[index + 1]?.unit ? Math.max(text.length, 2) : text.length);
    };
    return this.#pieces.map(piece).join('');
  }
}

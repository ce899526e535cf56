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

/** Where a number is: among the pattern's groups, and in text that has all its digits. */
interface Place {
  group: number;
  start: number;
  end: number;
}

function numberAt(place: Place | undefined, text: string, match: RegExpExecArray | undefined): number {
  if (place === undefined) return 0;
  return match ? numberOf(match[place.group]) : numberOf(text, place.start, place.end);
}

/** A pattern such as `dd.MM.yyyy HH:mm`. Text in single quotes is literal. */
export class DateFormat {
  readonly #pieces: { text: string; unit?: Unit }[];
  readonly #pattern: RegExp;
  readonly #places: Partial<Record<Unit, Place>> = {};
  #width = 0;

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
    let group = 0;
    const sources = this.#pieces.map(({ text, unit }, index, all) => {
      const width = unit ? Math.max(text.length, 2) : text.length;
      this.#width += width;
      if (!unit) return text.replace(/[^\w\s]/g, '\\$&');
      this.#places[unit] = { group: ++group, start: this.#width - width, end: this.#width };
      // People leave out leading zeros, which is safe wherever a separator marks the end of the number.
      const delimited =
        text.length < 3 && unit !== 'minute' && unit !== 'second' && !all[index - 1]?.unit && !all[index + 1]?.unit;
      return delimited ? '(\\d{1,2})' : `(\\d{${width}})`;
    });
    this.#pattern = new RegExp(`^${sources.join('')}$`);
  }

  /** Text in this format, or else in ISO 8601. */
  read(text: string): Clock | undefined {
    // With no zero left out, the places are known, and nothing need be cut out of the text.
    const isFull = text.length === this.#width && this.#pattern.test(text);
    const match = isFull ? undefined : (this.#pattern.exec(text) ?? this.#pattern.exec(withoutInvisibles(text).trim()));
    if (match === null) return parseIso(text);
    const { year, month, day, hour, minute, second, fraction } = this.#places;
    return real({
      year: numberAt(year, text, match),
      month: numberAt(month, text, match),
      day: numberAt(day, text, match),
      hour: numberAt(hour, text, match),
      minute: numberAt(minute, text, match),
      second: numberAt(second, text, match),
      fraction: fraction ? pad(numberAt(fraction, text, match), 3) : '',
      offset: undefined,
      timed: hour !== undefined,
    });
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

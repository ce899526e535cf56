import { dayPeriodsOf, hourWithin } from './day-periods.js';
import type { NumberNotation } from './number-notation.js';

const LONGEST_TIME = 40;
const CLOCK = /^(\D*?)(\d\d?)(?:[:.h時时點点시](\d\d)(?:[:.](\d\d))?)?(\D*)$/;
/** Words that may follow a time of 24 hours. */
const FILLERS = ['', 'h', 'uhr', 'uur', 'kl', 'klo'];
/** What may follow the last number, before a part of the day: "8 Uhr abends". */
const UNIT = /^(?:uhr|uur|[点點][钟鐘]?|[时時시分분])/;

const fold = (word: string): string => word.toLowerCase().replaceAll('.', '').replace(/\s/g, '');

/** How one locale writes times of day. */
export class TimeNotation {
  readonly #numbers: NumberNotation;
  readonly #tag: string;
  readonly #formats: Partial<Record<'short' | 'medium', Intl.DateTimeFormat>> = {};
  /** The hours that each name for a half of the day adds. */
  readonly #halves = new Map([
    ['am', 0],
    ['pm', 12],
    // Some versions of Intl give only AM and PM for Korean.
    ['오전', 0],
    ['오후', 12],
  ]);
  /** The hours of each finer part of the day, such as the evening. Found when one is first typed. */
  #periods: Map<string, number[]> | undefined;

  constructor(tag: string, numbers: NumberNotation) {
    this.#numbers = numbers;
    this.#tag = tag;
    const format = new Intl.DateTimeFormat(tag, { hour: 'numeric', hour12: true, timeZone: 'UTC' });
    for (const hours of [0, 12])
      for (const { type, value } of format.formatToParts((hours + 3) * 3_600_000))
        if (type === 'dayPeriod') this.#halves.set(fold(value), hours);
  }

  read(typed: string): string | undefined {
    if (typed.length > LONGEST_TIME) return undefined;
    const match = CLOCK.exec(
      this.#numbers
        .toAscii(typed)
        .toLowerCase()
        .replaceAll('：', ':')
        .replace(/(?<!\d)\s|\s(?!\d)/g, '')
        .replace(/h\s/, 'h')
        .replace(/(?<=\d)[点點时時]半/, ':30'),
    );
    if (!match) return undefined;
    const [, before, hour, minute, second, after] = match;
    const [word, surplus] = [fold(before), fold(after).replace(UNIT, '')].filter((text) => !FILLERS.includes(text));
    const rest = `:${minute ?? '00'}${second ? `:${second}` : ''}`;
    // A number alone may be either half of the day.
    if (word === undefined) return minute === undefined && before + after === '' ? undefined : hour + rest;
    const hours = surplus ? undefined : this.#hourIn(word, Number(hour));
    return hours === undefined ? undefined : hours + rest;
  }

  #hourIn(period: string, hour: number): number | undefined {
    const half = this.#halves.get(period);
    if (half !== undefined) return hour > 12 ? undefined : (hour % 12) + half;
    const hours = (this.#periods ??= dayPeriodsOf(this.#tag, fold)).get(period);
    return hours && hourWithin(hours, hour);
  }

  /** A time stays as it is if local text would not give it back, as with a fraction of a second. */
  write(time: string): string {
    const instant = Date.parse(`1970-01-01T${time}Z`);
    if (Number.isNaN(instant)) return time;
    const timeStyle = instant % 60_000 === 0 ? 'short' : 'medium';
    const format = (this.#formats[timeStyle] ??= new Intl.DateTimeFormat(this.#tag, { timeStyle, timeZone: 'UTC' }));
    const text = format.format(instant).replace(/\s/g, ' ');
    const again = this.read(text)?.replace(/^\d:/, '0$&');
    return again === time || `${again}:00` === time ? text : time;
  }
}

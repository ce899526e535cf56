import type { NumberNotation } from './number-notation.js';

const LONGEST_TIME = 40;
const CLOCK = /^(\D*?)(\d\d?)(?:[:.h時时點点시](\d\d)(?:[:.](\d\d))?)?(\D*)$/;
/** Words that may follow a time of 24 hours. */
const FILLERS = ['', 'h', 'uhr', 'uur', 'kl', 'klo', '分', '분'];

const fold = (word: string): string => word.toLowerCase().replaceAll('.', '').replace(/\s/g, '');

/** How one locale writes times of day. */
export class TimeNotation {
  readonly #numbers: NumberNotation;
  readonly #tag: string;
  /** The hours that each name for a half of the day adds. */
  readonly #halves = new Map([
    ['am', 0],
    ['pm', 12],
    // Some versions of Intl give only AM and PM for Korean.
    ['오전', 0],
    ['오후', 12],
  ]);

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
        .replace(/h\s/, 'h'),
    );
    if (!match) return undefined;
    const [, before, hour, minute, second, after] = match;
    const [word, surplus] = [before, after].map(fold).filter((text) => !FILLERS.includes(text));
    const rest = `:${minute ?? '00'}${second ? `:${second}` : ''}`;
    // A number alone may be either half of the day.
    if (word === undefined) return minute === undefined && before + after === '' ? undefined : hour + rest;
    const half = this.#halves.get(word);
    return half === undefined || surplus || Number(hour) > 12 ? undefined : `${(Number(hour) % 12) + half}${rest}`;
  }

  /** A time stays as it is if local text would not give it back, as with a fraction of a second. */
  write(time: string): string {
    const instant = Date.parse(`1970-01-01T${time}Z`);
    if (Number.isNaN(instant)) return time;
    const timeStyle = instant % 60_000 === 0 ? 'short' : 'medium';
    const text = new Intl.DateTimeFormat(this.#tag, { timeStyle, timeZone: 'UTC' }).format(instant).replace(/\s/g, ' ');
    const again = this.read(text)?.replace(/^\d:/, '0$&');
    return again === time || `${again}:00` === time ? text : time;
  }
}

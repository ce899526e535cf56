import { withoutInvisibles } from './invisibles.js';

/** A date and time as a clock shows it, in no particular zone. */
export interface Clock {
  year: number;
  month: number;
  day: number;
  hour: number;
  minute: number;
  second: number;
  /** The digits after the point, as given. */
  fraction: string;
  /** Minutes east of UTC, if the text named them. */
  offset?: number;
  /** False when the text gave only a day. */
  timed: boolean;
}

const ISO =
  /^(\d{4}|[+-]\d{6})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d{1,30}))?)? ?(Z|[+-]\d\d(?::?\d\d)?)?)?$/i;

export function daysIn(year: number, month: number): number {
  if (month !== 2) return 30 + ((month + (month >> 3)) & 1);
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
}

/** The clock, if such a day and time exist. */
export function real(clock: Clock): Clock | undefined {
  const { year, month, day, hour, minute, second } = clock;
  return month >= 1 && month <= 12 && day >= 1 && day <= daysIn(year, month) && hour < 24 && minute < 60 && second < 60
    ? clock
    : undefined;
}

/** A zone's name after the offset, as Java (`[Europe/Oslo]`) and Go (`CET`) print it. The offset has said all. */
const ZONE_NAME = /(?<=:[\d.,]+ ?(?:Z|[+-]\d\d:?\d\d))(?:\[[\w/+:-]{1,64}\]| [A-Z]{2,5}| [+-]\d{2,4})$/;
const LONGEST_PRINTED = 140;

/** Text as other languages print it, or as it was pasted, in plain ISO 8601. */
function tidied(text: string): string {
  if (text.length > LONGEST_PRINTED) return text;
  return withoutInvisibles(text)
    .trim()
    .replace(ZONE_NAME, '')
    .replace(/ (?:UTC|GMT)$/, 'Z');
}

/** The number that some digits spell, or 0 for none. `Number` leaves compiled code for text that it has not seen before. */
export function numberOf(digits = '', start = 0, end = digits.length): number {
  let value = 0;
  for (let at = start; at < end; at++) value = value * 10 + digits.charCodeAt(at) - 48;
  return value;
}

export function parseIso(text: string): Clock | undefined {
  const match = ISO.exec(text) ?? ISO.exec(tidied(text));
  if (!match) return undefined;
  const [, year, month, day, hour, minute, second, fraction = '', zone] = match;
  let offset: number | undefined;
  if (zone !== undefined) {
    const hours = numberOf(zone.slice(1, 3));
    const minutes = zone.length > 3 ? numberOf(zone.slice(-2)) : 0;
    if (hours > 23 || minutes > 59) return undefined;
    offset = (zone[0] === '-' ? -1 : 1) * (hours * 60 + minutes);
  }
  const timed = hour !== undefined;
  return real({
    year: +year,
    month: numberOf(month),
    day: numberOf(day),
    hour: numberOf(hour),
    minute: numberOf(minute),
    second: numberOf(second),
    fraction,
    offset,
    timed,
  });
}

/** In milliseconds. The calendar repeats after this long. */
const FOUR_CENTURIES = 146_097 * 86_400_000;

/** Milliseconds since 1970 of a clock read as UTC. Digits beyond the millisecond do not fit a `Date`. */
export function asUtc(clock: Clock): number {
  const { year, fraction } = clock;
  const milliseconds = fraction === '' ? 0 : Number(fraction.padEnd(3, '0').slice(0, 3));
  // Date.UTC reads the years 0 to 99 as 1900 to 1999.
  const cycles = year >= 0 && year < 100 ? 1 : 0;
  const { month, day, hour, minute, second } = clock;
  return Date.UTC(year + 400 * cycles, month - 1, day, hour, minute, second, milliseconds) - cycles * FOUR_CENTURIES;
}

/** What a UTC clock shows at an instant. */
export function utcClock(instant: number): Clock {
  const date = new Date(instant);
  return {
    year: date.getUTCFullYear(),
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds(),
    fraction: date.getUTCMilliseconds() === 0 ? '' : pad(date.getUTCMilliseconds(), 3),
    timed: true,
  };
}

export function pad(value: number, width = 2): string {
  const text = String(value);
  return text.length >= width ? text : text.padStart(width, '0');
}

export function hasPlainYear(clock: Clock): boolean {
  return clock.year >= 0 && clock.year <= 9999;
}

// Character codes, since text is several times quicker to make of those than of pieces.
const DASH = 45;
const tens = (value: number): number => 48 + ((value / 10) | 0);
const ones = (value: number): number => 48 + (value % 10);

export function dateText({ year, month, day }: Pick<Clock, 'year' | 'month' | 'day'>): string {
  return pad(year, 4) + String.fromCharCode(DASH, tens(month), ones(month), DASH, tens(day), ones(day));
}

export function timeText({ hour, minute, second, fraction }: Clock): string {
  return `${pad(hour)}:${pad(minute)}:${pad(second)}${fraction && `.${fraction}`}`;
}

export function offsetText(offset: number): string {
  const size = Math.abs(offset);
  return offset === 0 ? 'Z' : `${offset < 0 ? '-' : '+'}${pad(Math.floor(size / 60))}:${pad(size % 60)}`;
}

export function isMidnight({ hour, minute, second, fraction }: Clock): boolean {
  return hour + minute + second + numberOf(fraction) === 0;
}

/** Shown in messages. Its day cannot be taken for a month. */
export const EXAMPLE: Clock = {
  year: 2026,
  month: 12,
  day: 31,
  hour: 14,
  minute: 30,
  second: 0,
  fraction: '',
  timed: true,
};

import { EXAMPLE, dateText, daysIn, hasPlainYear, parseIso, timeText } from '../data/calendar.js';
import { isDate } from '../data/plain-data.js';
import { createNode } from '../model/create-node.js';
import type { Deferrable } from '../model/deferred.js';
import type { NodeType } from '../model/node-type.js';
import type { TypeFactory } from '../model/options.js';
import { DateFormat } from './text/date-format.js';
import { Zone } from './text/zone.js';

/** The options of `t.dateTime`, besides those of every node. */
export interface DateTimeOptions {
  /** The IANA zone of text that has no offset. By default UTC, never the host's. */
  zone?: Deferrable<string | null>;
  /** A pattern such as `dd.MM.yyyy HH:mm`, read beside ISO 8601. */
  format?: Deferrable<string | null>;
}

const INSTANT_TEXT = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d(?::\d\d(?:\.\d{1,9})?)?(?:Z|[+-](?:[01]\d|2[0-3]):[0-5]\d)?$/;

const [Z, PLUS, MINUS] = [90, 43, 45];

/** Reads the forms that JSON APIs and form controls send, by arithmetic: it is several times quicker than `Date.parse`. */
function readInstantText(text: unknown, zone: Zone): Date | undefined {
  if (typeof text !== 'string' || !INSTANT_TEXT.test(text)) return undefined;
  const { length } = text;
  const sign = text.charCodeAt(length - 6);
  const hasOffset = sign === PLUS || sign === MINUS;
  const zoneAt = hasOffset ? length - 6 : text.charCodeAt(length - 1) === Z ? length - 1 : length;
  const two = (at: number): number => text.charCodeAt(at) * 10 + text.charCodeAt(at + 1) - 528;
  const year = two(0) * 100 + two(2);
  const month = two(5);
  const day = two(8);
  const hour = two(11);
  const minute = two(14);
  const second = zoneAt > 16 ? two(17) : 0;
  if (
    year < 1 ||
    month < 1 ||
    month > 12 ||
    day < 1 ||
    day > daysIn(year, month) ||
    hour > 23 ||
    minute > 59 ||
    second > 59
  )
    return undefined;
  // Counting years from March puts the leap day last.
  const years = month > 2 ? year : year - 1;
  const days =
    years * 365 +
    (years >> 2) -
    ((years / 100) | 0) +
    ((years / 400) | 0) +
    (((153 * ((month + 9) % 12) + 2) / 5) | 0) +
    day -
    719_469;
  const offset = hasOffset ? (sign === PLUS ? 60 : -60) * (two(zoneAt + 1) * 60 + two(zoneAt + 4)) : 0;
  let time = days * 86_400 + hour * 3600 + minute * 60 + second - offset;
  // Digits beyond the millisecond do not fit a `Date`.
  for (let at = 20; at < 23; at++) time = time * 10 + (at < zoneAt ? text.charCodeAt(at) - 48 : 0);
  const instant = zoneAt < length ? time : zone.instantAt(time, true);
  return instant === undefined ? undefined : new Date(instant);
}

const dateTimeType: NodeType = {
  kind: 'dateTime',
  shape: 'scalar',
  create(options: { zone?: string; format?: string }) {
    const zone = new Zone(options.zone ?? undefined);
    const format = options.format ? new DateFormat(options.format) : undefined;
    const parse = (text: string): ReturnType<typeof parseIso> => (format ? format.read(text) : parseIso(text));
    const example = format?.write(EXAMPLE) ?? '2026-12-31 14:30';
    return {
      read(input, frame) {
        if (isDate(input) && !Number.isNaN(input.getTime())) return new Date(input);
        if (frame.strict && typeof input !== 'string') return frame.mismatch('string');
        const clock = typeof input === 'string' ? parse(input.trim()) : undefined;
        const instant = clock ? zone.instantOf(clock) : NaN;
        if (instant === undefined) return frame.fail('invalid_date_time', { kind: 'skipped', zone: zone.name });
        const value = new Date(instant);
        return Number.isNaN(value.getTime()) ? frame.fail('invalid_date_time', { example }) : value;
      },
      quick: format ? undefined : (input) => readInstantText(input, zone),
      write(value, writer) {
        if (!isDate(value) || Number.isNaN(value.getTime())) return undefined;
        if (!format && !writer.form) return value.toISOString();
        const clock = zone.clockAt(value.getTime());
        const text = format?.write(clock) ?? `${dateText(clock)}T${timeText(clock).replace(/:00$/, '')}`;
        // Local text cannot say everything: not the second of two equal times, nor seconds that the format lacks.
        const again = hasPlainYear(clock) ? parse(text) : undefined;
        return again && zone.instantOf(again) === value.getTime() ? text : value.toISOString();
      },
      describe: () => (format ? { type: 'string' } : { type: 'string', format: 'date-time' }),
    };
  },
};

/** An instant, as a `Date`, from ISO 8601 text. */
export const dateTime: TypeFactory<Date, DateTimeOptions> = (options) => createNode(dateTimeType, options);

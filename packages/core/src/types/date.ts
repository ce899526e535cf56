import {
  EXAMPLE,
  dateText,
  daysIn,
  hasPlainYear,
  isMidnight,
  numberOf,
  parseIso,
  utcClock,
  type Clock,
} from '../data/calendar.js';
import { isDate } from '../data/plain-data.js';
import { createNode } from '../model/create-node.js';
import type { Deferrable } from '../model/deferred.js';
import type { NodeType } from '../model/node-type.js';
import type { TypeFactory } from '../model/options.js';
import { DateFormat } from './text/date-format.js';
import type { LocalizedOptions } from './text/number-text.js';
import { Zone } from './text/zone.js';

/** The options of `t.date`, besides those of every node. */
export interface DateOptions extends LocalizedOptions {
  /** A pattern such as `dd.MM.yyyy`. It is written, and read beside ISO 8601. */
  format?: Deferrable<string | null>;
  /** Accept any instant, as its day in this IANA zone. */
  zone?: Deferrable<string | null>;
}

const DAY_TEXT = /^\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])$/;

/** Whether a value is a real day as `yyyy-MM-dd`. */
export function isDayText(text: unknown): text is string {
  return typeof text === 'string' && DAY_TEXT.test(text) && startsWithRealDay(text);
}

/** Whether the month has the day, in text that starts as `yyyy-MM-dd`. */
export function startsWithRealDay(text: string): boolean {
  const day = text.charCodeAt(8) * 10 + text.charCodeAt(9) - 528;
  return day <= 28 || day <= daysIn(numberOf(text, 0, 4), numberOf(text, 5, 7));
}

const dateType: NodeType = {
  kind: 'date',
  shape: 'scalar',
  create(options: { format?: string; zone?: string; localized?: boolean }) {
    const zone = options.zone ? new Zone(options.zone) : undefined;
    const format = options.format ? new DateFormat(options.format) : undefined;
    const dayOf = (clock: Clock | undefined): Clock | undefined => {
      // With no zone, an instant falls on different days in different places.
      if (!clock || !zone) return clock && isMidnight(clock) ? clock : undefined;
      return clock.offset === undefined ? clock : zone.clockAt(zone.instantOf(clock)!);
    };
    const readFormatted = (input: unknown): string | undefined => {
      const clock = typeof input === 'string' ? format!.read(input.trim()) : undefined;
      return clock && clock.offset === undefined && isMidnight(clock) && hasPlainYear(clock)
        ? dateText(clock)
        : undefined;
    };
    return {
      read(input, frame) {
        const locale = options.localized ? frame.notation : undefined;
        let clock: Clock | undefined;
        if (typeof input === 'string') {
          const text = input.trim();
          clock = locale && parseIso(locale.readDate(text) ?? '');
          // A locale that reads ISO days has the last word on them: it refuses a year that may be of another calendar.
          const refused = !clock && locale?.readDate(dateText(EXAMPLE)) && parseIso(text)?.timed === false;
          if (!refused) clock = dayOf(clock ?? (format ? format.read(text) : parseIso(text)));
        } else if (isDate(input)) {
          clock = zone && dayOf({ ...utcClock(input.getTime()), offset: 0 });
        } else if (frame.strict) return frame.mismatch('string');
        if (clock && hasPlainYear(clock)) return dateText(clock);
        return frame.fail('invalid_date', {
          example: locale?.writeDate(dateText(EXAMPLE)) ?? format?.write(EXAMPLE) ?? dateText(EXAMPLE),
        });
      },
      quick: options.localized ? undefined : format ? readFormatted : (input) => (isDayText(input) ? input : undefined),
      write(value, writer) {
        if (!isDayText(value)) return undefined;
        if (options.localized && writer.text && writer.locale) return writer.locale.writeDate(value);
        return format ? format.write(parseIso(value)!) : value;
      },
      adapt: (value) => (isDate(value) ? /^(.{10})T00:00:00\.000Z$/.exec(value.toJSON())?.[1] : undefined),
      describe: () => (format ? { type: 'string' } : { type: 'string', format: 'date' }),
    };
  },
};

/** A calendar day as `'2026-03-01'`: text, since a day is not an instant. */
export const date: TypeFactory<string, DateOptions> = (options) => createNode(dateType, options);

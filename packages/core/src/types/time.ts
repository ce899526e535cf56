import { parseIso, timeText, type Clock } from '../data/calendar.js';
import { withoutInvisibles } from '../data/invisibles.js';
import { isDate } from '../data/plain-data.js';
import { createNode } from '../model/create-node.js';
import type { Deferrable } from '../model/deferred.js';
import type { NodeType } from '../model/node-type.js';
import type { TypeFactory } from '../model/options.js';
import type { LocalizedOptions } from './text/number-text.js';
import { Zone } from './text/zone.js';

/** The options of `t.time`, besides those of every node. */
export interface TimeOptions extends LocalizedOptions {
  /** Accept any instant, as its time in this IANA zone. */
  zone?: Deferrable<string | null>;
}

const TIME = /^(\d\d?)(:\d\d(?::\d\d(?:[.,]\d+)?)?)$/;

const PLAIN_TIME = /^(?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d)?$/;

function parseTime(text: string): Clock | undefined {
  const match = TIME.exec(text);
  return match ? parseIso(`2000-01-01T${match[1].padStart(2, '0')}${match[2]}`) : undefined;
}

const timeType: NodeType = {
  kind: 'time',
  shape: 'scalar',
  create(options: { zone?: string; localized?: boolean }) {
    const zone = options.zone ? new Zone(options.zone) : undefined;
    const inZone = (text: string): Clock | undefined => {
      const clock = zone && parseIso(text);
      if (!clock?.timed) return undefined;
      return clock.offset === undefined
        ? clock
        : { ...zone!.clockAt(zone!.instantOf(clock)!), fraction: clock.fraction.replace(/^0+$/, '') };
    };
    return {
      read(input, frame) {
        const given: unknown = isDate(input) ? input.toJSON() : input;
        if (frame.strict && typeof given !== 'string') return frame.mismatch('string');
        const locale = options.localized ? frame.notation : undefined;
        const text = typeof given === 'string' ? withoutInvisibles(given).trim() : '';
        const clock = parseTime(locale?.readTime?.(text) ?? text) ?? inZone(text);
        return clock && !Number.isNaN(clock.hour)
          ? timeText(clock)
          : frame.fail('invalid_time', { example: locale?.writeTime?.('14:30:00') ?? '14:30' });
      },
      write(value, writer) {
        if (typeof value !== 'string' || !parseTime(value)) return undefined;
        return (options.localized && writer.text && writer.locale?.writeTime?.(value)) || value;
      },
      quick: (input) =>
        typeof input === 'string' && !options.localized && PLAIN_TIME.test(input) ? input.padEnd(8, ':00') : undefined,
      // JSON Schema's own "time" format demands an offset.
      describe: () => ({ type: 'string', pattern: '^([01]?[0-9]|2[0-3]):[0-5][0-9](:[0-5][0-9]([.,][0-9]+)?)?$' }),
    };
  },
};

/** A time of day as `'09:30:00'`, with any fraction that was given. */
export const time: TypeFactory<string, TimeOptions> = (options) => createNode(timeType, options);

import { dateText, hasPlainYear, offsetText, parseIso, timeText } from '../data/calendar.js';
import { isDate } from '../data/plain-data.js';
import { SchemaError } from '../issues/schema-error.js';
import { createNode } from '../model/create-node.js';
import type { Deferrable } from '../model/deferred.js';
import type { NodeType } from '../model/node-type.js';
import type { TypeFactory } from '../model/options.js';
import { startsWithRealDay } from './date.js';
import { Zone } from './text/zone.js';

/** The options of `t.isoDateTime`, besides those of every node. */
export interface IsoDateTimeOptions {
  /** `'keep'` (the default) gives text with its offset; `'none'` gives the wall clock, and refuses an offset. */
  offset?: Deferrable<'keep' | 'none' | null>;
  /** Supplies the offset of text that has none. By default UTC. */
  zone?: Deferrable<string | null>;
}

/** Text that is kept exactly as it is. An offset of zero is written as Z. */
const AS_KEPT =
  /^\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{1,9})?(?:Z|[+-](?!00:00)(?:[01]\d|2[0-3]):[0-5]\d)$/;

const isoDateTimeType: NodeType = {
  kind: 'isoDateTime',
  shape: 'scalar',
  create(options: { offset?: string; zone?: string }) {
    const mode = options.offset ?? 'keep';
    if (mode !== 'keep' && mode !== 'none')
      throw new SchemaError(`t.isoDateTime() was given the offset "${mode}". Give 'keep' or 'none'.`);
    const zone = new Zone(options.zone ?? undefined);
    const example = mode === 'keep' ? '2026-12-31T14:30+01:00' : '2026-12-31 14:30';
    return {
      read(input, frame) {
        const given = isDate(input) && mode === 'keep' ? input.toJSON() : input;
        if (frame.strict && typeof given !== 'string') return frame.mismatch('string');
        const clock = typeof given === 'string' ? parseIso(given.trim()) : undefined;
        if (!clock || !hasPlainYear(clock) || (mode === 'none' && clock.offset !== undefined))
          return frame.fail('invalid_date_time', { example });
        const wall = `${dateText(clock)}T${timeText(clock)}`;
        if (mode === 'none') return wall;
        const instant = zone.instantOf(clock);
        if (instant === undefined) return frame.fail('invalid_date_time', { kind: 'skipped', zone: zone.name });
        return wall + offsetText(clock.offset ?? Math.round(zone.offsetAt(instant) / 60_000));
      },
      quick: (input) =>
        mode === 'keep' && typeof input === 'string' && AS_KEPT.test(input) && startsWithRealDay(input)
          ? input
          : undefined,
      write: (value) => (typeof value === 'string' && parseIso(value) ? value : undefined),
      describe: () =>
        mode === 'keep'
          ? { type: 'string', format: 'date-time' }
          : {
              type: 'string',
              pattern: '^[0-9]{4}-[0-9]{2}-[0-9]{2}([Tt ][0-9]{2}:[0-9]{2}(:[0-9]{2}([.,][0-9]+)?)?)?$',
            },
    };
  },
};

/** A date and time as ISO text, for when the offset matters, or only the wall clock does. */
export const isoDateTime: TypeFactory<string, IsoDateTimeOptions> = (options) => createNode(isoDateTimeType, options);

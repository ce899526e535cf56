import { asUtc, utcClock, type Clock } from '../../data/calendar.js';
import { SchemaError } from '../../issues/schema-error.js';

const DAY = 86_400_000;
const OFFSET = /GMT(?:([-+\u2212])(\d+)(?::(\d+))?(?::(\d+))?)?/;
const MOST_DAYS = 4096;

/** What is known of one zone. */
interface Rules {
  format: Intl.DateTimeFormat;
  /** The offsets at the starts of days that were asked about, since Intl takes microseconds to give one. */
  days: Map<number, number>;
}

const known = new Map<string, Rules>();

/** An IANA time zone. The host's own zone is never consulted. */
export class Zone {
  readonly #rules: Rules | undefined;

  constructor(readonly name = 'UTC') {
    if (name === 'UTC') return;
    // Names are case-insensitive, so this keeps the cache as small as the zone database.
    const key = String(name).toLowerCase();
    try {
      this.#rules = known.get(key) ?? {
        format: new Intl.DateTimeFormat('en-US', { timeZone: name, timeZoneName: 'longOffset' }),
        days: new Map(),
      };
    } catch {
      throw new SchemaError(`The zone "${name}" is not known. Give an IANA name, such as "Europe/Paris".`);
    }
    known.set(key, this.#rules);
  }

  /** Milliseconds east of UTC at an instant. */
  offsetAt(instant: number): number {
    return this.#rules ? (this.#steadyOffset(instant, 0) ?? this.#lookUp(instant)) : 0;
  }

  /** The offset on the day of an instant and so many days to either side, if it is the same as each starts and ends. */
  #steadyOffset(instant: number, around: number): number | undefined {
    const { days } = this.#rules!;
    const first = (Math.floor(instant / DAY) - around) | 0;
    let steady: number | undefined;
    for (let step = 0; step <= 2 * around + 1; step++) {
      const day = first + step;
      let offset = days.get(day);
      if (offset === undefined) {
        if (days.size > MOST_DAYS) days.clear();
        days.set(day, (offset = this.#lookUp(day * DAY)));
      }
      if (offset !== (steady ??= offset)) return undefined;
    }
    return steady;
  }

  #lookUp(instant: number): number {
    if (Number.isNaN(new Date(instant).getTime())) return 0;
    const [, sign, hours = 0, minutes = 0, seconds = 0] = OFFSET.exec(this.#rules!.format.format(instant))!;
    return (sign === '+' ? 1000 : -1000) * (+hours * 3600 + +minutes * 60 + +seconds) || 0;
  }

  clockAt(instant: number): Clock {
    return utcClock(instant + this.offsetAt(instant));
  }

  /**
   * The instant that a clock means. A time that happens twice is the earlier one. One that is skipped
   * gives undefined, except that a day whose midnight is skipped starts when its clocks do.
   */
  instantOf(clock: Clock): number | undefined {
    const wall = asUtc(clock);
    return clock.offset === undefined ? this.instantAt(wall, clock.timed) : wall - clock.offset * 60_000;
  }

  /** The same for a clock that has been read as UTC. */
  instantAt(wall: number, timed: boolean): number | undefined {
    if (!this.#rules || Number.isNaN(wall)) return wall;
    const steady = this.#steadyOffset(wall, 1);
    if (steady !== undefined) return wall - steady;
    const [earlier, later] = [wall - this.offsetAt(wall - DAY), wall - this.offsetAt(wall + DAY)];
    if (earlier + this.offsetAt(earlier) === wall) return earlier;
    return later + this.offsetAt(later) === wall ? later : timed ? undefined : earlier;
  }
}

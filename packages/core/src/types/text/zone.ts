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
  /** When the clocks change on the days that end with another offset. NaN if they do so twice. */
  changes: Map<number, number>;
}

const known = new Map<string, Rules>();

function remember(byDay: Map<number, number>, day: number, value: number): number {
  if (byDay.size > MOST_DAYS) byDay.clear();
  byDay.set(day, value);
  return value;
}

/** The moment at which an offset ends, given one instant before that and one that is not. Clocks change on a whole second. */
function changeBetween(before: number, after: number, offsetAt: (instant: number) => number): number {
  const first = offsetAt(before);
  while (after - before > 1000) {
    const middle = before + Math.ceil((after - before) / 2000) * 1000;
    if (offsetAt(middle) === first) before = middle;
    else after = middle;
  }
  return after;
}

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
        changes: new Map(),
      };
    } catch {
      throw new SchemaError(`The zone "${name}" is not known. Give an IANA name, such as "Europe/Paris".`);
    }
    known.set(key, this.#rules);
  }

  /** Milliseconds east of UTC at an instant. */
  offsetAt(instant: number): number {
    if (!this.#rules) return 0;
    const day = Math.floor(instant / DAY) | 0;
    const first = this.#offsetOn(day);
    const last = this.#offsetOn(day + 1);
    if (first === last) return first;
    const change = this.#changeOn(day, last);
    return instant < change ? first : instant >= change ? last : this.#lookUp(instant);
  }

  /** The offset as a day starts, counting days from 1970 in UTC. */
  #offsetOn(day: number): number {
    const { days } = this.#rules!;
    return days.get(day) ?? remember(days, day, this.#lookUp(day * DAY));
  }

  #changeOn(day: number, last: number): number {
    const { changes } = this.#rules!;
    const found = changes.get(day);
    if (found !== undefined) return found;
    const change = changeBetween(day * DAY, (day + 1) * DAY, (instant) => this.#lookUp(instant));
    return remember(changes, day, this.#lookUp(change) === last ? change : NaN);
  }

  /** The offset on the day of an instant and the days to either side, if it is the same as each starts and ends. */
  #steadyOffset(instant: number): number | undefined {
    const day = Math.floor(instant / DAY) | 0;
    const offset = this.#offsetOn(day - 1);
    for (let step = 0; step <= 2; step++) if (this.#offsetOn(day + step) !== offset) return undefined;
    return offset;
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
    const steady = this.#steadyOffset(wall);
    if (steady !== undefined) return wall - steady;
    const [earlier, later] = [wall - this.offsetAt(wall - DAY), wall - this.offsetAt(wall + DAY)];
    if (earlier + this.offsetAt(earlier) === wall) return earlier;
    return later + this.offsetAt(later) === wall ? later : timed ? undefined : this.#dayStart(wall, later, earlier);
  }

  /** The moment between two others at which the clocks skip a midnight. Undefined if they skip its whole day. */
  #dayStart(midnight: number, before: number, after: number): number | undefined {
    const start = changeBetween(before, after, (instant) => this.offsetAt(instant));
    return start + this.offsetAt(start) < midnight + DAY ? start : undefined;
  }
}

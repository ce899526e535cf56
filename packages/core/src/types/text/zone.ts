import { asUtc, utcClock, type Clock } from '../../data/calendar.js';
import { SchemaError } from '../../issues/schema-error.js';

const DAY = 86_400_000;
const OFFSET = /GMT(?:([-+\u2212])(\d+)(?::(\d+))?(?::(\d+))?)?/;
/** For each zone, the offsets at the starts of days that were asked about, since Intl takes microseconds to give one. */
const dayOffsets = new WeakMap<object, Map<number, number>>();
const MOST_DAYS = 4096;
const formats = new Map<string, Intl.DateTimeFormat>();

/** An IANA time zone. The host's own zone is never consulted. */
export class Zone {
  readonly #format: Intl.DateTimeFormat | undefined;

  constructor(readonly name = 'UTC') {
    if (name === 'UTC') return;
    // Names are case-insensitive, so this keeps the cache as small as the zone database.
    const key = String(name).toLowerCase();
    try {
      this.#format =
        formats.get(key) ?? new Intl.DateTimeFormat('en-US', { timeZone: name, timeZoneName: 'longOffset' });
    } catch {
      throw new SchemaError(`The zone "${name}" is not known. Give an IANA name, such as "Europe/Paris".`);
    }
    formats.set(key, this.#format);
  }

  /** Milliseconds east of UTC at an instant. */
  offsetAt(instant: number): number {
    if (!this.#format) return 0;
    const days = dayOffsets.get(this.#format) ?? dayOffsets.set(this.#format, new Map()).get(this.#format)!;
    if (days.size > MOST_DAYS) days.clear();
    const on = (day: number): number => days.get(day) ?? days.set(day, this.#lookUp(day * DAY)).get(day)!;
    const day = Math.floor(instant / DAY);
    const offset = on(day);
    return offset === on(day + 1) ? offset : this.#lookUp(instant);
  }

  #lookUp(instant: number): number {
    if (Number.isNaN(new Date(instant).getTime())) return 0;
    const [, sign, hours = 0, minutes = 0, seconds = 0] = OFFSET.exec(this.#format!.format(instant))!;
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
    if (clock.offset !== undefined) return wall - clock.offset * 60_000;
    if (!this.#format || Number.isNaN(wall)) return wall;
    const candidates = [wall - this.offsetAt(wall - DAY), wall - this.offsetAt(wall + DAY)];
    return (
      candidates.find((instant) => instant + this.offsetAt(instant) === wall) ??
      (clock.timed ? undefined : candidates[0])
    );
  }
}

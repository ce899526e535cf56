/* Parts of the day that are finer than its halves, such as the Chinese 凌晨, 中午 and 晚上. */

/** People stretch a period beyond Intl's hours: its 早上 ends at eight, and theirs at ten. */
const LEEWAY = 3;

/** The hours of each period that Intl names, by its folded name. A region's people use their language's names too. */
export function dayPeriodsOf(tag: string, fold: (name: string) => string): Map<string, number[]> {
  const periods = new Map<string, number[]>();
  for (const locale of [tag, tag.split('-')[0]]) {
    for (const dayPeriod of ['short', 'long'] as const) {
      const format = new Intl.DateTimeFormat([locale, tag], { dayPeriod, timeZone: 'UTC' });
      for (let hour = 0; hour < 24; hour++) {
        const name = fold(format.format(hour * 3_600_000));
        periods.set(name, [...(periods.get(name) ?? []), hour]);
      }
    }
  }
  return periods;
}

/** The hour of 24 that a typed one means in a period. Undefined if it fits neither half of the day, or both. */
export function hourWithin(period: readonly number[], typed: number): number | undefined {
  if (typed > 23) return undefined;
  const candidates = typed > 12 ? [typed] : [typed % 12, (typed % 12) + 12];
  const within = (leeway: number): number[] =>
    candidates.filter((hour) =>
      period.some((other) => Math.min(Math.abs(hour - other), 24 - Math.abs(hour - other)) <= leeway),
    );
  return [within(0), within(LEEWAY)].find(({ length }) => length === 1)?.[0];
}

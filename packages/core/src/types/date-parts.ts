import { pad } from '../data/calendar.js';
import type { Check } from '../model/check.js';
import type { TypeFactory } from '../model/options.js';
import { range } from '../rules/range.js';
import { compound } from './compound.js';
import { isDayText } from './date.js';
import { integer } from './integer.js';

interface Parts {
  year: number;
  month: number;
  day: number;
}

function compose({ year, month, day }: Parts, check: Check): string | false {
  const text = `${pad(year, 4)}-${pad(month)}-${pad(day)}`;
  return isDayText(text) ? text : check.error(undefined, { code: 'invalid_date', params: { example: '2026-12-31' } });
}

function explode(value: string): Parts | undefined {
  if (!isDayText(value)) return undefined;
  const [year, month, day] = value.split('-').map(Number);
  return { year, month, day };
}

/** A calendar day from the inputs `year`, `month` and `day`. A two-digit year is refused, not guessed. */
export const dateParts: TypeFactory<string> = (options) => {
  const between = (min: number, max: number): ReturnType<typeof integer<false, never>> =>
    integer().check(range({ min, max }));
  return compound(
    { year: between(1000, 9999), month: between(1, 12), day: between(1, 31) },
    { ...options, compose, explode },
  );
};

import type { Locale } from 'tamis';
import type { Language } from './language.js';

/* People type a bound back into its field, so it is written as that field reads it. */

/** Where a param stands. */
export type ParamUse = Parameters<Locale['format']>[1];

export type Bound = string | number | bigint | Date | { toFixed(): string };

const BOUNDS = ['min', 'max', 'above', 'below', 'step'];
const BOUNDED_CODES = ['too_small', 'too_big', 'not_multiple'];
const DAY = 86_400_000;
const PLAIN_NUMBER = /^-?\d{1,2000}(?:\.\d+)?$/;
/** A whole number that would be written with grouping marks, and is short enough to read without them. */
const GROUPED_WHOLE = /^-?\d{4,15}(?:\.0+)?$/;
const MOMENT = /^(\d{4}-\d\d-\d\d)(?:T(\d\d:\d\d[\d:.]*)Z)?$/;

/** Whether a param is a bound of a built-in issue. Anyone else's text stays as it is. */
export const isBound = ({ name, code }: ParamUse): boolean => BOUNDS.includes(name) && BOUNDED_CODES.includes(code);

let digitsOnly: Intl.NumberFormat | undefined;

/** ISO 8601, or digits with no exponent. */
function plainText(bound: Bound): string {
  if (typeof bound === 'number') {
    digitsOnly ??= new Intl.NumberFormat('en-US', { useGrouping: false, maximumSignificantDigits: 21 });
    return digitsOnly.format(bound);
  }
  if (typeof bound !== 'object' || bound === null) return String(bound);
  return 'toFixed' in bound ? bound.toFixed() : String(bound.toJSON?.() ?? bound);
}

/** With a month's name where the language has one, provided that it is read back. */
function localDay(day: string, { dates }: Language): string {
  const shown = dates.show(new Date(day), false);
  return dates.read(shown) === day ? shown : dates.write(day);
}

/** Where nothing was typed, a number is in the reader's notation, unless that could be misread: the German 10.000 is also ten. */
const isLocal = (number: string, field: ParamUse['field']): boolean =>
  field?.localized || (!field?.typed && !GROUPED_WHOLE.test(number));

export function formatBound(bound: Bound, field: ParamUse['field'], language: Language): string {
  const text = plainText(bound);
  if (PLAIN_NUMBER.test(text)) return isLocal(text, field) ? language.numbers.write(text) : text.replace(/\.0+$/, '');
  const [, day, time] = MOMENT.exec(text) ?? [];
  if (!day || Number.isNaN(Date.parse(text))) return text;
  // A day is compared with the day of an instant.
  const isInstant = Boolean(time) && field?.kind !== 'date' && !(bound instanceof Date && Number(bound) % DAY === 0);
  // A local clock shows no fraction of a second.
  if (isInstant && Date.parse(text) % 1000 !== 0) return text;
  if (field?.localized && !isInstant) return localDay(day, language);
  // Any other date is chosen in the browser's picker, which shows the local order.
  return language.dates.show(new Date(isInstant ? text : day), isInstant);
}

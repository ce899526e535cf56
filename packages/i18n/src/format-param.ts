import type { Language } from './language.js';

/** Params of built-in issues whose text is a number or a moment. Anyone else's text stays as it is. */
const BOUNDS = ['min', 'max', 'above', 'below', 'step'];
const BOUNDED_CODES = ['too_small', 'too_big', 'not_multiple'];
const ALTERNATIVES = ['values', 'types', 'labels'];
const PLAIN_NUMBER = /^-?\d{1,2000}(?:\.\d+)?$/;
/** A whole number that would be written with grouping marks, and is short enough to read without them. */
const GROUPED_WHOLE = /^-?\d{4,15}(?:\.0+)?$/;

const kindOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

function formatBound(text: string, language: Language): string {
  if (PLAIN_NUMBER.test(text)) return language.numbers.write(text);
  const isMoment = /^\d{4}-\d\d-\d\d(?:T[\d:.]+Z)?$/.test(text) && !Number.isNaN(Date.parse(text));
  return isMoment ? language.dates.show(new Date(text), text.length > 10) : text;
}

/** A param inside a message: numbers, dates and lists through Intl. `spoken` is the language of the sentence around it. */
export function formatParam(
  value: unknown,
  { name, code }: { name: string; code: string },
  language: Language,
  spoken: string,
): string {
  const isBound = BOUNDS.includes(name) && BOUNDED_CODES.includes(code);
  // Typed back into a field that is not localized, the German 10.000 would be ten.
  if (isBound && ['String', 'Number', 'BigInt', 'Decimal'].includes(kindOf(value)) && GROUPED_WHOLE.test(String(value)))
    return String(value).replace(/\.0+$/, '');
  if (typeof value === 'string') return isBound ? formatBound(value, language) : value;
  if (typeof value === 'number' || typeof value === 'bigint') return language.numbers.format.format(value);
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) {
    // Choices are to be typed back as they are, so they are not reworded.
    const choices = ALTERNATIVES.includes(name);
    const items = value.map((item) =>
      Array.isArray(item)
        ? '…'
        : choices && typeof item === 'number'
          ? String(item)
          : formatParam(item, { name: '', code }, language, spoken),
    );
    return new Intl.ListFormat(spoken, { type: choices ? 'disjunction' : 'conjunction' }).format(items);
  }
  if (kindOf(value) === 'Decimal') return formatBound((value as { toFixed(): string }).toFixed(), language);
  if (kindOf(value) === 'Date' && !Number.isNaN(Number(value)))
    return language.dates.show(value as Date, Number(value) % 86_400_000 !== 0);
  return typeof value.toString === 'function' ? String(value) : '[object Object]';
}

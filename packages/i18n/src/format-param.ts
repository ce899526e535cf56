import { formatBound, isBound, type Bound, type ParamUse } from './format-bound.js';
import type { Language } from './language.js';

const ALTERNATIVES = ['values', 'types', 'labels'];
const NUMERIC = ['integer', 'bigint', 'number', 'decimal'];

const kindOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

/** A param inside a message: numbers, dates and lists through Intl. `spoken` is the language of the sentence around it. */
export function formatParam(value: unknown, use: ParamUse, language: Language, spoken: string): string {
  const { name, code, field } = use;
  if (isBound(use) && ['String', 'Number', 'BigInt', 'Decimal', 'Date'].includes(kindOf(value)))
    return formatBound(value as Bound, field, language);
  if (typeof value === 'string') return value;
  if (typeof value === 'number' || typeof value === 'bigint') return language.numbers.format.format(value);
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) {
    // Choices are to be typed back as they are, so they are not reworded.
    const choices = ALTERNATIVES.includes(name);
    const items = value.map((item: unknown) => {
      if (Array.isArray(item)) return '…';
      if (choices && field?.localized && NUMERIC.includes(field.kind))
        return formatBound(item as Bound, field, language);
      return choices && typeof item === 'number'
        ? String(item)
        : formatParam(item, { name: '', code }, language, spoken);
    });
    return language.lists(spoken, choices ? 'disjunction' : 'conjunction').format(items);
  }
  if (kindOf(value) === 'Decimal')
    return formatBound(value as Bound, { kind: 'decimal', localized: true, typed: false }, language);
  if (kindOf(value) === 'Date' && !Number.isNaN(Number(value)))
    return language.dates.show(value as Date, Number(value) % 86_400_000 !== 0);
  return typeof value.toString === 'function' ? String(value) : '[object Object]';
}

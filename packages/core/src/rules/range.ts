import type { Decimal } from 'decimal.js';
import { isA, isDate } from '../data/plain-data.js';
import { SchemaError } from '../issues/schema-error.js';
import { Deferred } from '../model/deferred.js';
import type { JsonSchema } from '../model/json-schema.js';
import { join, js, type Source } from '../model/source.js';
import type { RuleType } from './make-rule.js';
import { ruleOf } from './rule-of.js';
import type { Rule, RuleArgument, RuleOptions } from './rule.js';

/** What has an order: numbers, decimals, instants, and dates and times as ISO text. */
export type Ordered = number | bigint | Decimal | Date | string;

/** The limits of `v.range`. `min` and `max` are inclusive; `above` and `below` are not. */
export interface RangeParams {
  min?: Ordered | null;
  max?: Ordered | null;
  above?: Ordered | null;
  below?: Ordered | null;
}

type Comparison = (value: Source, bound: unknown) => Source;

/** Each bound's comparison as source, its code, its wording for dates and times, and its JSON Schema keyword. */
const BOUNDS: Readonly<Record<keyof RangeParams, readonly [Comparison, string, string, string]>> = {
  min: [(value, bound) => js`${value} >= ${bound}`, 'too_small', 'from', 'minimum'],
  above: [(value, bound) => js`${value} > ${bound}`, 'too_small', 'after', 'exclusiveMinimum'],
  max: [(value, bound) => js`${value} <= ${bound}`, 'too_big', 'until', 'maximum'],
  below: [(value, bound) => js`${value} < ${bound}`, 'too_big', 'before', 'exclusiveMaximum'],
};
const NAMES = ['min', 'above', 'max', 'below'] as const;
const DAY = 86_400_000;

const isDecimal = (value: unknown): value is Decimal => typeof value === 'object' && isA(value, 'Decimal');
const isMoment = (value: unknown): boolean =>
  isDate(value) || (typeof value === 'string' && /^\d{4}-|^\d\d:/.test(value));

/** A place on the number line. Text with no offset is read as UTC, never in the host's zone. */
function position(value: unknown): number | bigint {
  if (typeof value === 'number' || typeof value === 'bigint') return value;
  if (typeof value !== 'string') return isDate(value) || isDecimal(value) ? Number(value) : NaN;
  if (!isMoment(value))
    return /^[+-]?\d{1,1000}$/.test(value) ? BigInt(value) : value.trim() === '' ? NaN : Number(value);
  const text = value[2] === ':' ? `1970-01-01T${value}` : value.replace(' ', 'T');
  return Date.parse(/T[\d:.]+$/.test(text) ? `${text}Z` : text);
}

/** Negative, zero or positive; NaN when the two have no order. */
function compare(value: unknown, bound: Ordered): number {
  if (typeof value === 'number' && typeof bound === 'number')
    return value < bound ? -1 : value > bound ? 1 : value === bound ? 0 : NaN;
  if (isMoment(value) !== isMoment(bound)) return NaN;
  if (isDecimal(value)) return Number.isNaN(Number(bound)) ? NaN : value.cmp(String(bound).trim());
  if (isDecimal(bound) && (typeof value === 'number' || typeof value === 'bigint')) return -bound.cmp(String(value));
  const one = position(value);
  // A day is compared with the day of an instant, so that `min: new Date()` allows today.
  const other =
    isDate(bound) && typeof value === 'string' && value.length === 10
      ? Math.floor(Number(bound) / DAY) * DAY
      : position(bound);
  return one < other ? -1 : one > other ? 1 : one == other ? 0 : NaN;
}

function breached(value: unknown, bounds: RangeParams): keyof RangeParams | undefined {
  const { min, above, max, below } = bounds;
  if (min != null && !(compare(value, min) >= 0)) return 'min';
  if (above != null && !(compare(value, above) > 0)) return 'above';
  if (max != null && !(compare(value, max) <= 0)) return 'max';
  return below != null && !(compare(value, below) < 0) ? 'below' : undefined;
}

/** A bound as plain data. */
export function plainBound(bound: Ordered): string | number {
  return typeof bound === 'number'
    ? bound
    : isDate(bound)
      ? bound.toISOString()
      : isDecimal(bound)
        ? bound.toFixed()
        : String(bound);
}

function expectBound(name: string, bound: unknown): void {
  if (bound == null || !Number.isNaN(position(bound))) return;
  throw new SchemaError(
    `v.range() cannot compare with its ${name}. Give a number, a decimal, a Date, or a date or time as ISO text.`,
  );
}

const rangeRule: RuleType<Ordered, RangeParams> = {
  kind: 'range',
  accept(bounds) {
    // Spelt out, since this runs at every bind of a deferred bound.
    expectBound('min', bounds.min);
    expectBound('above', bounds.above);
    expectBound('max', bounds.max);
    expectBound('below', bounds.below);
    return bounds;
  },
  isPlainParam: Number.isFinite,
  passes: (value, bounds) => breached(value, bounds) === undefined,
  fault: breached,
  explain(value, bounds) {
    const name = breached(value, bounds)!;
    const params: Record<string, unknown> = { kind: isMoment(bounds[name]) ? BOUNDS[name][2] : name };
    for (const each of NAMES) if (bounds[each] != null) params[each] = plainBound(bounds[each]);
    return { code: BOUNDS[name][1], params };
  },
  inline(value, bounds, { kind, valueOf }) {
    if (kind !== 'integer' && kind !== 'number') return undefined;
    const tests: Source[] = [];
    for (const name of NAMES) {
      const bound = bounds[name];
      const holds = BOUNDS[name][0];

      if (typeof bound === 'number') tests.push(holds(value, bound));
      else if (bound instanceof Deferred) {
        const resolved = valueOf(bound);
        tests.push(js`typeof ${resolved} === "number" && ${holds(value, resolved)}`);
      } else if (bound != null) return undefined;
    }
    return join([js`true`, ...tests], js` && `);
  },
  describe(bounds, { type }, { target }) {
    if (type === 'string') return undefined;
    const schema: JsonSchema = {};
    for (const name of NAMES) {
      const bound = bounds[name];
      if (bound == null || isMoment(bound) || !Number.isFinite(Number(bound))) continue;
      const keyword = BOUNDS[name][3];
      if (target !== 'openapi-3.0' || name === 'min' || name === 'max') schema[keyword] = Number(bound);
      else Object.assign(schema, { [name === 'above' ? 'minimum' : 'maximum']: Number(bound), [keyword]: true });
    }
    return schema;
  },
};

/** Requires a number, a decimal, a date or a time to lie within bounds. `above` and `below` leave the bound itself out. */
export function range(bounds: RuleArgument<RangeParams>, options?: RuleOptions): Rule<Ordered, RangeParams> {
  return ruleOf(rangeRule, NAMES, bounds, options);
}

import { isMap, isRecord, isSet } from '../data/plain-data.js';
import { SchemaError } from '../issues/schema-error.js';
import { js } from '../model/source.js';
import type { RuleType } from './make-rule.js';
import { ruleOf } from './rule-of.js';
import type { Rule, RuleArgument, RuleOptions } from './rule.js';

/** The limits of `v.length`. Both are inclusive. */
export interface LengthParams {
  min?: number | null;
  max?: number | null;
}

type Sized =
  | string
  | readonly unknown[]
  | ReadonlySet<unknown>
  | ReadonlyMap<unknown, unknown>
  | Readonly<Record<string, unknown>>;

function codePoints(text: string): number {
  let count = 0;
  for (let i = 0; i < text.length; i++, count++) if (text.codePointAt(i)! > 0xffff) i++;
  return count;
}

function sizeOf(value: unknown): number {
  if (typeof value === 'string') return codePoints(value);
  return Array.isArray(value)
    ? value.length
    : isSet(value) || isMap(value)
      ? value.size
      : isRecord(value)
        ? Object.keys(value).length
        : NaN;
}

const KEYWORDS: Readonly<Record<string, string>> = { string: 'Length', array: 'Items', object: 'Properties' };

const lengthRule: RuleType<Sized, LengthParams> = {
  kind: 'length',
  accept(params) {
    if (![params.min, params.max].every((bound) => bound == null || (typeof bound === 'number' && bound >= 0))) {
      throw new SchemaError(
        'v.length() was given a bound that is not a length. Give { min, max } as numbers from 0 up.',
      );
    }
    return params;
  },
  isPlainParam: (bound) => typeof bound === 'number' && bound >= 0,
  passes(value, { min, max }) {
    if (typeof (min ?? 0) !== 'number' || typeof (max ?? 0) !== 'number') return false;
    // A code point is one or two UTF-16 units, so most text needs no counting.
    if (typeof value === 'string' && value.length + 1 >= 2 * (min ?? 0) && value.length <= (max ?? Infinity))
      return true;
    const size = sizeOf(value);
    return size >= (min ?? 0) && size <= (max ?? Infinity);
  },
  fault: (value, { min }) => Number(typeof value === 'string') + 2 * Number(sizeOf(value) < (min ?? 0)),
  explain(value, { min, max }) {
    const params: Record<string, unknown> = { kind: typeof value === 'string' ? 'characters' : 'items' };
    if (min != null) params.min = min;
    if (max != null) params.max = max;
    return { code: max == null || sizeOf(value) < (min ?? 0) ? 'too_short' : 'too_long', params };
  },
  inline(value, { min, max }, { kind }) {
    if ((kind !== 'string' && kind !== 'array') || typeof (min ?? 0) !== 'number' || typeof (max ?? 0) !== 'number')
      return undefined;
    const least = Math.ceil((min as number | undefined) ?? 0);
    const fits = js`${value}.length >= ${kind === 'string' ? 2 * least - 1 : least} && ${value}.length <= ${max ?? 2 ** 30}`;
    return js`(${fits} || ${lengthRule.passes}(${value}, ${{ min, max }}))`;
  },
  describe({ min, max }, { type }) {
    const unit = KEYWORDS[type as string];
    return unit
      ? {
          ...(min != null && { [`min${unit}`]: Math.ceil(min) }),
          ...(Number.isFinite(max) && { [`max${unit}`]: Math.floor(max!) }),
        }
      : undefined;
  },
};

/** Requires text (in code points), a list, a set, a map or a record to have a length within bounds. */
export function length(bounds: RuleArgument<LengthParams>, options?: RuleOptions): Rule<Sized, LengthParams> {
  return ruleOf(lengthRule, ['min', 'max'], bounds, options);
}

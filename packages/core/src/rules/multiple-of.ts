import type { Decimal } from 'decimal.js';
import { isA } from '../data/plain-data.js';
import { SchemaError } from '../issues/schema-error.js';
import type { Deferrable } from '../model/deferred.js';
import { makeRule, type RuleType } from './make-rule.js';
import { plainBound } from './range.js';
import type { Rule, RuleOptions } from './rule.js';

type Numeric = number | bigint | Decimal;

/** The params of `v.multipleOf`. */
export interface MultipleOfParams {
  step: Numeric | string | null;
}

/** A number as its decimal digits and a power of ten: 0.3 % 0.1 is not 0 in binary floating point. */
function exactly(value: unknown): [digits: bigint, exponent: number] | undefined {
  if (typeof value === 'object' && !isA(value, 'Decimal')) return undefined;
  const match = /^(-?\d{1,5000})(?:\.(\d{1,5000}))?(?:e([+-]?\d{1,4}))?$/.exec(String(value));
  return match ? [BigInt(match[1] + (match[2] ?? '')), Number(match[3] ?? 0) - (match[2]?.length ?? 0)] : undefined;
}

const multipleRule: RuleType<Numeric, MultipleOfParams> = {
  kind: 'multipleOf',
  accept(params) {
    if (params.step !== null && !((exactly(params.step)?.[0] ?? 0) > 0))
      throw new SchemaError(`v.multipleOf() was given ${String(params.step)}. Give a number above zero.`);
    return params;
  },
  passes(value, { step }) {
    if (step === null) return true;
    if (Number.isSafeInteger(value) && Number.isSafeInteger(step)) return (value as number) % (step as number) === 0;
    const one = exactly(value);
    const other = exactly(step);
    if (!one || !other || other[0] <= 0) return false;
    const shift = one[1] - other[1];
    return (one[0] * 10n ** BigInt(Math.max(shift, 0))) % (other[0] * 10n ** BigInt(Math.max(-shift, 0))) === 0n;
  },
  explain: (_, { step }) => ({ code: 'not_multiple', params: { step: plainBound(step!) } }),
  describe: ({ step }, { type }) => (step === null || type === 'string' ? undefined : { multipleOf: Number(step) }),
};

/** Requires a number to be a whole multiple of `step`, in exact decimal arithmetic. */
export function multipleOf(
  step: Deferrable<MultipleOfParams['step']>,
  options?: RuleOptions,
): Rule<Numeric, MultipleOfParams> {
  return makeRule(multipleRule, { step }, options);
}

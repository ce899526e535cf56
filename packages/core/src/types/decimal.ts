import { Decimal } from 'decimal.js';
import { isA } from '../data/plain-data.js';
import { SchemaError } from '../issues/schema-error.js';
import { createNode } from '../model/create-node.js';
import type { Deferrable } from '../model/deferred.js';
import type { NodeType } from '../model/node-type.js';
import type { TypeFactory } from '../model/options.js';
import { jsonTextOf } from './string.js';
import { readNumberText, writeNumberText, type LocalizedNumberOptions } from './text/number-text.js';

/** In the order of decimal.js's own numbering. */
const ROUNDINGS = ['up', 'down', 'ceil', 'floor', 'half-up', 'half-down', 'half-even'] as const;

/** The options of `t.decimal`, besides those of every node. */
export interface DecimalOptions extends LocalizedNumberOptions {
  /** Round to this many places, and write that many. */
  scale?: Deferrable<number | null>;
  rounding?: Deferrable<(typeof ROUNDINGS)[number] | null>;
  /** Write no trailing zeros, whatever the scale. */
  normalize?: Deferrable<boolean | null>;
}

// `Decimal.isDecimal` goes by a string key, which JSON input could carry.
const isDecimal = (value: unknown): value is Decimal => isA(value, 'Decimal') && (value as Decimal).isFinite();

/** `JSON.parse` keeps any number of up to this many digits, and may change a longer one. */
const SAFE_DIGITS = 15;

/** Digits in doubt do no harm where rounding drops them. It looks at one place more than it keeps. */
function mayHaveLostDigits(value: number, scale: number | null | undefined): boolean {
  const sure = Number.isInteger(value) ? Number.isSafeInteger(value) : Number(value.toPrecision(SAFE_DIGITS)) === value;
  return !sure && (scale == null || Math.abs(value) >= 10 ** (SAFE_DIGITS - 1 - scale));
}

const decimalType: NodeType = {
  kind: 'decimal',
  shape: 'scalar',
  create({
    scale,
    rounding,
    normalize,
    localized,
    unit,
  }: {
    scale?: number | null;
    rounding?: 'up';
    normalize?: boolean;
    localized?: boolean;
    unit?: string;
  }) {
    const mode = ROUNDINGS.indexOf(rounding ?? 'half-even') as Decimal.Rounding;
    if (mode < 0)
      throw new SchemaError(`t.decimal() was given the rounding "${rounding}". Give one of: ${ROUNDINGS.join(', ')}.`);
    if (scale != null && !(Number.isInteger(scale) && scale >= 0 && scale <= 1000)) {
      throw new SchemaError(`t.decimal() was given the scale ${scale}. Give a whole number of places from 0 to 1000.`);
    }
    const round = (value: Decimal): Decimal => {
      const rounded = scale == null || value.decimalPlaces() <= scale ? value : value.toDecimalPlaces(scale, mode);
      return rounded.s < 0 && rounded.isZero() ? rounded.abs() : rounded;
    };
    return {
      read(input, frame) {
        if (typeof input === 'number') frame.coerce();
        else if (typeof input !== 'string' && !isDecimal(input))
          return frame.fail(frame.strict ? 'invalid_type' : 'invalid_number');
        if (typeof input === 'number' && !Number.isFinite(input)) return frame.fail('invalid_number');
        if (typeof input === 'number' && mayHaveLostDigits(input, scale) && typeof frame.json === 'string')
          return frame.fail('limit_exceeded', { limit: 'digits', max: SAFE_DIGITS });
        const text = typeof input === 'string' ? readNumberText(input, frame, false, localized, unit) : String(input);
        if (text === undefined) return undefined;
        // decimal.js turns an extreme exponent into zero or infinity, so it is read from the text.
        const mark = Math.max(text.indexOf('e'), text.indexOf('E'));
        if (mark >= 0 && Math.abs(Number(text.slice(mark + 1))) > frame.limits.digits) return frame.tooManyDigits();
        return round(new Decimal(text));
      },
      fromDigits: localized ? undefined : (text) => round(new Decimal(text)),
      write(value, writer) {
        if (!isDecimal(value)) return undefined;
        return writeNumberText(
          normalize || scale == null ? round(value).toFixed() : round(value).toFixed(scale),
          writer,
          localized,
        );
      },
      adapt(value) {
        const text = typeof value === 'string' || typeof value === 'number' ? String(value) : jsonTextOf(value);
        return text !== undefined && /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d{1,3})?$/i.test(text)
          ? new Decimal(text)
          : undefined;
      },
      describe({ io }) {
        const text = { type: 'string', pattern: '^[+-]?([0-9]+(\\.[0-9]*)?|\\.[0-9]+)([eE][+-]?[0-9]+)?$' };
        return io === 'input' ? { anyOf: [text, { type: 'number' }] } : text;
      },
    };
  },
};

/** An exact decimal number, as a decimal.js `Decimal`. It is serialised as text. */
export const decimal: TypeFactory<Decimal, DecimalOptions> = (options) => createNode(decimalType, options);

/** A decimal with two places, rounded away from zero. */
export const money: TypeFactory<Decimal, DecimalOptions> = (options) =>
  createNode(decimalType, { scale: 2, rounding: 'up', ...options });

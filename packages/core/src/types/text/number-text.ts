import { withoutInvisibles } from '../../data/invisibles.js';
import { plainText } from '../../data/number-text.js';
import type { Deferrable } from '../../model/deferred.js';
import type { Reading, Writing } from '../../model/handed.js';

/** The argument of types that can read and write local notation. */
export interface LocalizedOptions {
  /** Read and write text in the notation of the call's locale. */
  localized?: Deferrable<boolean | null>;
}

/** The arguments of numeric types. */
export interface LocalizedNumberOptions extends LocalizedOptions {
  /** With `localized`, a sign that may be typed beside the number: `%`, `€`, or a currency's code, which allows its symbols too. */
  unit?: Deferrable<string | null>;
}

const WHOLE = /^[+-]?\d+$/;
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const SEPARATED = /^[+-]?(?=\D*\d)(?=[\d.]*[,\s])[\d.,\s]+$/;
// A sign, a point, and an exponent with its sign.
const ROOM_FOR_SIGNS = 4;

/** Typed text as plain number text. When it is none, reports why and gives undefined. */
export function readNumberText(
  input: string,
  frame: Reading,
  whole: boolean,
  localized: boolean | undefined,
  unit?: string,
): string | undefined {
  const code = whole ? 'invalid_integer' : 'invalid_number';
  const grammar = whole ? WHOLE : DECIMAL;
  const { digits } = frame.limits;
  const typed = input.trim();
  const locale = localized ? frame.notation : undefined;
  if (
    typed.length > digits &&
    (typed.length > 2 * digits + ROOM_FOR_SIGNS
      ? /^.{0,2}\p{Nd}/u.test(typed)
      : typed.replace(/\P{Nd}/gu, '').length > digits)
  ) {
    return frame.tooManyDigits();
  }
  if (!locale && grammar.test(typed)) return typed;
  const text = locale ? locale.readNumber(typed, unit) : withoutInvisibles(typed).trim();
  if (text !== undefined && grammar.test(text)) return text;
  const example = whole ? '12345' : '12345.67';
  if (locale) return frame.fail(code, { kind: 'local', example: locale.writeNumber(example) });
  return SEPARATED.test(typed) ? frame.fail('number_separator', { example }) : frame.fail(code);
}

export function writeNumberText(text: string, writer: Writing, localized: boolean | undefined): string {
  return localized && writer.text && writer.locale ? writer.locale.writeNumber(plainText(text)) : text;
}

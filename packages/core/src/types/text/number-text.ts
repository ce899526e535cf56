import type { Frame } from '../../read/frame.js';
import type { Writer } from '../../write/writer.js';
import type { Deferrable } from '../../model/deferred.js';

/** The argument of types that can read and write local notation. */
export interface Localizable {
  /** Read and write text in the notation of the call's locale. */
  localized?: Deferrable<boolean | null>;
}

const WHOLE = /^[+-]?\d+$/;
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const SEPARATED = /^[+-]?(?=\D*\d)(?=[\d.]*[,\s])[\d.,\s]+$/;
// A sign, a point, and an exponent with its sign.
const ROOM_FOR_SIGNS = 4;

/** Typed text as plain number text. When it is none, reports why and gives undefined. */
export function readNumberText(
  input: string,
  frame: Frame,
  whole: boolean,
  localized: boolean | undefined,
): string | undefined {
  const code = whole ? 'invalid_integer' : 'invalid_number';
  const grammar = whole ? WHOLE : DECIMAL;
  const { digits } = frame.run.limits;
  const typed = input.trim();
  const locale = localized && frame.run.local ? frame.locale : undefined;
  if (
    typed.length > digits &&
    (typed.length > 2 * digits + ROOM_FOR_SIGNS
      ? /^.{0,2}\p{Nd}/u.test(typed)
      : typed.replace(/\P{Nd}/gu, '').length > digits)
  ) {
    frame.halt('digits');
  }
  const text = locale ? locale.readNumber(typed) : typed;
  if (text !== undefined && grammar.test(text)) return text;
  const example = whole ? '12345' : '12345.67';
  if (locale) return frame.fail(code, { kind: 'local', example: locale.writeNumber(example) });
  return SEPARATED.test(typed) ? frame.fail('number_separator', { example }) : frame.fail(code);
}

/** The value of up to fifteen digits with at most one point, or undefined for any other text. It spares forms a pattern and a parser. */
export function readDigits(text: string, point: boolean): number | undefined {
  if (text.length === 0 || text.length > 15) return undefined;
  let digits = 0;
  let scale = 0;
  for (let i = 0; i < text.length; i++) {
    const digit = text.charCodeAt(i) - 48;
    if (digit >= 0 && digit <= 9) {
      digits = digits * 10 + digit;
      scale *= 10;
    } else if (point && text[i] === '.' && scale === 0 && i > 0) scale = 1;
    else return undefined;
  }
  // Both are exact below 2^53, so their quotient is rounded once, as a parser would.
  return digits / (scale || 1);
}

/** A number's text without an exponent. */
function plainText(text: string): string {
  const [, sign, whole, fraction = '', exponent] = /^(-?)(\d+)(?:\.(\d+))?e([+-]\d+)$/.exec(text) ?? [];
  if (exponent === undefined) return text;
  const point = whole.length + Number(exponent);
  return point <= 0
    ? `${sign}0.${'0'.repeat(-point)}${whole}${fraction}`
    : sign + (whole + fraction).padEnd(point, '0');
}

export function writeNumberText(text: string, writer: Writer, localized: boolean | undefined): string {
  return localized && writer.text && writer.locale ? writer.locale.writeNumber(plainText(text)) : text;
}

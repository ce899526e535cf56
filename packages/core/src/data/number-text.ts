import { codeAt } from './code-at.js';

/** A number's text without an exponent. */
export function plainText(text: string): string {
  const [, sign, whole, fraction = '', exponent] = /^(-?)(\d+)(?:\.(\d+))?e([+-]\d+)$/.exec(text) ?? [];
  if (exponent === undefined) return text;
  const point = whole.length + Number(exponent);
  return point <= 0
    ? `${sign}0.${'0'.repeat(-point)}${whole}${fraction}`
    : sign + (whole + fraction).padEnd(point, '0');
}

/** A number holds this many digits exactly. */
export const LONGEST_PLAIN = 15;

/** The number that text spells with digits and at most `points` points after the first, or undefined for any other text. */
export function plainNumber(text: string, points: number): number | undefined {
  const { length } = text;
  if (length === 0 || length > LONGEST_PLAIN) return undefined;
  let digits = 0;
  let scale = 0;
  for (let at = 0; at < length; at++) {
    const code = codeAt(text, at);
    if (code >= 48 && code <= 57) {
      digits = digits * 10 + (code - 48);
      scale *= 10;
    } else if (code === 46 && at > 0 && scale === 0 && points > 0) scale = 1;
    else return undefined;
  }
  // Both numbers are exact, so their quotient is the nearest to the text, as `Number` would give.
  return scale > 1 ? digits / scale : digits;
}

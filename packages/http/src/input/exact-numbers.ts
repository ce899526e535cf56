import { t, type Issue, type SchemaNode } from 'tamis';
import { quoteNumbers } from '../formats/json.js';
import { maxDepthOf, type RequestOptions } from '../options.js';
import { Refusal } from '../refusal.js';
import { SAFE_DIGITS, isDoubtful } from './glance.js';
import type { Outline } from './outline.js';
import { walk } from './walk.js';

/* `JSON.parse` gives the nearest binary number, which keeps any 15 digits and may change more. A decimal must not. */

/** Every number that parsing can change has more digits than that, or an extreme exponent. */
const LONG_NUMBER = /\d(?:[\d.]{15}|[eE][+-]?\d{3})/;

const DECIMAL = /* @__PURE__ */ t.decimal();

const tooManyDigits = (path: Issue['path']): Refusal =>
  new Refusal('limit_exceeded', { limit: 'digits', max: SAFE_DIGITS }, [...path]);

/** The digits of number text, from the first to the last that is not zero. */
function significantDigits(text: string): string {
  const digits = text.replace(/[eE].*|\D/g, '');
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return digits.slice(0, end).replace(/^0+/, '');
}

function isChangedByParsing(literal: string): boolean {
  return LONG_NUMBER.test(literal) && significantDigits(literal) !== significantDigits(String(Number(literal)));
}

/** Whether some node here that is no decimal might take a number, so that there is no telling which will get it. */
function isContested({ isVague, nodes }: Outline): boolean {
  const takesNumbers = ({ kind, shape, choices }: SchemaNode): boolean =>
    (shape === 'scalar' || shape === 'any') && !['decimal', 'string', 'json'].includes(kind) && choices === undefined;
  return isVague || nodes.some(takesNumbers);
}

/** Gives each decimal in parsed JSON the very number that its text has. */
export function restoreNumbers(
  data: unknown,
  text: string,
  root: SchemaNode | Outline,
  options: RequestOptions,
): unknown {
  if (!LONG_NUMBER.test(text)) return data;
  // The same data, with text for each number that was changed. It is made only if a decimal is sent a number.
  let twin: unknown;
  const restore = (value: unknown, outline: Outline, path: Issue['path']): unknown => {
    if (typeof value !== 'number' || !(outline.has('decimal') || outline.isVague)) return value;
    if (twin === undefined) {
      const quoted = quoteNumbers(text, isChangedByParsing);
      twin = quoted.length === text.length ? data : JSON.parse(quoted);
    }
    const literal = path.reduce((above, key) => (above as Record<string | number, unknown>)[key], twin);
    if (typeof literal !== 'string') return value;
    if (isContested(outline)) throw tooManyDigits(path);
    const exact = DECIMAL.tryDeserialize(literal, { limits: options.limits });
    if (exact.ok) return exact.value;
    throw new Refusal('limit_exceeded', exact.issues[0].params, [...path]);
  };
  return walk(data, root, restore, { maxDepth: maxDepthOf(options) });
}

/** Refuses a number under a decimal that another parser has read, and may have changed. Its text is gone. */
export function refuseDoubtfulNumbers(data: unknown, root: SchemaNode | Outline, options: RequestOptions): void {
  const check = (value: unknown, outline: Outline, path: Issue['path']): unknown => {
    if (typeof value !== 'number' || !Number.isFinite(value) || !isDoubtful(value)) return value;
    // Digits in doubt do no harm if rounding drops them. It looks at one place more than it keeps.
    const keepsDoubt = ({ kind, options: { scale } }: SchemaNode): boolean =>
      kind === 'decimal' && (typeof scale !== 'number' || Math.abs(value) >= 10 ** (SAFE_DIGITS - 1 - scale));
    if (outline.isVague || outline.nodes.some(keepsDoubt)) throw tooManyDigits(path);
    return value;
  };
  walk(data, root, check, { maxDepth: maxDepthOf(options) });
}

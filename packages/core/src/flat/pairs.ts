import { isObject, isRecord } from '../data/plain-data.js';
import { InputFault } from '../issues/input-fault.js';
import type { Pairs } from '../model/call-options.js';
import { DEFAULT_LIMITS } from '../model/limits.js';

/** Undoes percent-encoding. A lone `%` is text, but bytes that are not UTF-8 are never replaced silently. */
function decode(encoded: string): string | InputFault {
  const text = encoded.includes('+') ? encoded.replaceAll('+', ' ') : encoded;
  if (!text.includes('%')) return text;
  try {
    return decodeURIComponent(text);
  } catch {
    try {
      return decodeURIComponent(text.replace(/%(?![\da-f]{2})/gi, '%25'));
    } catch {
      return new InputFault('invalid_encoding', { encoding: 'UTF-8' }, text);
    }
  }
}

/** Takes one pair, and answers whether it wants more. */
type Taker = (key: string, value: unknown) => boolean;

function next(text: string, mark: string, from: number): number {
  const at = text.indexOf(mark, from);
  return at < 0 ? text.length : at;
}

function eachInQuery(encoded: string, take: Taker): void {
  // Decoding all at once is several times quicker, and the same unless an escape stands for `&` or `=`.
  const whole = /%(?:26|3d)/i.test(encoded) ? undefined : decode(encoded);
  const query = typeof whole === 'string' ? whole : encoded;
  const decoded = typeof whole === 'string';
  // Remembered, so that a long run of keys with no values is searched once.
  let equals = -1;
  for (
    let start = encoded[0] === '?' || encoded[0] === '\uFEFF' ? 1 : 0, end: number;
    start < query.length;
    start = end + 1
  ) {
    end = next(query, '&', start);
    if (equals < start) equals = next(query, '=', start);
    if (end === start) continue;
    const key = query.slice(start, equals < end ? equals : end);
    const value = equals < end ? query.slice(equals + 1, end) : '';
    if (!(decoded ? take(key, value) : take(String(decode(key)), decode(value)))) return;
  }
}

function* entriesOf(record: Readonly<Record<string, unknown>>): Iterable<[string, unknown]> {
  for (const key of Object.keys(record)) {
    const value = record[key];
    if (Array.isArray(value)) for (const item of value) yield [key, item];
    else yield [key, value];
  }
}

/** Hands over flat input pair by pair, reading it once. */
export function eachPair(pairs: Pairs | null | undefined, take: Taker): void {
  if (typeof pairs === 'string') return eachInQuery(pairs, take);
  if (pairs == null) return;
  const source =
    isObject(pairs) && Symbol.iterator in pairs
      ? (pairs as Iterable<unknown>)
      : isRecord(pairs)
        ? entriesOf(pairs)
        : [undefined];
  for (const pair of source) {
    // What is not a pair stands for the whole input, and is reported at the root.
    if (!Array.isArray(pair) || typeof pair[0] !== 'string') return void take('', new InputFault('invalid_type'));
    if (!take(pair[0], pair[1])) return;
  }
}

/** Flat input as a list of pairs, read once. It stops one pair past `most`, so a caller can tell that there were more. */
export function readPairs(pairs: Pairs | null | undefined, most: number = DEFAULT_LIMITS.pairs): [string, unknown][] {
  const found: [string, unknown][] = [];
  eachPair(pairs, (key, value) => found.push([key, value]) <= most);
  return found;
}

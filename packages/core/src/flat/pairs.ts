import { Marker } from '../engine/marker.js';
import { DEFAULT_LIMITS } from '../engine/limits.js';
import { isObject, isRecord } from '../nodes/plain-data.js';

/** Flat input: a query string, `URLSearchParams`, `FormData`, a record, or any iterable of pairs. */
export type Pairs =
  string | Iterable<readonly [string, unknown] | readonly unknown[]> | Readonly<Record<string, unknown>>;

/** Undoes percent-encoding. A lone `%` is text, but bytes that are not UTF-8 are never replaced silently. */
function decode(encoded: string): string | Marker {
  const text = encoded.includes('+') ? encoded.replaceAll('+', ' ') : encoded;
  if (!text.includes('%')) return text;
  try {
    return decodeURIComponent(text);
  } catch {
    try {
      return decodeURIComponent(text.replace(/%(?![\da-f]{2})/gi, '%25'));
    } catch {
      return new Marker('invalid_encoding', { encoding: 'UTF-8' }, text);
    }
  }
}

function readQuery(query: string, most: number): [string, unknown][] {
  const pairs: [string, unknown][] = [];
  let start = query[0] === '?' || query[0] === '\uFEFF' ? 1 : 0;
  // Remembered, so that a long run of keys with no values is searched once.
  let equals = -1;
  while (start < query.length && pairs.length <= most) {
    let end = query.indexOf('&', start);
    if (end < 0) end = query.length;
    if (equals < start) equals = query.indexOf('=', start) >>> 0;
    if (equals < end) pairs.push([String(decode(query.slice(start, equals))), decode(query.slice(equals + 1, end))]);
    else if (end > start) pairs.push([String(decode(query.slice(start, end))), '']);
    start = end + 1;
  }
  return pairs;
}

function* entriesOf(record: Readonly<Record<string, unknown>>): Iterable<[string, unknown]> {
  for (const key of Object.keys(record)) {
    const value = record[key];
    if (Array.isArray(value)) for (const item of value) yield [key, item];
    else yield [key, value];
  }
}

/** Flat input as a list of pairs, read once. It stops one pair past `most`, so a caller can tell that there were more. */
export function readPairs(pairs: Pairs | null | undefined, most: number = DEFAULT_LIMITS.pairs): [string, unknown][] {
  if (typeof pairs === 'string') return readQuery(pairs, most);
  if (pairs == null) return [];
  const source =
    isObject(pairs) && Symbol.iterator in pairs
      ? (pairs as Iterable<unknown>)
      : isRecord(pairs)
        ? entriesOf(pairs)
        : [undefined];
  const found: [string, unknown][] = [];
  for (const pair of source) {
    // What is not a pair stands for the whole input, and is reported at the root.
    if (!Array.isArray(pair) || typeof pair[0] !== 'string') return [['', new Marker('invalid_type')]];
    if (found.push([pair[0], pair[1]]) > most) break;
  }
  return found;
}

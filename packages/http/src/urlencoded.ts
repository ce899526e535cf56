import { readPairs } from 'tamis';
import { decoderFor, markedCharset } from './charset.js';
import { Refusal } from './refusal.js';

const [AMPERSAND, EQUALS, PLUS, PERCENT, SPACE] = [38, 61, 43, 37, 32];

function unescape(bytes: Uint8Array): Uint8Array {
  const plain = new Uint8Array(bytes.length);
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    const hex = bytes[at] === PERCENT ? String.fromCharCode(bytes[at + 1], bytes[at + 2]) : '';
    const escaped = /^[\da-f]{2}$/i.test(hex);
    plain[length++] = escaped ? parseInt(hex, 16) : bytes[at] === PLUS ? SPACE : bytes[at];
    if (escaped) at += 2;
  }
  return plain.subarray(0, length);
}

/** In a legacy charset, the escapes stand for that charset's bytes. */
function* legacyPairs(bytes: Uint8Array, charset: string): Iterable<[string, unknown]> {
  const decode = decoderFor(charset);
  for (let start = 0; start < bytes.length;) {
    const end = bytes.indexOf(AMPERSAND, start) >>> 0;
    const pair = bytes.subarray(start, end);
    const equals = pair.indexOf(EQUALS) >>> 0;
    if (pair.length > 0)
      yield [decode(unescape(pair.subarray(0, equals))), decode(unescape(pair.subarray(equals + 1)))];
    start = end + 1;
  }
}

/** The pairs of a urlencoded body, up to one more than `most`, or than core's limit. */
export function parseUrlencoded(
  body: Uint8Array,
  declared: string | undefined,
  most: number | undefined,
): [string, unknown][] {
  const charset = markedCharset(body) ?? declared ?? 'utf-8';
  // A line end that belongs to a value is escaped, so a bare one at the end came from an editor or a shell.
  if (!/^\s*utf-?(?:8|16|32)/i.test(charset))
    return readPairs(
      legacyPairs(body.subarray(0, body.findLastIndex((byte) => byte !== 10 && byte !== 13) + 1), charset),
      most,
    );
  const pairs = readPairs(decoderFor(charset)(body).replace(/\r?\n$/, ''), most);
  if (pairs.some(([, value]) => typeof value !== 'string'))
    throw new Refusal('invalid_body', { kind: 'encoding', encoding: 'UTF-8' });
  return pairs;
}

import { readPairs } from 'tamis';
import {
  CHARSET_FIELD,
  LATIN_1,
  charsetNamedBy,
  encodingOf,
  exactDecoder,
  markedCharset,
  notIn,
  tryUtf8,
} from './charset.js';
import { bytesOf } from './part-names.js';

const [AMPERSAND, EQUALS, PLUS, PERCENT, SPACE] = [38, 61, 43, 37, 32];
const CHARSET_KEY = /* @__PURE__ */ bytesOf(`${CHARSET_FIELD}=`);

function unescape(bytes: Uint8Array): Uint8Array {
  const plain = new Uint8Array(bytes.length);
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    const hex = bytes[at] === PERCENT ? String.fromCharCode(bytes[at + 1], bytes[at + 2]) : '';
    const escaped = hex !== '' && /^[\da-f]{2}$/i.test(hex);
    plain[length++] = escaped ? parseInt(hex, 16) : bytes[at] === PLUS ? SPACE : bytes[at];
    if (escaped) at += 2;
  }
  return plain.subarray(0, length);
}

/** Where the next `byte` is. With none, it is past the end of any body. */
const next = (bytes: Uint8Array, byte: number, from: number): number => bytes.indexOf(byte, from) >>> 0;

/** In a legacy charset, the escapes stand for that charset's bytes. */
function* legacyPairs(bytes: Uint8Array, encoding: string): Iterable<[string, unknown]> {
  const decode = exactDecoder(encoding === LATIN_1 && tryUtf8(unescape(bytes)) !== undefined ? 'utf-8' : encoding);
  for (let start = 0; start < bytes.length;) {
    const end = next(bytes, AMPERSAND, start);
    const pair = bytes.subarray(start, end);
    const equals = next(pair, EQUALS, 0);
    if (pair.length > 0)
      yield [decode(unescape(pair.subarray(0, equals))), decode(unescape(pair.subarray(equals + 1)))];
    start = end + 1;
  }
}

/** The charset that the body's own `_charset_` field names. */
function charsetWithin(body: Uint8Array): string | undefined {
  for (let at = body.indexOf(CHARSET_KEY[0]); at >= 0; at = body.indexOf(CHARSET_KEY[0], at + 1)) {
    if ((at === 0 || body[at - 1] === AMPERSAND) && CHARSET_KEY.every((byte, index) => body[at + index] === byte))
      return charsetNamedBy(unescape(body.subarray(at + CHARSET_KEY.length, next(body, AMPERSAND, at))));
  }
  return undefined;
}

/** A text without the line ends that follow its last line. */
function withoutBlankLines(text: string): string {
  const end = text.trimEnd().length;
  const lineEnd = text.slice(end).search(/[\r\n]/);
  return lineEnd < 0 ? text : text.slice(0, end + lineEnd);
}

/** The pairs of a urlencoded body, up to one more than `most`, or than core's limit. */
export function parseUrlencoded(
  body: Uint8Array,
  declared: string | undefined,
  most: number | undefined,
): [string, unknown][] {
  const encoding = encodingOf(markedCharset(body) ?? declared ?? charsetWithin(body) ?? 'utf-8');
  // A line end that belongs to a value is escaped, so a bare one at the end came from an editor or a shell.
  if (!encoding.startsWith('utf-'))
    return readPairs(
      legacyPairs(body.subarray(0, body.findLastIndex((byte) => byte !== 10 && byte !== 13) + 1), encoding),
      most,
    );
  const pairs = readPairs(withoutBlankLines(exactDecoder(encoding)(body)), most);
  if (pairs.some(([, value]) => typeof value !== 'string')) throw notIn('utf-8');
  return pairs;
}

import { Refusal } from '../refusal.js';

export type Decode = (bytes: Uint8Array) => string;

/** Longest first: the mark of UTF-32LE starts with that of UTF-16LE. */
const MARKS: readonly [charset: string, bytes: number[]][] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

/** The charset that a byte-order mark names. */
export function markedCharset(bytes: Uint8Array): string | undefined {
  return MARKS.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte))?.[0];
}

/** JSON starts with an ASCII character, so the zeros among its first bytes tell a wide encoding that has no mark. */
export function wideCharset([a, b, c, d]: Uint8Array): string | undefined {
  if (a === 0) return b === 0 ? 'utf-32be' : 'utf-16be';
  return b !== 0 ? undefined : c === 0 && d === 0 ? 'utf-32le' : 'utf-16le';
}

/** Made at first use: some hosts that only import this package, such as jsdom, have no TextDecoder. */
let utf8: { lenient: TextDecoder; exact: TextDecoder } | undefined;

export const notIn = (encoding: string): Refusal =>
  new Refusal('invalid_body', { kind: 'encoding', encoding: encoding.toUpperCase() });

/** The text of some bytes, if they are valid UTF-8. */
export function tryUtf8(bytes: Uint8Array): string | undefined {
  utf8 ??= { lenient: new TextDecoder(), exact: new TextDecoder('utf-8', { fatal: true }) };
  // The exact decoder goes over the bytes twice. It is needed only to tell a sent U+FFFD from one that replaces bad bytes.
  const text = utf8.lenient.decode(bytes);
  if (!text.includes('\uFFFD')) return text;
  try {
    return utf8.exact.decode(bytes);
  } catch {
    return undefined;
  }
}

export function decodeUtf8(bytes: Uint8Array): string {
  const text = tryUtf8(bytes);
  if (text === undefined) throw notIn('utf-8');
  return text;
}

const CODE_POINTS_AT_ONCE = 4096;

/** TextDecoder does not know UTF-32. */
function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = '';
  for (let at = 0; at < bytes.length;) {
    const points: number[] = [];
    for (; at < bytes.length && points.length < CODE_POINTS_AT_ONCE; at += 4)
      points.push(view.getUint32(at, littleEndian));
    text += String.fromCodePoint(...points);
  }
  return text.replace(/^\uFEFF/, '');
}

/** A charset's standard name, by any of its labels. One that this host does not know is refused. */
export function encodingOf(charset: string): string {
  const label = charset.trim().toLowerCase();
  if (/^(?:utf-8|(?:us-)?ascii)$/.test(label)) return 'utf-8';
  if (/^utf-32(?:be|le)?$/.test(label)) return label;
  try {
    return new TextDecoder(label).encoding;
  } catch {
    throw new Refusal('unsupported_media_type', { types: ['charset=utf-8'] });
  }
}

/** The standard name of Latin-1. Many clients write that label by default, whatever they send. */
export const LATIN_1 = 'windows-1252';

/** Makes a function that decodes bytes of one encoding. Those that are not valid in it are refused, never replaced. */
export function exactDecoder(encoding: string): Decode {
  if (encoding === 'utf-8') return decodeUtf8;
  const decoder = encoding.startsWith('utf-32') ? undefined : new TextDecoder(encoding, { fatal: true });
  return (bytes) => {
    try {
      // Without `stream`, some versions of Node read windows-1252 as Latin-1, and lose the euro sign and curly quotes.
      return decoder
        ? decoder.decode(bytes, { stream: true }) + decoder.decode()
        : decodeUtf32(bytes, encoding.endsWith('le'));
    } catch {
      throw notIn(encoding);
    }
  };
}

/** The decoder for a declared charset. Real Latin-1 text is hardly ever valid UTF-8, so bytes that are win over that label. */
export function decoderFor(charset: string | undefined): Decode {
  const encoding = charset === undefined ? 'utf-8' : encodingOf(charset);
  const decode = exactDecoder(encoding);
  return encoding === LATIN_1 ? (bytes) => tryUtf8(bytes) ?? decode(bytes) : decode;
}

/** The name of a form's field that says which charset the others are in. */
export const CHARSET_FIELD = '_charset_';

/** The charset that the value of that field names. The field itself was readable as ASCII, so a wide one cannot be true. */
export function charsetNamedBy(value: Uint8Array): string | undefined {
  const label = decodeUtf8(value).trim();
  return label === '' || /^utf-(?:16|32)/.test(encodingOf(label)) ? undefined : label;
}

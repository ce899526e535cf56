import { Refusal } from './refusal.js';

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

/** TextDecoder does not know UTF-32. */
function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = '';
  for (let at = 0; at < bytes.length; at += 4) text += String.fromCodePoint(view.getUint32(at, littleEndian));
  return text.replace(/^\uFEFF/, '');
}

/** Makes a function that decodes bytes. Those that are not valid in the charset are refused, never replaced. */
export function decoderFor(charset = 'utf-8'): (bytes: Uint8Array) => string {
  const label = charset.trim().toLowerCase();
  let decode: (bytes: Uint8Array) => string;
  try {
    const decoder = label.startsWith('utf-32')
      ? undefined
      : new TextDecoder(/^(?:us-)?ascii$/.test(label) ? 'utf-8' : label, { fatal: true });
    // Without `stream`, some versions of Node read windows-1252 as Latin-1, and lose the euro sign and curly quotes.
    decode = decoder
      ? (bytes) =>
          decoder.encoding === 'utf-8'
            ? decoder.decode(bytes)
            : decoder.decode(bytes, { stream: true }) + decoder.decode()
      : (bytes) => decodeUtf32(bytes, label.endsWith('le'));
  } catch {
    throw new Refusal('unsupported_media_type', { types: ['charset=utf-8'] });
  }
  return (bytes) => {
    try {
      return decode(bytes);
    } catch {
      throw new Refusal('invalid_body', { kind: 'encoding', encoding: label.toUpperCase() });
    }
  };
}

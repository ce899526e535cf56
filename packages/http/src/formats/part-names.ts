import { decoderFor } from './charset.js';
import type { Header } from './header.js';

/* The ways in which clients spell the name of a part, and of its file. */

/** RFC 2047, which .NET uses for any name that is not ASCII: `=?utf-8?B?Y2Fmw6k=?=`. */
const ENCODED_WORD = /=\?([\w-]+)\?([bq])\?([^?]*)\?=(?:\s+(?==\?))?/gi;
/** RFC 8187, for `filename*`: `utf-8''caf%C3%A9`. */
const EXTENDED = /^([\w-]+)'[\w-]*'([ -~]*)$/;

/** The bytes of a text that has one character for each. */
export const bytesOf = (text: string): Uint8Array => Uint8Array.from(text, (character) => character.charCodeAt(0));

const unescapeHex = (_: string, hex: string): string => String.fromCharCode(parseInt(hex, 16));

/** Undefined when the spelling is broken, or its charset unknown. */
function attempt(decode: () => string): string | undefined {
  try {
    return decode();
  } catch {
    return undefined;
  }
}

function decodeWord(word: string, charset: string, form: string, text: string): string {
  const plain = (): string =>
    form.toLowerCase() === 'b' ? atob(text) : text.replaceAll('_', ' ').replace(/=([\da-f]{2})/gi, unescapeHex);
  return attempt(() => decoderFor(charset)(bytesOf(plain()))) ?? word;
}

function decodeExtended(value: string | undefined): string | undefined {
  const [, charset, text] = EXTENDED.exec(value ?? '') ?? [];
  return charset && attempt(() => decoderFor(charset)(bytesOf(text.replace(/%([\da-f]{2})/gi, unescapeHex))));
}

/** Browsers escape three characters in names, and nothing else. */
export function decodeName(name: string): string {
  return name.replace(/%(?:22|0D|0A)/gi, decodeURIComponent).replace(ENCODED_WORD, decodeWord);
}

/** A parameter of Content-Disposition. Its starred form wins, since the plain one beside it is for older servers. */
export function nameIn({ parameters }: Header, parameter: 'name' | 'filename'): string | undefined {
  const extended = parameters.get(`${parameter}*`);
  const plain = parameters.get(parameter) ?? extended;
  return decodeExtended(extended) ?? (plain && decodeName(plain));
}

/**
 * A file name that is safe in a log or a header. Control characters, line separators and the two overrides of direction,
 * which can disguise an extension, are written as escapes.
 */
export function safeFileName(name: string): string {
  return name.replace(/[\p{Cc}\u2028\u2029\u202D\u202E]/gu, encodeURIComponent);
}

import { readPairs } from 'tamis';
import type { Bytes } from '../bytes/collector.js';
import { Refusal } from '../refusal.js';
import { CHARSET_FIELD, charsetNamedBy, decoderFor, type Decode } from './charset.js';
import { parseHeader, type Header } from './header.js';
import { MULTIPART } from './media-type.js';
import { nameIn } from './part-names.js';
import { valueOfPart } from './part.js';

/* `Request.formData()` and busboy would replace bytes that are not UTF-8 without a word. See docs/http.md. */

const [LF, CR, HYPHEN] = [10, 13, 45];
const LONGEST_HEAD = 16_384;
const LONGEST_BOUNDARY = 200;

let lenient: TextDecoder | undefined;

/** Reads any bytes, with U+FFFD for those that are not UTF-8. */
const decodeAnyhow: Decode = (bytes) => (lenient ??= new TextDecoder()).decode(bytes);

const malformed = (): Refusal => new Refusal('invalid_body', { format: MULTIPART });

/** Where the next line that is the delimiter starts. A delimiter holds no line break, so the search is linear. */
function findDelimiter(bytes: Uint8Array, delimiter: Uint8Array, from: number): number {
  for (let line = from; line >= 0 && line < bytes.length; line = bytes.indexOf(LF, line) + 1 || -1) {
    if (bytes[line] !== HYPHEN || !delimiter.every((byte, index) => bytes[line + index] === byte)) continue;
    const next = bytes[line + delimiter.length];
    if (next <= 32 || (next === HYPHEN && bytes[line + delimiter.length + 1] === HYPHEN)) return line;
  }
  return -1;
}

/** The bytes of each part, found when they are asked for. */
function* partsOf(bytes: Bytes, boundary: string | undefined): Iterable<Bytes> {
  if (!boundary || boundary.length > LONGEST_BOUNDARY) throw malformed();
  const delimiter = new TextEncoder().encode(`--${boundary}`);
  for (let at = findDelimiter(bytes, delimiter, 0); ;) {
    if (at < 0) throw malformed();
    if (bytes[at + delimiter.length] === HYPHEN) break;
    const start = bytes.indexOf(LF, at) + 1;
    at = start > 0 ? findDelimiter(bytes, delimiter, start) : -1;
    // The line end before a delimiter belongs to it. A body written by hand may have bare line feeds.
    const lineEnd = bytes[start - 2] === CR && bytes[at - 2] === CR ? 2 : 1;
    if (at >= 0) yield bytes.subarray(start, at - lineEnd);
  }
}

/** A part's head, which ends at its first blank line, and its content. */
function split(part: Bytes): [head: Bytes, content: Bytes] {
  let at = 0;
  for (let blank = false; !blank && at < part.length;) {
    const end = part.indexOf(LF, at);
    if (end < 0 || end > LONGEST_HEAD) throw malformed();
    blank = part[end - 1] <= 32 && part.subarray(at, end).every((byte) => byte <= 32);
    at = end + 1;
  }
  return [part.subarray(0, at), part.subarray(at)];
}

function headerIn(head: string, name: RegExp): Header | undefined {
  // A line that starts with a space goes on with the one before, unless it starts a header itself.
  const line = head.split(/\r?\n(?![ \t]+(?![\w-]+:)\S)/).findLast((each) => name.test(each));
  return line === undefined ? undefined : parseHeader(line.slice(line.indexOf(':') + 1).replace(/\r?\n/g, ''));
}

function namesIn(head: string): [name: string, filename: string | undefined] {
  const disposition = headerIn(head, /^\s*content-disposition\s*:/i);
  const name = disposition && nameIn(disposition, 'name');
  if (name === undefined) throw malformed();
  return [name, nameIn(disposition!, 'filename')];
}

/** Only the spelling that is used has to be in the body's charset: `filename` may be in any when `filename*` is there. */
function decodeHead(head: Bytes, decode: Decode): string {
  try {
    return decode(head);
  } catch (error) {
    const text = decodeAnyhow(head);
    if (namesIn(text).join().includes('\uFFFD')) throw error;
    return text;
  }
}

function readPart(part: Bytes, decode: Decode): [string, unknown] {
  const [bytes, content] = split(part);
  const head = decodeHead(bytes, decode);
  if (/^\s*content-transfer-encoding\s*:\s*(?:base64|quoted-printable)/im.test(head)) throw malformed();
  const [name, filename] = namesIn(head);
  return [name, valueOfPart(name, content, filename, headerIn(head, /^\s*content-type\s*:/i), decode)];
}

/** The charset that the body's own `_charset_` field names. It may stand anywhere. */
function charsetAmong(parts: readonly Bytes[]): string | undefined {
  for (const part of parts) {
    const [bytes, content] = split(part);
    const head = decodeAnyhow(bytes);
    if (head.includes(CHARSET_FIELD) && namesIn(head)[0] === CHARSET_FIELD) return charsetNamedBy(content);
  }
  return undefined;
}

/** The pairs of a multipart/form-data body (RFC 7578), up to one more than `most`, or than core's limit. */
export function parseMultipart(bytes: Bytes, { parameters }: Header, most: number | undefined): [string, unknown][] {
  function* unnamed(): Iterable<[string, Bytes]> {
    for (const part of partsOf(bytes, parameters.get('boundary'))) yield ['', part];
  }
  const parts = readPairs(unnamed(), most).map(([, part]) => part as Bytes);
  const decode = decoderFor(parameters.get('charset') ?? charsetAmong(parts));
  return parts.map((part) => readPart(part, decode));
}

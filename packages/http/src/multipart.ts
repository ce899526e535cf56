import { decoderFor, markedCharset } from './charset.js';
import { parseHeader, type Header } from './header.js';
import { Refusal } from './refusal.js';

/* `Request.formData()` would replace bytes that are not UTF-8 without a word, and ignore a part's charset. */

const [LF, CR, HYPHEN] = [10, 13, 45];
const LONGEST_HEAD = 16_384;

const malformed = (): Refusal => new Refusal('invalid_body', { format: 'multipart/form-data' });

/** Where the next line that is the delimiter starts. A delimiter holds no line break, so the search is linear. */
function findDelimiter(bytes: Uint8Array, delimiter: Uint8Array, from: number): number {
  for (let line = from; line >= 0 && line < bytes.length; line = bytes.indexOf(LF, line) + 1 || -1) {
    if (bytes[line] !== HYPHEN || !delimiter.every((byte, index) => bytes[line + index] === byte)) continue;
    const next = bytes[line + delimiter.length];
    if (next <= 32 || (next === HYPHEN && bytes[line + delimiter.length + 1] === HYPHEN)) return line;
  }
  return -1;
}

/** Browsers escape these three in names, and nothing else. */
const unescapeName = (name: string): string => name.replace(/%(?:22|0D|0A)/gi, decodeURIComponent);

function readPart(part: Uint8Array<ArrayBuffer>, decode: (bytes: Uint8Array) => string): [string, unknown] {
  const headers = new Map<string, Header>();
  let at = 0;
  while (at < part.length) {
    const end = part.indexOf(LF, at);
    if (end < 0 || end > LONGEST_HEAD) throw malformed();
    const line = decode(part.subarray(at, end)).trim();
    at = end + 1;
    if (line === '') break;
    headers.set(line.slice(0, line.indexOf(':')).trim().toLowerCase(), parseHeader(line.slice(line.indexOf(':') + 1)));
  }
  const names = headers.get('content-disposition')?.parameters;
  const name = names?.get('name');
  if (name === undefined || /^(?:base64|quoted-printable)$/.test(headers.get('content-transfer-encoding')?.value ?? ''))
    throw malformed();
  const type = headers.get('content-type');
  const content = part.subarray(at);
  const filename = names!.get('filename') ?? names!.get('filename*');
  if (filename !== undefined)
    return [unescapeName(name), new File([content], unescapeName(filename), { type: type?.value ?? 'text/plain' })];
  const charset = markedCharset(content) ?? type?.parameters.get('charset');
  return [unescapeName(name), (charset ? decoderFor(charset) : decode)(content)];
}

/** The pairs of a multipart/form-data body (RFC 7578), each parsed when it is asked for. */
export function* multipartPairs(bytes: Uint8Array<ArrayBuffer>, { parameters }: Header): Iterable<[string, unknown]> {
  const boundary = parameters.get('boundary');
  if (!boundary || boundary.length > 200) throw malformed();
  const delimiter = new TextEncoder().encode(`--${boundary}`);
  const decode = decoderFor(parameters.get('charset'));
  for (let at = findDelimiter(bytes, delimiter, 0); ;) {
    if (at < 0) throw malformed();
    if (bytes[at + delimiter.length] === HYPHEN) break;
    const start = bytes.indexOf(LF, at) + 1;
    at = start > 0 ? findDelimiter(bytes, delimiter, start) : -1;
    // The line end before a delimiter belongs to it. A body written by hand may have bare line feeds.
    const lineEnd = bytes[start - 2] === CR && bytes[at - 2] === CR ? 2 : 1;
    if (at >= 0) yield readPart(bytes.subarray(start, at - lineEnd), decode);
  }
}

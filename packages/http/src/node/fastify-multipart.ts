import { tooLarge, type Bytes } from '../bytes/collector.js';
import { decodeUtf8 } from '../formats/charset.js';
import { parseHeader } from '../formats/header.js';
import { isJson } from '../formats/media-type.js';
import { decodeName } from '../formats/part-names.js';
import { NAMELESS, Part, fileOf, valueOfPart } from '../formats/part.js';
import { takenUpload } from './multer.js';

/* What @fastify/multipart leaves in the body under its option `attachFieldsToBody`. */

interface AttachedField {
  valueTruncated: boolean;
  mimetype: string;
  value: unknown;
}

interface AttachedFile {
  toBuffer(): unknown;
  file: { truncated?: boolean; bytesRead: number };
  filename?: string;
  mimetype: string;
  /** The content, unless an `onFile` hook has taken it. */
  _buf: Bytes | null;
  /** What such a hook wants in the file's place. */
  value?: unknown;
}

const isField = (value: object): value is AttachedField =>
  'fields' in value && typeof (value as Partial<AttachedField>).valueTruncated === 'boolean';

const isFile = (value: object): value is AttachedFile =>
  typeof (value as Partial<AttachedFile>).toBuffer === 'function';

function valueOfField(name: string, { value, valueTruncated, mimetype }: AttachedField): unknown {
  if (valueTruncated) throw tooLarge(Buffer.byteLength(String(value)));
  if (!isJson(mimetype) || typeof value !== 'object' || value === null) return value;
  return new Part(name, { json: () => ({ data: value }), plain: () => value, untyped: () => value });
}

function valueOfFile(name: string, { file, filename, mimetype, _buf: content, value }: AttachedFile): unknown {
  if (file.truncated) throw tooLarge(content?.length ?? file.bytesRead);
  if (value !== undefined) return value;
  if (content === null) return takenUpload(name, undefined, '', '');
  // The plugin gives an untouched file input no name at all.
  const given = filename === undefined && content.length === 0 ? '' : filename && decodeName(filename);
  return valueOfPart(name, content, given, parseHeader(mimetype), decodeUtf8);
}

/** With `'keyValues'`, a file is only its bytes. */
function valueOfBytes(name: string, content: Bytes): Part {
  const file = (): File => fileOf(content, content.length === 0 ? '' : NAMELESS, '');
  return new Part(name, { file, plain: () => content, untyped: () => content });
}

/** The value of a pair, for one of the plugin's parts. Anything else is given back as it is. */
export function unwrapPart(name: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (ArrayBuffer.isView(value)) return valueOfBytes(name, value as Bytes);
  return isFile(value) ? valueOfFile(name, value) : isField(value) ? valueOfField(name, value) : value;
}

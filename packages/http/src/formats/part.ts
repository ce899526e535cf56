import type { Bytes } from '../bytes/collector.js';
import { decoderFor, markedCharset, type Decode } from './charset.js';
import type { Header } from './header.js';
import { jsonText } from './json.js';
import { isJson } from './media-type.js';
import { safeFileName } from './part-names.js';

/** JSON as its text, or as another parser left it. */
export type Json = { text: string } | { data: unknown };

/** What a part gives to each kind of field. Undefined leaves the part out. */
interface Readings {
  /** To a file field. */
  file?: () => File;
  /** To an object or a list. */
  json?: () => Json;
  /** To a field of any other type. */
  plain: () => unknown;
  /** Where no type says what is wanted. */
  untyped: () => unknown;
}

/** A part of a multipart body whose meaning depends on the field that gets it. It stands in a pair until that is known. */
export class Part {
  constructor(
    readonly name: string,
    readonly readings: Readings,
  ) {}
}

/** The name that `FormData` gives a file that has none. */
export const NAMELESS = 'blob';

export function fileOf(content: BlobPart, name: string, type: string): File {
  return new File([content], safeFileName(name), { type });
}

/** The value of one part: text, a file, or a `Part` if it could be more than one thing. */
export function valueOfPart(
  name: string,
  content: Bytes,
  filename: string | undefined,
  type: Header | undefined,
  decode: Decode,
): unknown {
  const media = type?.value || 'text/plain';
  const charset = type?.parameters.get('charset');
  const file = (): File => fileOf(content, filename ?? NAMELESS, media);
  const json = isJson(media) && content.length > 0 ? (): Json => ({ text: jsonText(content, charset) }) : undefined;
  // A browser can send JSON only as a Blob, which always has a file name.
  if (filename !== undefined) return json ? new Part(name, { file, json, plain: file, untyped: file }) : file();

  const text = (): string => {
    const own = markedCharset(content) ?? charset;
    return (own ? decoderFor(own) : decode)(content);
  };
  if (media.startsWith('text/') || content.length === 0) return text();
  const isText = json !== undefined || charset !== undefined || /[/+]xml$|urlencoded$/.test(media);
  return new Part(name, { file, json, plain: text, untyped: isText ? text : file });
}

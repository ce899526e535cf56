import type { Bytes } from '../bytes/collector.js';
import type { Header } from './header.js';
import { jsonText } from './json.js';
import { MULTIPART, URLENCODED, isJson, unsupportedType } from './media-type.js';
import { parseMultipart } from './multipart.js';
import type { Json } from './part.js';
import { refuseStrayDocument } from './stray-document.js';
import { parseUrlencoded } from './urlencoded.js';

/** The pairs of a form body. */
export interface FormContent {
  fields: [string, unknown][];
  /** Set when another parser made lists of numbered keys, and may have changed the numbers. */
  renumbered?: boolean;
}

/** What a request holds, before any schema has seen it. */
export type Content = Json | FormContent | { query: string } | { params: Record<string, unknown> };

export const NO_CONTENT: Content = { data: undefined };

/** Parses a body as far as that needs no schema, or throws a `Refusal`. */
export function parseBody(bytes: Bytes, type: Header, mostPairs: number | undefined): Content {
  const charset = type.parameters.get('charset');
  if (isJson(type.value)) return bytes.length === 0 ? NO_CONTENT : { text: jsonText(bytes, charset) };
  if (type.value === MULTIPART) return { fields: parseMultipart(bytes, type, mostPairs) };
  if (type.value === URLENCODED) {
    const fields = parseUrlencoded(bytes, charset, mostPairs);
    refuseStrayDocument(fields);
    return { fields };
  }
  if (bytes.length > 0) throw unsupportedType();
  return NO_CONTENT;
}

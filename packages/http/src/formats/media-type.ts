import { Refusal } from '../refusal.js';
import { parseHeader, type Header } from './header.js';

export const JSON_TYPE = 'application/json';
export const URLENCODED = 'application/x-www-form-urlencoded';
export const MULTIPART = 'multipart/form-data';

export const isJson = (type: string): boolean => type === JSON_TYPE || /^[\w.+-]+\/[\w.+-]+\+json$/.test(type);
export const isForm = (type: string): boolean => type === URLENCODED || type === MULTIPART;

export const unsupportedType = (types = [JSON_TYPE, URLENCODED, MULTIPART]): Refusal =>
  new Refusal('unsupported_media_type', { types });

const PLAIN_JSON = parseHeader(JSON_TYPE);

/** A Content-Type header. What most clients send with JSON needs no parsing. */
export function mediaTypeOf(header: string | null | undefined): Header {
  return header === JSON_TYPE || header === 'application/json; charset=utf-8' ? PLAIN_JSON : parseHeader(header);
}

/** The name of a body's format, for messages. It is never the header's own text. A type that we cannot read is refused. */
export function formatOf({ value }: Header): string {
  if (isJson(value)) return 'JSON';
  if (isForm(value)) return value;
  if (value === '') return 'HTTP';
  throw unsupportedType();
}

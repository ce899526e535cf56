import { SchemaError } from 'tamis';
import { NO_BYTES, tooLarge, type Bytes } from '../bytes/collector.js';
import { NO_CONTENT, parseBody, type Content } from '../formats/body.js';
import type { Header } from '../formats/header.js';
import { MULTIPART, formatOf, isForm, mediaTypeOf } from '../formats/media-type.js';
import { isContainer } from '../input/walk.js';
import { maxBytesOf, type RequestOptions } from '../options.js';
import { byteLimitOf } from './body-limit.js';
import { multerPairs } from './multer.js';
import { flattenParsed } from './parsed-form.js';
import { announcesContent, headerOf, type KnownRequest } from './request.js';
import { bytesOfText, isReadable, readNodeStream, type Readable } from './stream.js';

/* Finding the body of a Node request, which any middleware before us may have read, parsed or replaced. */

/** A stream can be read once, and two schemas may want it. */
const taken = new WeakMap<Readable, Promise<Bytes>>();

/** Whether all that a stream was sent is still in it. */
const isWhole = (stream: Readable): boolean => !stream.readableDidRead;

/** Every body parser of Express 4 leaves `{}` as the body of a request that is not its own to read. */
function isPlaceholder(request: KnownRequest, stream: Readable | undefined): boolean {
  const { body } = request;
  if (request._body || !stream || !isContainer(body) || Array.isArray(body)) return false;
  // multer's result has no prototype.
  if (Object.getPrototypeOf(body) === null) return false;
  const isUnread = taken.has(stream) || (isWhole(stream) && !stream.readableEnded);
  if (!isUnread && typeof request.param !== 'function') return false;
  // A parser from outside Express 4 does not set `_body`, and may have read the two bytes of an empty object.
  if (Object.keys(body).length === 0) return isUnread || headerOf(request, 'content-length') !== '2';
  if (!isUnread || taken.has(stream) || !announcesContent(request)) return false;
  throw new SchemaError(
    "Middleware has set fields on request.body, but nothing has read the request's own. Put a body parser for its content type before that middleware.",
  );
}

/** The content of a body that something else has read as bytes or text. Such a reader has decompressed it too. */
function fromBytes(given: Uint8Array | string, type: Header, options: RequestOptions): Content {
  const max = maxBytesOf(options);
  const bytes = typeof given === 'string' ? bytesOfText(given, 'utf8') : (given as Bytes);
  if (bytes.length > max) throw tooLarge(max);
  const parameters = typeof given === 'string' ? new Map(type.parameters).set('charset', 'utf-8') : type.parameters;
  return parseBody(bytes, { value: type.value, parameters }, options.limits?.pairs);
}

/** Whether a body is the document's own text. A JSON parser gives text too, but that has lost its quotes. */
function isWholeText(request: KnownRequest, text: string, type: Header): boolean {
  if (isForm(type.value)) return true;
  return type.value !== '' && String(Buffer.byteLength(text)) === headerOf(request, 'content-length');
}

function fromParser(request: KnownRequest, type: Header, options: RequestOptions): Content | Promise<Content> {
  const { body } = request;
  formatOf(type);
  if (ArrayBuffer.isView(body) || (typeof body === 'string' && isWholeText(request, body, type)))
    return fromBytes(body as Uint8Array | string, type, options);
  if (!isForm(type.value)) return { data: body };
  const content = flattenParsed(body ?? {}, type.value === MULTIPART);
  if (type.value !== MULTIPART) return content;
  return multerPairs(request, maxBytesOf(options)).then((uploads) => ({ fields: content.fields.concat(uploads) }));
}

/** Whether a multipart body is too short to hold anything but its closing delimiter. */
function hasNoParts(request: KnownRequest, { value, parameters }: Header): boolean {
  const closing = `\r\n--${parameters.get('boundary')}--\r\n`;
  return value === MULTIPART && Number(headerOf(request, 'content-length')) <= closing.length;
}

/** The content of a request whose stream is gone, and which no parser has given a body. */
function fromRemains(request: KnownRequest, wasRead: boolean, type: Header, options: RequestOptions): Content {
  const { rawBody } = request;
  if (ArrayBuffer.isView(rawBody) || typeof rawBody === 'string')
    return fromBytes(rawBody as Uint8Array | string, type, options);
  if ((!wasRead && !announcesContent(request)) || hasNoParts(request, type))
    return isForm(type.value) ? { fields: [] } : parseBody(NO_BYTES, type, undefined);
  throw new SchemaError(
    "The request's body has been read by other middleware, which kept nothing of it. Have it set request.body or request.rawBody, or keep it off this route.",
  );
}

/** What a request's body holds. It is a promise only if something is still to be read. */
export function contentOfBody(request: KnownRequest, options: RequestOptions): Content | Promise<Content> {
  const { body } = request;
  const type = mediaTypeOf(headerOf(request, 'content-type'));
  const stream = [body, request, request.raw].find(isReadable);
  if (body !== undefined && body !== stream && !isPlaceholder(request, stream))
    return fromParser(request, type, options);
  if (!stream || (!taken.has(stream) && (!isWhole(stream) || stream.readableEnded)))
    return fromRemains(request, stream?.readableDidRead === true, type, options);

  const max = byteLimitOf(request, options);
  if (!taken.has(stream)) {
    // A type says nothing about a request that has no content.
    if (type.value !== '' && headerOf(request, 'content-length') === '0' && !isForm(type.value)) return NO_CONTENT;
    taken.set(stream, readNodeStream(request, stream, type, max));
  }
  return taken.get(stream)!.then((bytes) => {
    if (bytes.length > max) throw tooLarge(max);
    return parseBody(bytes, type, options.limits?.pairs);
  });
}

import { SchemaError } from 'tamis';
import { decompress } from './bytes/codings.js';
import { NO_BYTES, tooLarge, type Bytes } from './bytes/collector.js';
import { linger } from './bytes/linger.js';
import { discardStream, readStream } from './bytes/web-stream.js';
import type { Header } from './formats/header.js';
import { formatOf } from './formats/media-type.js';
import { maxBytesOf, type RequestOptions } from './options.js';

/** How much of a refused body is let go by. Many clients send all of it before they look for an answer. */
const MOST_DISCARDED = 64 * 1024 * 1024;

/** The bytes of a request's body, decompressed. */
export async function bytesOfFetch(request: Request, type: Header, options: RequestOptions): Promise<Bytes> {
  const { body, headers } = request;
  if (request.bodyUsed || body?.locked)
    throw new SchemaError("The request's body has been read already. Give request.clone() to the first reader.");
  const max = maxBytesOf(options);
  if (body === null) return NO_BYTES;
  const format = formatOf(type);
  const reader = body.getReader();
  let bytes: Bytes;
  try {
    if (Number(headers.get('content-length')) > max) throw tooLarge(max);
    bytes = await readStream(reader, max, format);
  } catch (error) {
    // Without these headers the body is not coming over HTTP/1, and cancelling it costs the sender no answer.
    const isFramed = headers.has('content-length') || headers.has('transfer-encoding');
    await linger(headers.get('connection'), discardStream(reader, isFramed ? MOST_DISCARDED : 0));
    throw error;
  }
  const codings = headers.get('content-encoding');
  return codings === null ? bytes : decompress(bytes, codings, max);
}

import { SchemaError } from 'tamis';
import { decompress } from '../bytes/codings.js';
import { Collector, tooLarge, type Bytes } from '../bytes/collector.js';
import { linger } from '../bytes/linger.js';
import type { Header } from '../formats/header.js';
import { formatOf } from '../formats/media-type.js';
import { Refusal } from '../refusal.js';
import { headerOf, type KnownRequest } from './request.js';

export type Readable = import('node:stream').Readable;

export const isReadable = (value: unknown): value is Readable =>
  typeof (value as Partial<Readable> | undefined)?.iterator === 'function';

/** The bytes that some middleware has turned into text, if that lost none. */
export function bytesOfText(text: string, encoding: BufferEncoding): Bytes {
  if (encoding === 'utf8' ? text.includes('\uFFFD') : encoding === 'ascii' || encoding === 'utf16le') {
    throw new SchemaError(
      `The request's body was turned into ${encoding} text, which may have changed its bytes. Keep the middleware that does so off this route.`,
    );
  }
  return Buffer.from(text, encoding);
}

/** Listens beside any other listener, where an iterator would stop the flow that they rely on. */
function collect(stream: Readable, max: number, format: string): Promise<Bytes> {
  return new Promise((resolve, reject) => {
    const collector = new Collector(max);
    const brokenOff = (): void => {
      if (!stream.readableEnded) reject(new Refusal('invalid_body', { format }));
    };
    const take = (chunk: Bytes | string): void => {
      try {
        collector.add(typeof chunk === 'string' ? bytesOfText(chunk, stream.readableEncoding ?? 'utf8') : chunk);
      } catch (error) {
        stream.off('data', take).off('end', finish).pause();
        reject(error);
      }
    };
    const finish = (): void => resolve(collector.bytes);
    if (stream.readableEnded) finish();
    else if (stream.destroyed) brokenOff();
    else stream.on('data', take).on('end', finish).on('error', brokenOff).on('close', brokenOff).resume();
  });
}

/** Lets the rest of a request go by. Destroying it would close the connection before the refusal is sent. */
function discard(request: KnownRequest, stream: Readable): Promise<void> {
  const source = isReadable(request.raw) ? request.raw : stream;
  // What another plugin would inflate from the rest has no limit.
  if (source !== stream) source.unpipe(stream as Readable & NodeJS.WritableStream);
  const discarded = new Promise<void>((resolve) => {
    if (source.readableEnded || source.destroyed) resolve();
    else source.on('end', resolve).on('close', resolve).resume();
  });
  const isOldHttp = (source as { httpVersion?: string }).httpVersion === '1.0';
  return linger(headerOf(request, 'connection') ?? (isOldHttp ? 'close' : undefined), discarded);
}

/** The bytes of a request's stream, decompressed. */
export async function readNodeStream(
  request: KnownRequest,
  stream: Readable,
  type: Header,
  max: number,
): Promise<Bytes> {
  let bytes: Bytes;
  try {
    const format = formatOf(type);
    if (Number(headerOf(request, 'content-length')) > max) throw tooLarge(max);
    bytes = await collect(stream, max, format);
  } catch (error) {
    await discard(request, stream);
    throw error;
  }
  // Fastify asks a hook that decodes the body, as @fastify/compress does, to give its stream this property.
  const codings = 'receivedEncodedLength' in stream ? undefined : headerOf(request, 'content-encoding');
  return codings === undefined ? bytes : decompress(bytes, codings, max);
}

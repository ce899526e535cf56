import { readPairs } from 'tamis';
import { decoderFor, markedCharset, wideCharset } from './charset.js';
import { parseHeader } from './header.js';
import { multipartPairs } from './multipart.js';
import { Refusal } from './refusal.js';
import { parseUrlencoded } from './urlencoded.js';

/** What a request holds: data as it is, or flat pairs, which may be a form's. */
export type Content =
  { data: unknown } | { pairs: string | Iterable<[string, unknown]> | Record<string, unknown>; form: boolean };

/** A body that has not been read. */
export interface RawBody {
  header(name: string): string | null | undefined;
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

export const URLENCODED = 'application/x-www-form-urlencoded';
export const MULTIPART = 'multipart/form-data';

export const isJson = (type: string): boolean => type === 'application/json' || /^[\w.+-]+\/[\w.+-]+\+json$/.test(type);
export const unsupportedType = (): Refusal =>
  new Refusal('unsupported_media_type', { types: ['application/json', URLENCODED, MULTIPART] });

/** A stream's chunks. Leaving early cancels it. */
export async function* chunksOf(stream: ReadableStream<Uint8Array> | null): AsyncIterable<Uint8Array> {
  const reader = stream?.getReader();
  try {
    for (let next = await reader?.read(); next && !next.done; next = await reader!.read()) yield next.value;
  } finally {
    reader?.cancel().catch(() => undefined);
  }
}

/** Reads chunks for as long as they stay within the limit. */
async function collect(chunks: RawBody['chunks'], max: number, format: string): Promise<Uint8Array<ArrayBuffer>> {
  // Copied as they come: a sender of single bytes would otherwise cost an object for each.
  let bytes = new Uint8Array(0);
  let size = 0;
  try {
    for await (const chunk of chunks) {
      if (size + chunk.length > max) throw new Refusal('body_too_large', { max });
      if (size + chunk.length > bytes.length) {
        const larger = new Uint8Array(Math.min(Math.max(size + chunk.length, 2 * size), max));
        larger.set(bytes);
        bytes = larger;
      }
      bytes.set(chunk, size);
      size += chunk.length;
    }
  } catch (error) {
    // The sender broke off, or sent compressed data that is not.
    throw error instanceof Refusal ? error : new Refusal('invalid_body', { format });
  }
  return bytes.subarray(0, size);
}

async function inflate(
  bytes: Uint8Array<ArrayBuffer>,
  header: string | null | undefined,
  max: number,
): Promise<Uint8Array<ArrayBuffer>> {
  const coding = header?.trim().toLowerCase() || 'identity';
  if (coding === 'identity') return bytes;
  if (coding !== 'gzip' && coding !== 'deflate')
    throw new Refusal('unsupported_media_type', { types: ['identity', 'gzip', 'deflate'] });
  return collect(chunksOf(new Blob([bytes]).stream().pipeThrough(new DecompressionStream(coding))), max, coding);
}

function parseJson(bytes: Uint8Array, declared: string | undefined): unknown {
  const text = decoderFor(markedCharset(bytes) ?? wideCharset(bytes) ?? declared)(bytes);
  try {
    return JSON.parse(text);
  } catch (error) {
    // The engine's own message may quote the body, so only the place is taken from it.
    const position = /position (\d+)/.exec((error as Error).message)?.[1];
    throw new Refusal(
      'invalid_body',
      position === undefined ? { format: 'JSON' } : { format: 'JSON', position: Number(position) },
    );
  }
}

/** Reads and parses a body, or throws a `Refusal`. */
export async function readBody(
  { header, chunks }: RawBody,
  maxBytes: number,
  mostPairs: number | undefined,
): Promise<Content> {
  const type = parseHeader(header('content-type'));
  const charset = type.parameters.get('charset');
  const json = isJson(type.value);
  if (type.value !== '' && !json && type.value !== URLENCODED && type.value !== MULTIPART) throw unsupportedType();
  if (Number(header('content-length')) > maxBytes) throw new Refusal('body_too_large', { max: maxBytes });
  const bytes = await inflate(
    await collect(chunks, maxBytes, json ? 'JSON' : type.value || 'HTTP'),
    header('content-encoding'),
    maxBytes,
  );
  if (json) return { data: parseJson(bytes, charset) };
  if (type.value === '' && bytes.length > 0) throw unsupportedType();
  if (type.value === '') return { data: undefined };
  return {
    pairs:
      type.value === MULTIPART
        ? readPairs(multipartPairs(bytes, type), mostPairs)
        : parseUrlencoded(bytes, charset, mostPairs),
    form: true,
  };
}

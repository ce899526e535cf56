import { Refusal } from '../refusal.js';
import { tooLarge, type Bytes } from './collector.js';
import { nodeModule } from './node-module.js';
import { discardStream, readStream } from './web-stream.js';

type Decompress = (bytes: Bytes, max: number) => Promise<Bytes>;

/** Each coding of a list may cost as much work as a whole body. */
const MOST_CODINGS = 3;

async function throughStream(bytes: Bytes, max: number, format: CompressionFormat): Promise<Bytes> {
  const reader = new Blob([bytes]).stream().pipeThrough(new DecompressionStream(format)).getReader();
  try {
    return await readStream(reader, max, format);
  } finally {
    void discardStream(reader, 0);
  }
}

const gzip: Decompress = (bytes, max) => throughStream(bytes, max, 'gzip');

/** HTTP's "deflate" has a zlib header, which .NET's DeflateStream and PHP's gzdeflate leave out. */
const deflate: Decompress = (bytes, max) => {
  const hasHeader = (bytes[0] & 0x0f) === 8 && (256 * bytes[0] + bytes[1]) % 31 === 0;
  return throughStream(bytes, max, hasHeader ? 'deflate' : 'deflate-raw');
};

/** Few hosts' `DecompressionStream` knows Brotli. */
const brotli: Decompress = (bytes, max) =>
  new Promise((resolve, reject) => {
    // zlib takes only a whole number from 1 to the size of its largest buffer.
    const maxOutputLength = Math.min(Math.ceil(max), 2 ** 31 - 1);
    nodeModule('zlib')!.brotliDecompress(bytes, { maxOutputLength }, (error, output) => {
      if (!error) return resolve(output as Bytes);
      const isTooLarge = (error as { code?: string }).code === 'ERR_BUFFER_TOO_LARGE';
      reject(isTooLarge ? tooLarge(max) : new Refusal('invalid_body', { format: 'br' }));
    });
  });

/** Undoes the codings that a Content-Encoding header lists, the last first. The limit holds after each. */
export async function decompress(body: Bytes, header: string, max: number): Promise<Bytes> {
  const known = new Map(Object.entries({ gzip, deflate, ...(nodeModule('zlib') && { br: brotli }) }));
  const steps = header
    .split(',')
    .map((coding) => coding.trim().toLowerCase())
    .filter((coding) => coding !== '' && coding !== 'identity')
    .map((coding) => known.get(coding === 'x-gzip' ? 'gzip' : coding));
  if (steps.length > MOST_CODINGS || !steps.every((step) => step !== undefined))
    throw new Refusal('unsupported_media_type', { types: ['identity', ...known.keys()] });
  let bytes = body;
  for (const step of steps.reverse()) if (bytes.length > 0) bytes = await step(bytes, max);
  return bytes;
}

import { Refusal } from '../refusal.js';
import { Collector, type Bytes } from './collector.js';

export type Reader = ReadableStreamDefaultReader<Bytes>;

/** The bytes of a stream, or a `Refusal`. `format` is what the sender is told to send if the stream breaks. */
export async function readStream(reader: Reader, max: number, format: string): Promise<Bytes> {
  const collector = new Collector(max);
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) collector.add(next.value);
  } catch (error) {
    // The sender broke off, or sent compressed data that is not.
    throw error instanceof Refusal ? error : new Refusal('invalid_body', { format });
  }
  return collector.bytes;
}

/** Reads and drops up to `most` bytes, and then cancels the stream. It never rejects. */
export async function discardStream(reader: Reader, most: number): Promise<void> {
  try {
    for (let left = most; left > 0;) {
      const next = await reader.read();
      if (next.done) return;
      left -= next.value.length;
    }
    await reader.cancel();
  } catch {
    // The stream broke, so there is nothing left to drop.
  }
}

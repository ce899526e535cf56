import { Refusal } from '../refusal.js';

export type Bytes = Uint8Array<ArrayBuffer>;

export const NO_BYTES: Bytes = new Uint8Array(0);

export const tooLarge = (max: number): Refusal => new Refusal('body_too_large', { max });

/** Joins the chunks of a body, for as long as they stay within a limit. */
export class Collector {
  #bytes = NO_BYTES;
  #size = 0;

  constructor(readonly max: number) {}

  add(chunk: Bytes): void {
    const size = this.#size + chunk.length;
    if (size > this.max) throw tooLarge(this.max);
    // Most bodies are one chunk, which needs no copy.
    if (this.#size === 0) this.#bytes = chunk;
    else {
      // The others are copied as they come: a sender of single bytes would otherwise cost an object for each.
      if (size > this.#bytes.length) {
        const larger = new Uint8Array(Math.min(Math.max(size, 2 * this.#size), this.max));
        larger.set(this.#bytes);
        this.#bytes = larger;
      }
      this.#bytes.set(chunk, this.#size);
    }
    this.#size = size;
  }

  get bytes(): Bytes {
    return this.#size === this.#bytes.length ? this.#bytes : this.#bytes.subarray(0, this.#size);
  }
}

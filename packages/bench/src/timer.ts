import { VARIETY } from './inputs.js';

/** Gives nanoseconds a call, over about this many milliseconds. */
export type Timer = (milliseconds: number) => Promise<number>;

/** Times a loop that makes `count` calls. Batches grow until reading the clock costs nothing beside them. */
export function timerOf(loop: (count: number) => void | Promise<void>): Timer {
  let batch = VARIETY;
  return async (milliseconds) => {
    const start = performance.now();
    let calls = 0;
    do {
      const before = performance.now();
      await loop(batch);
      calls += batch;
      if (performance.now() - before < 1) batch *= 2;
    } while (performance.now() - start < milliseconds);
    return ((performance.now() - start) * 1e6) / calls;
  };
}

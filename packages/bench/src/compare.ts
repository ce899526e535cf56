import assert from 'node:assert/strict';
import { fork, type ChildProcess } from 'node:child_process';
import { WORKLOADS } from './workloads.js';

const ROUNDS = 100;
const SLICE_MILLISECONDS = 12;

/** The time that a tenth of the rounds beat. Other work on the machine only ever adds time, and can double a median. */
export const undisturbed = (times: readonly number[]): number =>
  [...times].sort((a, b) => a - b)[Math.floor(times.length / 10)];

function reply<T>(worker: ChildProcess): Promise<T> {
  return new Promise((resolve, reject) => {
    const died = (): void => reject(new Error(`${worker.spawnargs.slice(-2).join(' ')} ended early.`));
    worker.once('exit', died).once('message', (message) => (worker.off('exit', died), resolve(message as T)));
  });
}

/** One timed entry: a library on a workload. */
export type Entry = [label: string, workload: string, library: string];

/** Nanoseconds a call, from interleaved rounds, once the libraries are seen to give the same results. */
export async function compare(entries: readonly Entry[]): Promise<Map<string, number>> {
  const workers: ChildProcess[] = [];
  const expected = new Map<string, unknown>();
  try {
    for (const [label, workload, library] of entries) {
      workers.push(
        fork(new URL('worker.js', import.meta.url), [workload, library], {
          execArgv: WORKLOADS[workload].nodeFlags ?? [],
        }),
      );
      const { results, refuses, strips } = await reply<{ results: string; refuses: boolean; strips: boolean }>(
        workers.at(-1)!,
      );
      assert.ok(refuses, `${label} accepts invalid input.`);
      // Ajv converts nothing, so of a webhook it can only give a verdict.
      if (library === 'ajv' && workload === 'webhooks')
        assert.ok((JSON.parse(results) as unknown[]).every(Boolean), 'Ajv refuses a payload.');
      else {
        assert.ok(strips, `${label} lets an undeclared key through.`);
        if (!expected.has(workload)) expected.set(workload, JSON.parse(results));
        assert.deepEqual(JSON.parse(results), expected.get(workload), `${label} gives other results.`);
      }
    }
    const times = entries.map((): number[] => []);
    for (let round = 0; round < ROUNDS; round++) {
      for (const [index, worker] of workers.entries()) {
        worker.send(SLICE_MILLISECONDS);
        times[index].push(await reply<number>(worker));
      }
    }
    return new Map(entries.map(([label], index) => [label, undisturbed(times[index])]));
  } finally {
    for (const worker of workers) worker.kill();
  }
}

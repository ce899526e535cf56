import assert from 'node:assert/strict';
import { fork, type ChildProcess } from 'node:child_process';
import { ask, interleave, reply } from './rounds.js';
import { roundCount } from './settings.js';
import { WORKLOADS } from './workloads.js';

const ROUNDS = roundCount(100);
const SLICE_MILLISECONDS = 12;

/** One timed entry: a library on a workload. With `checkout`, tamis is the build in that folder. */
export type Entry = [label: string, workload: string, library: string, checkout?: string];

/** Nanoseconds a call, from interleaved rounds, once the libraries are seen to give the same results. */
export async function compare(entries: readonly Entry[]): Promise<Map<string, number>> {
  const workers: ChildProcess[] = [];
  const expected = new Map<string, unknown>();
  try {
    for (const [label, workload, library, checkout = ''] of entries) {
      workers.push(
        fork(new URL('worker.js', import.meta.url), [workload, library, checkout], {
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
    const timers = workers.map((worker) => () => ask<number>(worker, SLICE_MILLISECONDS));
    const times = await interleave(timers, ROUNDS);
    return new Map(entries.map(([label], index) => [label, times[index]]));
  } finally {
    for (const worker of workers) worker.kill();
  }
}

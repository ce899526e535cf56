// One feature in a process of its own, or with no name the plain order. It checks its results, then times when asked.
import assert from 'node:assert/strict';
import { REQUESTS, VARIETY } from '../inputs.js';
import { timerOf } from '../timer.js';
import { checkRefusal, checkResults, inputsOf } from './checks.js';
import type { Cliff } from './cliff.js';
import { FEATURES } from './features/index.js';
import { readerOf } from './order.js';

/** What a worker is asked: to time the order or the feature's own work, or to check its results again. */
export type Question = { time: 'order' | 'work'; milliseconds: number } | { check: true };

/** A worker's first message. */
export interface Ready {
  hasWork: boolean;
}

const [name] = process.argv.slice(2);
const cliff: Cliff = name ? FEATURES[name]() : {};
const { work, key = 'extra' } = cliff;
const read = readerOf(cliff);
const inputs = inputsOf(cliff);

/** Results stay alive here, so that no engine can skip building them. */
const kept = new Array<unknown>(VARIETY).fill(undefined);
const worked = inputs.map(({ lines }) => new Array<unknown>(lines.length).fill(undefined));

function run(count: number): void {
  for (let i = 0; i < count; i++) kept[i % VARIETY] = read(inputs[i % VARIETY], REQUESTS[i % VARIETY]);
}

async function runAwaiting(count: number): Promise<void> {
  for (let i = 0; i < count; i++) kept[i % VARIETY] = await read(inputs[i % VARIETY], REQUESTS[i % VARIETY]);
}

/** Taken out of the lines beforehand, so that finding the input does not count as the feature's own work. */
const extras = inputs.map(({ lines }) => lines.map((line) => line[key] as never));

function workOn(index: number): unknown[] {
  const { lines } = inputs[index];
  const results = worked[index];
  for (let i = 0; i < lines.length; i++) results[i] = work!(extras[index][i], lines[i] as never, REQUESTS[index]);
  return results;
}

function runWork(count: number): void {
  for (let i = 0; i < count; i++) workOn(i % VARIETY);
}

/** An async call must await each promise of its lines, and be awaited itself. */
async function runWorkAwaiting(count: number): Promise<void> {
  for (let i = 0; i < count; i++) {
    if (work) for (const result of workOn(i % VARIETY)) if (result instanceof Promise) await result;
    await undefined;
  }
}

const timers = {
  order: timerOf(cliff.async ? runAwaiting : run),
  work: timerOf(cliff.async ? runWorkAwaiting : runWork),
};
const hasWork = work !== undefined || cliff.async === true;

async function check(): Promise<void> {
  await checkRefusal(cliff, (input) => read(input, REQUESTS[0]));
  await timers.order(0);
  checkResults(cliff, kept);
}

await check();
await timers.order(250);
checkResults(cliff, kept);
if (hasWork) await timers.work(50);
if (work) assert.ok(!worked.flat().includes(false), 'The own work refuses an input that the feature accepts.');

process.send!({ hasWork } satisfies Ready);
process.on('message', async (question: Question) =>
  process.send!('time' in question ? await timers[question.time](question.milliseconds) : (await check(), true)),
);

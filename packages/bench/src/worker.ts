// One library on one workload, in a process of its own. It reports its results, then times a slice whenever asked.
import { register } from 'node:module';
import { REQUESTS, VARIETY } from './inputs.js';
import type { Call, Jobs } from './job.js';
import { timerOf } from './timer.js';
import { WORKLOADS } from './workloads.js';

const [name, library, checkout] = process.argv.slice(2);
if (checkout) register('./baseline-hooks.js', import.meta.url, { data: checkout });

const workload = WORKLOADS[name];
const folder = workload.folder ? `libraries/${workload.folder}` : 'libraries';
const path = library === 'tamis-standard' ? `./standard/${folder}/tamis.js` : `./${folder}/${library}.js`;
const { jobs, prepare } = (await import(path)) as { jobs: Jobs; prepare?: Call };
const call = jobs[workload.job]!();
const inputs = workload
  .inputs()
  .map((input) => (workload.job === 'serialize' ? prepare!(input as never, REQUESTS[0]) : input)) as never[];

/** Results stay alive here, so that no engine can skip building them. */
const kept = new Array<unknown>(VARIETY).fill(undefined);

function run(count: number): void {
  for (let i = 0; i < count; i++) kept[i % VARIETY] = call(inputs[i % VARIETY], REQUESTS[i % VARIETY]);
}

async function runAwaiting(count: number): Promise<void> {
  for (let i = 0; i < count; i++) kept[i % VARIETY] = await call(inputs[i % VARIETY], REQUESTS[i % VARIETY]);
}

async function outcome(input: unknown): Promise<unknown> {
  try {
    return await call(input as never, REQUESTS[0]);
  } catch {
    return undefined;
  }
}

const measure = timerOf(call(inputs[0], REQUESTS[0]) instanceof Promise ? runAwaiting : run);

await measure(500);
const first: unknown = inputs[0];
const refusals: unknown[] = [];
for (const input of workload.invalid ?? []) refusals.push(await outcome(input));
process.send!({
  results: JSON.stringify(workload.job === 'errors' ? kept.map((messages) => (messages as string[]).length) : kept),
  refuses: refusals.every((result) => result === undefined),
  strips:
    typeof first !== 'object' ||
    workload.job === 'serialize' ||
    !JSON.stringify((await outcome({ ...first, undeclared: 1 })) ?? '').includes('undeclared'),
});
process.on('message', (milliseconds: number) => void measure(milliseconds).then((time) => process.send!(time)));

import { fork, type ChildProcess } from 'node:child_process';
import { t } from 'tamis';
import { ask, interleave, reply } from '../rounds.js';
import { CLIFFS, refuse, roundCount } from '../settings.js';
import { FEATURES } from './features/index.js';
import type { Question, Ready } from './worker.js';

const ROUNDS = roundCount(20);
const SLICE_MILLISECONDS = 5;

/** A feature that takes more than this many times the plain order, beyond its own work, is a cliff. */
const STEEP = 2;

const start = (...name: string[]): ChildProcess => fork(new URL('worker.js', import.meta.url), name);

const timer = (worker: ChildProcess, time: 'order' | 'work') => (): Promise<number> =>
  ask(worker, { time, milliseconds: SLICE_MILLISECONDS } satisfies Question);

/** Nanoseconds for the plain order, the order with the feature, and the feature's own work if it has any. */
async function measure(name: string, plain: ChildProcess): Promise<[number, number, number?]> {
  const worker = start(name);
  try {
    const { hasWork } = await reply<Ready>(worker);
    const timers = [timer(plain, 'order'), timer(worker, 'order'), ...(hasWork ? [timer(worker, 'work')] : [])];
    const [plainTime, time, work] = await interleave(timers, ROUNDS);
    // The first refusal came before the order was compiled.
    await ask(worker, { check: true } satisfies Question);
    return [plainTime, time, work];
  } finally {
    worker.kill();
  }
}

/** Prints the time of each feature against the plain order. */
export async function cliffs(): Promise<void> {
  const all = Object.keys(FEATURES);
  const names = all.filter((name) => CLIFFS?.test(name) ?? true);
  if (names.length === 0) refuse(`CLIFFS matches no feature. Choose from:\n  ${all.join('\n  ')}`);
  const width = Math.max(...names.map((name) => name.length));
  const row = (name: string, ...cells: string[]): void =>
    console.log(`  ${name.padEnd(width)}${cells.map((cell) => cell.padStart(13)).join('')}`);

  console.log('\ncliffs: each feature alone on every line, as times the plain order');
  row('', 'plain, ns', 'feature, ns', 'own work, ns', 'times plain', 'beyond own');
  let steep = 0;
  const plain = start();
  try {
    await reply(plain);
    for (const name of names) {
      const times = await measure(name, plain).catch((error: Error) => error);
      if (times instanceof Error) {
        row(name, 'FAILED');
        process.exitCode = 1;
        continue;
      }
      const [plainTime, time, work] = times;
      const beyond = (time - (work ?? 0)) / plainTime;
      const figures = [plainTime.toFixed(0), time.toFixed(0), work?.toFixed(0) ?? '', (time / plainTime).toFixed(2)];
      row(name, ...figures, beyond.toFixed(2), ...(beyond > STEEP ? ['cliff'] : []));
      if (beyond > STEEP) steep++;
    }
  } finally {
    plain.kill();
  }
  console.log(`  ${steep} of ${names.length} take more than ${STEEP} times the plain order beyond their own work`);
  const untimed = Object.keys(t).filter((type) => !all.some((name) => name.split(',')[0] === `t.${type}`));
  if (untimed.length > 0) console.log(`  no entry yet for: ${untimed.map((type) => `t.${type}`).join(', ')}`);
}

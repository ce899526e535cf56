import type { ChildProcess } from 'node:child_process';

/** The time that a tenth of the rounds beat. Other work on the machine only ever adds time, and can double a median. */
export const undisturbed = (times: readonly number[]): number =>
  [...times].sort((a, b) => a - b)[Math.floor(times.length / 10)];

/** The next message from a worker. */
export function reply<T>(worker: ChildProcess): Promise<T> {
  return new Promise((resolve, reject) => {
    const died = (): void => reject(new Error(`${worker.spawnargs.slice(1).join(' ')} ended early.`));
    worker.once('exit', died).once('message', (message) => (worker.off('exit', died), resolve(message as T)));
  });
}

/** Sends a worker a message, and gives its answer. */
export function ask<T>(worker: ChildProcess, message: number | object): Promise<T> {
  worker.send(message);
  return reply(worker);
}

/** The undisturbed time of each timer. They take turns, so that a busy spell on the machine falls on all alike. */
export async function interleave(timers: readonly (() => Promise<number>)[], rounds: number): Promise<number[]> {
  const times = timers.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, timer] of timers.entries()) times[index].push(await timer());
  }
  return times.map(undisturbed);
}

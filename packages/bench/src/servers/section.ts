import assert from 'node:assert/strict';
import { fork, type ChildProcess } from 'node:child_process';
import { many, order } from '../inputs.js';
import { interleave, reply } from '../rounds.js';
import { isWanted, roundCount } from '../settings.js';
import { HOST } from './app.js';
import { encode, load } from './load.js';

const MOST_ROUNDS = 24;
const ROUNDS = Math.min(roundCount(MOST_ROUNDS), MOST_ROUNDS);
const SLICE_MILLISECONDS = 250;
const WARM_UP_MILLISECONDS = 3000;

const FRAMEWORKS = {
  nestjs: { title: 'NestJS on Express: TamisModule against ValidationPipe', libraries: ['tamis', 'class-validator'] },
  fastify: { title: "Fastify: fastifyRoute against Fastify's own Ajv", libraries: ['tamis', 'ajv'] },
};

const orders = many(order);

/** Checks that a server gives an order back as it was, drops an undeclared key and refuses an invalid order. */
async function check(label: string, port: number): Promise<void> {
  const post = (path: string, data: object): Promise<Response> =>
    fetch(`http://${HOST}:${port}${path}`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(data),
      signal: AbortSignal.timeout(5000),
    });
  for (const input of orders)
    assert.deepEqual(
      await (await post('/echo', { ...input, undeclared: 1 })).json(),
      input,
      `${label} gives other results.`,
    );
  const { status } = await post('/orders', { ...orders[0], lines: [{ sku: 'AB-1000', quantity: 1000, price: 1 }] });
  assert.ok(status === 400 || status === 422, `${label} answers an invalid order with ${status}.`);
}

/** Requests a second for each library. This process is the load, and each server has one of its own. */
async function rates(framework: string, libraries: readonly string[]): Promise<number[]> {
  const requests = orders.map((input) => encode('/orders', input));
  const running: ChildProcess[] = [];
  try {
    const timers: (() => Promise<number>)[] = [];
    for (const library of libraries) {
      running.push(fork(new URL('server.js', import.meta.url), [framework, library]));
      const port = await reply<number>(running.at(-1)!);
      await check(`${framework} with ${library}`, port);
      await load(port, requests, WARM_UP_MILLISECONDS);
      timers.push(() => load(port, requests, SLICE_MILLISECONDS));
    }
    return (await interleave(timers, ROUNDS)).map((milliseconds) => 1000 / milliseconds);
  } finally {
    for (const server of running) server.kill();
  }
}

/** Prints requests a second for whole servers on loopback, each taking the plain order. */
export async function servers(): Promise<void> {
  for (const [framework, { title, libraries }] of Object.entries(FRAMEWORKS)) {
    const wanted = libraries.filter(isWanted);
    if (wanted.length === 0) continue;
    const found = await rates(framework, wanted);
    const own = found[wanted.indexOf('tamis')] as number | undefined;
    console.log(`\n${title}`);
    for (const [index, library] of wanted.entries()) {
      const ratio = library === 'tamis' || !own ? '' : `   tamis is ${(own / found[index]).toFixed(2)} times as fast`;
      console.log(`  ${library.padEnd(26)}${found[index].toFixed(0).padStart(11)} requests a second${ratio}`);
    }
  }
}

// Type-checks and runs form libraries and a typed client, then builds a Next.js app and calls its server action.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import path from 'node:path';
import { GIVE_UP_AFTER, env, installTarball, run } from './commands.mjs';

const NEXT = 'node_modules/next/dist/bin/next';

/** Each post: the age, the chosen file's name and content, and the action's answer. */
const POSTS = [
  ['30', 'a.txt', 'abc', { age: 30, photo: 'a.txt' }],
  ['30', '', '', { age: 30 }],
  ['30x', '', '', ['invalid_integer']],
];

/** Serves the built app on a free loopback port while `work` runs. */
async function withServer(folder, work) {
  const server = spawn(process.execPath, [NEXT, 'start', '--hostname', '127.0.0.1', '--port', '0'], {
    cwd: folder,
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
    timeout: GIVE_UP_AFTER,
  });
  const ended = once(server, 'exit');
  try {
    const origin = await new Promise((resolve, reject) => {
      let printed = '';
      server.stdout.on('data', (chunk) => {
        printed += chunk;
        const address = /(http:\/\/127\.0\.0\.1:\d+)[^]*Ready/.exec(printed);
        if (address) resolve(address[1]);
      });
      ended.then(() => reject(new Error(`Next.js ended before it was ready.\n${printed}`)), reject);
    });
    await work(origin);
  } finally {
    server.kill('SIGKILL');
    await ended;
  }
}

/** Posts as a browser does, which sends `filename=""` for an untouched input. Node's fetch would leave that out. */
async function post(origin, data, headers) {
  let body = '';
  for (const [name, value] of data) {
    const isText = typeof value === 'string';
    const file = isText ? '' : `; filename="${value.name}"\r\nContent-Type: application/octet-stream`;
    body += `--edge\r\nContent-Disposition: form-data; name="${name}"${file}\r\n\r\n${isText ? value : await value.text()}\r\n`;
  }
  const response = await fetch(origin, {
    method: 'POST',
    headers: { origin, 'content-type': 'multipart/form-data; boundary=edge', ...headers },
    body: `${body}--edge--\r\n`,
  });
  const text = await response.text();
  assert.equal(response.status, 200, text);
  return JSON.parse(decodeURIComponent(/outcome=([^;]*)/.exec(response.headers.get('set-cookie'))[1]));
}

async function callAction(folder, origin) {
  // React's own encoder of an action's arguments, as the page's script uses it.
  const { encodeReply } = createRequire(path.join(folder, 'package.json'))(
    'next/dist/compiled/react-server-dom-turbopack/client.edge',
  );
  const [hiddenField, id] = /\$ACTION_ID_(\w+)/.exec(await (await fetch(origin)).text());
  for (const [age, name, content, expected] of POSTS) {
    const data = new FormData();
    data.set(hiddenField, '');
    data.set('age', age);
    data.set('photo', new File([content], name));
    assert.deepEqual(await post(origin, data), expected);
    assert.deepEqual(await post(origin, await encodeReply([data]), { 'next-action': id }), expected);
  }
}

export async function checkClients({ folder, tarball, step }) {
  installTarball(folder, tarball);
  const node = (...args) => run(folder, process.execPath, ...args);
  await step('the types of three client libraries, with no cast', () =>
    node('node_modules/typescript/bin/tsc', '-p', 'libraries'),
  );
  for (const name of ['react-hook-form', 'tanstack-form', 'trpc']) await step(name, () => node(`libraries/${name}.js`));
  await step('a Next.js server action, called with and without script', async () => {
    node(NEXT, 'build');
    await withServer(folder, (origin) => callAction(folder, origin));
  });
}

// Runs hosts/program.ts on every host, and compares what it reports with hosts/expected.json.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { installTarball, run } from './commands.mjs';

export async function checkHosts({ folder, tarball, step }) {
  installTarball(folder, tarball);
  const expected = JSON.parse(readFileSync(path.join(folder, 'expected.json'), 'utf8'));
  const tool = (name, ...args) => run(folder, path.join(folder, 'node_modules/.bin', name), ...args);
  const check = (title, print) => step(title, () => assert.deepEqual(JSON.parse(print()), expected));
  const bundle = (entry, ...flags) => tool('esbuild', entry, '--bundle', '--format=esm', '--target=es2022', ...flags);

  for (const experimentalDecorators of [true, false]) {
    const dialect = experimentalDecorators ? 'with experimentalDecorators' : 'with standard decorators';
    const config = (compilerOptions) => JSON.stringify({ compilerOptions });
    writeFileSync(path.join(folder, 'tsconfig.json'), config({ target: 'es2022', experimentalDecorators }));
    writeFileSync(path.join(folder, 'deno.json'), config({ experimentalDecorators }));

    bundle('print.ts', '--packages=external', '--outfile=print.mjs');
    for (const version of [20, 22, 24]) {
      const node = path.join(folder, `node_modules/node${version}/bin/node`);
      await check(`Node ${version}, ${dialect}`, () => run(folder, node, 'print.mjs'));
    }
    await check(`Bun, ${dialect}`, () => tool('bun', '--no-install', 'print.ts'));
    await check(`Deno, ${dialect}`, () => tool('deno', 'run', '--no-lock', '--cached-only', 'print.ts'));
    await check(`workerd, ${dialect}`, () => {
      // The conditions are those that Wrangler bundles with.
      bundle('worker.ts', '--conditions=workerd,worker,browser', '--outfile=worker.mjs');
      return /^\{.*\}$/m.exec(tool('workerd', 'test', 'workerd.capnp'))?.[0];
    });
    // Vite leaves standard decorators as they are, and Node cannot run them.
    if (experimentalDecorators) await step(`Vitest, ${dialect}`, () => tool('vitest', 'run'));
  }
}

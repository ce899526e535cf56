// Generates types from the OpenAPI documents that tamis writes, and type-checks a program against them.
// openapi-typescript needs TypeScript 5, so it has a project of its own.
import { installTarball, run } from './commands.mjs';

export async function checkOpenApi({ folder, tarball, step }) {
  installTarball(folder, tarball);
  const node = (...args) => run(folder, process.execPath, ...args);
  for (const version of ['3.0', '3.1']) {
    await step(`openapi-typescript on an OpenAPI ${version} document`, () => {
      node('write-document.mjs', version);
      node('node_modules/openapi-typescript/bin/cli.js', 'document.json', '--output', 'generated.ts');
      node('node_modules/typescript/bin/tsc', '--noEmit', '--strict', '--lib', 'es2022', 'client.ts');
    });
  }
}

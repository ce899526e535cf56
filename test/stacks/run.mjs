// Uses the packed library in the stacks that its users have: `node test/stacks/run.mjs [hosts|clients|compilers|openapi...]`.
// Each folder here is a project with pinned versions. It is copied out of the checkout, installed, and checked.
import { cpSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { root } from '../../scripts/packages.mjs';
import { checkClients } from './check-clients.mjs';
import { checkCompilers } from './check-compilers.mjs';
import { checkHosts } from './check-hosts.mjs';
import { checkOpenApi } from './check-openapi.mjs';
import { run } from './commands.mjs';

const CHECKS = { compilers: checkCompilers, hosts: checkHosts, clients: checkClients, openapi: checkOpenApi };
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(CHECKS);
const scratch = realpathSync(mkdtempSync(path.join(tmpdir(), 'tamis-stacks-')));

/** Reports one piece of work. After a failure the others still run, so that one run shows all that is broken. */
async function step(title, work) {
  try {
    await work();
    console.log(`ok: ${title}`);
  } catch (error) {
    console.error(`FAILED: ${title}\n${error.message}`);
    process.exitCode = 1;
  }
}

try {
  // Packing builds first, and ends by printing the file's name.
  const packed = run(root, 'npm', 'pack', '--loglevel=error', '--pack-destination', scratch);
  const tarball = path.join(scratch, packed.split('\n').at(-1));
  for (const name of names) {
    if (!Object.hasOwn(CHECKS, name))
      throw new Error(`There is no stack "${name}". Give ${Object.keys(CHECKS).join(', ')}.`);
    const folder = path.join(scratch, name);
    cpSync(path.join(root, 'test/stacks', name), folder, { recursive: true });
    run(folder, 'npm', 'ci', '--prefer-offline');
    await CHECKS[name]({ folder, tarball, step });
    rmSync(folder, { recursive: true });
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}

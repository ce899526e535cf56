// Installs the package as users do, into empty projects outside the checkout, and uses it there.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { root } from '../../scripts/packages.mjs';

const scratch = mkdtempSync(path.join(tmpdir(), 'tamis-package-'));
// What npm tells a script about this project must not reach the others.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name)),
);
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] }).trim();
const tool = (cwd, name, ...args) => run(cwd, path.join(root, 'node_modules/.bin', name), ...args);

function project(name, ...dependencies) {
  const folder = path.join(scratch, name);
  mkdirSync(folder);
  writeFileSync(path.join(folder, 'package.json'), '{ "private": true }');
  run(folder, 'npm', 'install', '--prefer-offline', '--loglevel=error', ...dependencies);
  cpSync(path.join(root, 'test/package/consumer'), folder, { recursive: true });
  return folder;
}

function use(folder) {
  const compile = (file, ...flags) =>
    tool(folder, 'tsc', file, '--strict', '--target', 'es2022', '--ignoreDeprecations', '6.0', ...flags);
  const legacy = ['--experimentalDecorators', '--emitDecoratorMetadata'];
  cpSync(path.join(folder, 'main.ts'), path.join(folder, 'main.mts'));
  compile('main.ts', '--module', 'esnext', '--moduleResolution', 'bundler', '--noEmit');
  compile('main.ts', '--module', 'commonjs', '--moduleResolution', 'node10', '--esModuleInterop', ...legacy);
  compile('main.mts', '--module', 'nodenext');
  for (const file of ['main.js', 'main.mjs'])
    assert.equal(run(folder, 'node', file), 'Hello Ann 1.50 Füllen Sie dieses Feld aus 422 true');
  tool(folder, 'jest', '--rootDir', folder, '--silent', '--testRegex', 'default\\.check\\.js');
  const loaded = run(
    folder,
    'node',
    '-p',
    "require('tamis'); Object.keys(require.cache).map((file) => /node_modules.([^/\\\\]+)/.exec(file)?.[1]).join()",
  );
  assert.deepEqual([...new Set(loaded.split(','))].sort(), ['reflect-metadata', 'tamis']);
}

function migrate(folder) {
  const command = ['--no-install', 'tamis', 'migrate', 'dto.ts', '--write'];
  const alone = spawnSync('npx', command, { cwd: folder, env, encoding: 'utf8' });
  assert.equal(alone.status, 1);
  assert.match(alone.stderr, /npm install --save-dev typescript/);
  run(
    folder,
    'npm',
    'install',
    '--prefer-offline',
    '--loglevel=error',
    'typescript@5.4',
    'class-validator',
    'class-transformer',
  );
  assert.match(run(folder, 'npx', ...command), /1 class converted, 0 left/);
  run(
    folder,
    'npx',
    '--no-install',
    'tsc',
    'dto.ts',
    '--strict',
    '--skipLibCheck',
    '--target',
    'es2022',
    '--module',
    'commonjs',
    '--experimentalDecorators',
  );
  const read =
    "require('tamis').schemaOf(require('./dto.js').Invitation).deserialize({ email: 'ann@example.org', seats: '2' })";
  const usesCompiler = 'Object.keys(require.cache).some((file) => /typescript|bin\\.js/.test(file))';
  assert.equal(
    run(folder, 'node', '-p', `JSON.stringify([${read}, ${usesCompiler}])`),
    '[{"email":"ann@example.org","seats":2},false]',
  );
}

function step(title, work) {
  work();
  console.log(`ok: ${title}`);
}

try {
  const { name, version } = JSON.parse(readFileSync(path.join(root, 'package.json'), 'utf8'));
  const tarball = path.join(scratch, `${name}-${version}.tgz`);
  run(root, 'npm', 'pack', '--loglevel=error', '--pack-destination', scratch);
  step('publint and attw', () => [
    tool(root, 'publint', 'run', tarball, '--strict'),
    tool(root, 'attw', tarball, '--exclude-entrypoints', 'html/style.css'),
  ]);
  step('the tarball, from CommonJS, ESM and jest, with three kinds of resolution', () =>
    use(project('tarball', tarball)),
  );
  step('the command, without TypeScript and with it', () => migrate(project('migrate', tarball)));
  step('the last commit by a git URL, likewise', () => use(project('git', `git+${pathToFileURL(root).href}`)));
  step('NestJS 12', () => {
    const folder = project(
      'nest',
      tarball,
      ...['common', 'core', 'platform-express', 'swagger'].map((part) => `@nestjs/${part}@12`),
      'rxjs',
      '@types/node@20',
    );
    tool(
      folder,
      'tsc',
      'nest.mts',
      '--strict',
      '--skipLibCheck',
      '--target',
      'es2022',
      '--module',
      'nodenext',
      '--experimentalDecorators',
      '--emitDecoratorMetadata',
    );
    assert.equal(
      run(folder, 'node', 'nest.mjs'),
      '201 {"count":2} 422 application/problem+json; charset=utf-8 ["count"]',
    );
  });
} catch (error) {
  console.error(error.stdout ?? '', error.message);
  process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}

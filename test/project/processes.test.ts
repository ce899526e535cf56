import { execFileSync, spawnSync } from 'node:child_process';
import path from 'node:path';
import { buildSync } from 'esbuild';

const root = path.join(__dirname, '../..');

test('with a small heap, input just past each limit is refused, and input within them is answered', () => {
  const output = execFileSync(process.execPath, ['--max-old-space-size=256', path.join(__dirname, 'small-heap.cjs')], {
    encoding: 'utf8',
  });
  expect(output.trim().split('\n')).toEqual([
    'depth no_variant items issues issues pairs gaps digits body_too_large work',
    'ok ok ok maxBodyValues maxBodyValues maxBodyValues ok warnings ok ok paths',
  ]);
});

test.each(['Pacific/Chatham', 'America/Los_Angeles'])('the tests of dates also pass on a host in %s', (TZ) => {
  const files = ['core/test/dates', 'core/test/validators', 'html/test', 'i18n/test/messages'];
  const { status, stderr } = spawnSync(process.execPath, [require.resolve('jest/bin/jest'), '--runInBand', ...files], {
    cwd: root,
    env: { ...process.env, TZ },
    encoding: 'utf8',
  });
  expect([status, stderr]).toEqual([0, expect.stringContaining('4 passed, 4 total')]);
});

test.each(['throw', 'delete'])('compiled code runs under --disable-proto=%s', (mode) => {
  const program = `const { configure, t } = require('tamis');
    configure({ compile: 'eager' });
    const node = t.object({ a: t.integer().optional() });
    console.log(JSON.stringify([{ a: 1 }, { a: 2 }, Object.create({ a: 3 }), null].map((x) => node.tryDeserialize(x).value)));`;
  const output = execFileSync(process.execPath, [`--disable-proto=${mode}`, '-e', program], { cwd: root });
  expect(JSON.parse(String(output))).toEqual([{ a: 1 }, { a: 2 }, {}, null]);
});

test('binds of any shape leave the heap no larger', () => {
  const output = execFileSync(process.execPath, ['--expose-gc', path.join(__dirname, 'many-binds.cjs')]);
  expect(JSON.parse(String(output))).toEqual([]);
});

test.each(['browser', 'node'] as const)('a bundle for the %s keeps what loading tamis must do', (platform) => {
  const [{ text }] = buildSync({
    stdin: {
      contents: "import { t } from 'tamis'; console.log(t.integer().optional(1).deserialize(''));",
      resolveDir: root,
    },
    bundle: true,
    conditions: ['module'],
    platform,
    write: false,
  }).outputFiles;
  expect(String(execFileSync(process.execPath, { input: text }))).toBe('1\n');
});

test('a contributor can print the code of a schema', () => {
  const script = ['scripts/print-code.mjs', 'test/support/isolation.ts', 'Claim'];
  const output = execFileSync(process.execPath, script, { cwd: root, env: { ...process.env, INIT_CWD: root } });
  expect(String(output)).toContain('return function (input, binding, up, key, run) {');
});

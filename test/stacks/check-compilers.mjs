// Compiles a package that depends on tamis with the oldest, the current and the next TypeScript.
// pnpm installs it, and so hides tamis's own dependencies from it.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { root } from '../../scripts/packages.mjs';
import { attempt, run } from './commands.mjs';

const COMPILERS = { 5.4: 'typescript5', 6: 'typescript6', 7: 'typescript7' };
const TYPE_TESTS = ['classes.ts', 'context.ts', 'nodes.ts', 'same.ts'];

/** The errors that a compiler printed, by line number. */
function errorsByLine(printed) {
  const errors = new Map();
  for (const error of printed.trim().split(/\n(?=\S)/)) {
    const line = Number(/^mistakes\.ts\((\d+),/.exec(error)?.[1]);
    errors.set(line, (errors.get(line) ?? '') + error);
  }
  return errors;
}

function expectCures(library, printed) {
  const errors = errorsByLine(printed);
  const lines = readFileSync(path.join(library, 'mistakes.ts'), 'utf8').split('\n');
  const cures = lines.flatMap((text, index) =>
    text.includes('// says: ') ? [[index + 1, text.split('// says: ')[1]]] : [],
  );
  assert.deepEqual(
    [...errors.keys()],
    cures.map(([line]) => line),
    printed,
  );
  for (const [line, cure] of cures)
    assert.ok(errors.get(line).includes(`"${cure}"`), `Expected "${cure}" in ${errors.get(line)}`);
}

export async function checkCompilers({ folder, tarball, step }) {
  const library = path.join(folder, 'library');
  const store = path.join(folder, 'store');
  run(library, path.join(folder, 'node_modules/.bin/pnpm'), 'add', '--store-dir', store, '--ignore-scripts', tarball);
  for (const file of TYPE_TESTS) {
    const source = readFileSync(path.join(root, 'test/types', file), 'utf8');
    // This package cannot reach decimal.js, and takes its type from tamis.
    writeFileSync(path.join(library, file), source.replace("'decimal.js'", "'tamis'"));
  }

  for (const [version, name] of Object.entries(COMPILERS)) {
    const compile = (launch, files, options) => {
      const compilerOptions = {
        strict: true,
        target: 'es2022',
        module: 'node16',
        lib: ['es2022'],
        types: [],
        outDir: 'dist',
        ...options,
      };
      writeFileSync(path.join(library, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }));
      return launch(library, process.execPath, path.join(folder, 'node_modules', name, 'bin/tsc'), '--pretty', 'false');
    };
    await step(`TypeScript ${version}: the types load with those of Node, and no DOM library`, () =>
      compile(run, ['servers.ts'], { declaration: true, types: ['node'] }),
    );
    for (const experimentalDecorators of [true, false]) {
      const title = `TypeScript ${version}, ${experimentalDecorators ? 'experimentalDecorators' : 'standard decorators'}`;
      await step(`${title}: exports are declared, with no host's types at all`, () => {
        compile(run, ['exports.ts'], { experimentalDecorators, declaration: true });
        compile(run, ['dist/exports.d.ts'], { noEmit: true });
      });
      await step(`${title}: the type tests`, () =>
        compile(run, TYPE_TESTS, {
          experimentalDecorators,
          noEmit: true,
          skipLibCheck: true,
          lib: ['es2022', 'dom', 'dom.iterable'],
        }),
      );
      await step(`${title}: errors say the cure`, () =>
        expectCures(
          library,
          compile(attempt, ['mistakes.ts'], { experimentalDecorators, noEmit: true, skipLibCheck: true }).stdout,
        ),
      );
    }
  }
}

// Builds the shipped packages: `node scripts/build.mjs [package...]`.
// Node and jest get one CommonJS file per entry, which loads fastest; bundlers get ES modules, file by file, which shake best.
import { chmodSync, copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { buildSync } from 'esbuild';
import ts from 'typescript';
import { PACKAGES, root } from './packages.mjs';

/** The ES modules of a package that act when loaded. Some bundlers ask the root's package.json, and some the nearest. */
function sideEffectsOf(name) {
  const folder = `./packages/${name}/dist/esm/`;
  const { sideEffects } = JSON.parse(readFileSync(path.join(root, 'package.json'), 'utf8'));
  const own = sideEffects.filter((file) => file.startsWith(folder)).map((file) => file.replace(folder, './'));
  return own.length > 0 && own;
}

function emitModulesAndTypes(home, { command, entries }) {
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: (problem) => report([problem]) };
  const output = {
    outDir: path.join(home, 'dist/esm'),
    declaration: true,
    declarationDir: path.join(home, 'dist/types'),
    stripInternal: true,
  };
  const { fileNames, options } = ts.getParsedCommandLineOfConfigFile(path.join(home, 'tsconfig.json'), output, host);
  // A command's source ships only as its one file.
  const roots = command ? Object.values(entries).map((entry) => path.join(home, 'src', `${entry}.ts`)) : fileNames;
  const program = ts.createProgram(roots, options);
  report([...ts.getPreEmitDiagnostics(program), ...program.emit().diagnostics]);
}

function emitCommonJs(home, entry) {
  const options = {
    entryPoints: [path.join(home, 'src', `${entry}.ts`)],
    absWorkingDir: root,
    bundle: true,
    packages: 'external',
    platform: 'node',
    target: 'node20',
    write: false,
  };
  const { outputs } = buildSync({ ...options, format: 'esm', metafile: true }).metafile;
  const { text } = buildSync({ ...options, format: 'cjs' }).outputFiles[0];
  const file = path.join(home, 'dist', entry);
  mkdirSync(path.dirname(file), { recursive: true });
  // Most programs never read a decimal, and loading decimal.js takes a third of the whole import.
  writeFileSync(
    `${file}.bundle.js`,
    text.replace(
      'require("decimal.js")',
      '{ get Decimal() { return (this.loaded ??= require("decimal.js").Decimal); } }',
    ),
  );
  // An `import` of CommonJS scans the whole file for its names, so they stand in a short one.
  const lines = Object.values(outputs)[0].exports.map((name) => `exports.${name} = bundle.${name};`);
  writeFileSync(
    `${file}.js`,
    [
      "'use strict';",
      `const bundle = require('./${path.basename(entry)}.bundle.js');`,
      "Object.defineProperty(exports, '__esModule', { value: true });",
      ...lines,
      '',
    ].join('\n'),
  );
}

/** A command is one executable file, apart from the entries, so that they load none of it. */
function emitCommand(home, entry) {
  const outfile = path.join(home, 'dist', `${entry}.js`);
  buildSync({
    entryPoints: [path.join(home, 'src', `${entry}.ts`)],
    outfile,
    absWorkingDir: root,
    bundle: true,
    packages: 'external',
    platform: 'node',
    target: 'node20',
    format: 'cjs',
  });
  chmodSync(outfile, 0o755);
}

function report(problems) {
  if (problems.length === 0) return;
  console.error(
    ts.formatDiagnostics(problems, {
      getCanonicalFileName: String,
      getCurrentDirectory: () => root,
      getNewLine: () => '\n',
    }),
  );
  process.exit(1);
}

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PACKAGES);
for (const name of names) {
  const home = path.join(root, 'packages', name);
  rmSync(path.join(home, 'dist'), { recursive: true, force: true });
  mkdirSync(path.join(home, 'dist/esm'), { recursive: true });
  emitModulesAndTypes(home, PACKAGES[name]);
  writeFileSync(
    path.join(home, 'dist/esm/package.json'),
    JSON.stringify({ type: 'module', sideEffects: sideEffectsOf(name) }),
  );
  for (const entry of Object.values(PACKAGES[name].entries)) emitCommonJs(home, entry);
  if (PACKAGES[name].command) emitCommand(home, PACKAGES[name].command);
  for (const asset of PACKAGES[name].assets ?? []) copyFileSync(path.join(home, asset), path.join(home, 'dist', asset));
}

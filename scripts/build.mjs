// Builds the shipped packages: `node scripts/build.mjs [package...]`.
// Node and jest get one CommonJS file per entry, which loads fastest; bundlers get ES modules, file by file, which shake best.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { buildSync } from 'esbuild';
import ts from 'typescript';
import { PACKAGES, root } from './packages.mjs';

const SIDE_EFFECTS = { core: ['./index.js', './classes/metadata.js', './compiler/by-default.js'] };

function emitModulesAndTypes(home) {
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: (problem) => report([problem]) };
  const output = {
    outDir: path.join(home, 'dist/esm'),
    declaration: true,
    declarationDir: path.join(home, 'dist/types'),
    stripInternal: true,
  };
  const { fileNames, options } = ts.getParsedCommandLineOfConfigFile(path.join(home, 'tsconfig.json'), output, host);
  const program = ts.createProgram(fileNames, options);
  report([...ts.getPreEmitDiagnostics(program), ...program.emit().diagnostics]);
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
  emitModulesAndTypes(home);
  writeFileSync(
    path.join(home, 'dist/esm/package.json'),
    JSON.stringify({ type: 'module', sideEffects: SIDE_EFFECTS[name] ?? false }),
  );
  buildSync({
    entryPoints: Object.values(PACKAGES[name].entries).map((entry) => path.join(home, 'src', `${entry}.ts`)),
    outdir: path.join(home, 'dist'),
    outbase: path.join(home, 'src'),
    absWorkingDir: root,
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'cjs',
    target: 'node20',
    logLevel: 'warning',
  });
}

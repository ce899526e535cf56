// Writes docs/api.md from the TSDoc comments of the built packages. `--check` only compares.
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { format, resolveConfig } from 'prettier';
import ts from 'typescript';
import { PACKAGES, root } from './packages.mjs';

/** The compiler drops a comment on `export * as`, and `Decimal` is declared by decimal.js. */
const UNCOMMENTED = {
  t: 'The built-in [types](types.md).',
  v: 'The built-in [validators](validators.md).',
  p: 'The built-in [preparers](validators.md#preparers).',
  Decimal: 'The exact number of decimal.js, which `t.decimal` and `t.money` give.',
};

const entries = Object.entries(PACKAGES).flatMap(([name, { entries }]) =>
  Object.entries(entries).map(([specifier, entry]) => ({
    specifier,
    file: path.join(root, 'packages', name, 'dist/types', `${entry}.d.ts`),
  })),
);
const program = ts.createProgram(
  entries.map(({ file }) => file),
  { module: ts.ModuleKind.Preserve, types: [] },
);
const checker = program.getTypeChecker();

function kindOf(symbol) {
  if (symbol.flags & ts.SymbolFlags.ValueModule && !(symbol.flags & ts.SymbolFlags.Class)) return 'namespace';
  if (!(symbol.flags & ts.SymbolFlags.Value)) return 'type';
  if (symbol.flags & ts.SymbolFlags.Class) return 'class';
  return checker.getTypeOfSymbol(symbol).getCallSignatures().length > 0 ? 'function' : 'constant';
}

function rowsOf(module, prefix = '') {
  const exported = checker.getExportsOfModule(module).sort((a, b) => a.name.localeCompare(b.name, 'en'));
  return exported.flatMap((alias) => {
    const symbol = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
    const name = prefix + alias.name;
    const comment = ts.displayPartsToString(symbol.getDocumentationComment(checker)) || UNCOMMENTED[name];
    if (!comment) throw new Error(`The export ${name} has no TSDoc comment. Give it a sentence.`);
    const summary = comment.split('\n\n')[0].replace(/\s+/g, ' ').replaceAll('|', '\\|');
    const members = symbol.declarations.some(ts.isSourceFile) ? rowsOf(symbol, `${name}.`) : [];
    return [`| \`${name}\` | ${kindOf(symbol)} | ${summary} |`, ...members];
  });
}

const sections = entries.map(({ specifier, file }) => {
  const rows = rowsOf(checker.getSymbolAtLocation(program.getSourceFile(file)));
  return [`## ${specifier}`, '', '| Export | Kind | Meaning |', '|---|---|---|', ...rows].join('\n');
});
const opening =
  '# API reference\n\nEvery export, by import path. This page is generated from the TSDoc comments, so edit those. The full signatures are in [api/](../api).';

const page = path.join(root, 'docs/api.md');
const text = await format([opening, ...sections].join('\n\n'), { ...(await resolveConfig(page)), filepath: page });
if (!process.argv.includes('--check')) writeFileSync(page, text);
else if (readFileSync(page, 'utf8') !== text) {
  console.error('docs/api.md differs from the TSDoc comments. Run: npm run docs');
  process.exitCode = 1;
}

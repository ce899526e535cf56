// Prints the code that is generated for a schema: `npm run code -- FILE [EXPORT] [CONTEXT]`, after a build.
// FILE is a module that exports a node or a class. CONTEXT is JSON that it can be bound to; the code is the same for any.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { compileFunction } from 'node:vm';
import { build } from 'esbuild';
import { format } from 'prettier';
import ts from 'typescript';

const [file, name, context = '{}'] = process.argv.slice(2);
if (!file) {
  console.error('Name a module that exports a schema: npm run code -- FILE [EXPORT] [CONTEXT]');
  process.exit(1);
}

const require = createRequire(import.meta.url);
const { SchemaNode, configure, isSchemaClass, schemaOf } = require('tamis');
// esbuild emits no design:type, so TypeScript itself compiles the decorators.
const compilerOptions = { target: 'es2022', experimentalDecorators: true, emitDecoratorMetadata: true };
const transpile = (source) => ({
  contents: ts.transpileModule(readFileSync(source.path, 'utf8'), { compilerOptions }).outputText,
});
const { outputFiles } = await build({
  entryPoints: [path.resolve(process.env.INIT_CWD ?? '.', file)],
  bundle: true,
  packages: 'external',
  platform: 'node',
  plugins: [{ name: 'typescript', setup: (bundler) => bundler.onLoad({ filter: /\.ts$/ }, transpile) }],
  write: false,
});
const module = { exports: {} };
compileFunction(outputFiles[0].text, ['require', 'module', 'exports'])(require, module, module.exports);

const schemas = Object.entries(module.exports).filter(
  ([, value]) => value instanceof SchemaNode || isSchemaClass(value),
);
const [, schema] = schemas.find(([key]) => name === undefined || key === name) ?? [];
if (!schema) {
  console.error(`${file} exports no such schema. It has: ${schemas.map(([key]) => key).join(', ') || 'none'}.`);
  process.exit(1);
}

const sources = [];
globalThis.Function = new Proxy(Function, {
  construct(target, parts) {
    if (parts[0] === 'constants') sources.push(parts[1]);
    return new target(...parts);
  },
});
configure({ compile: 'eager' });
schemaOf(schema).tryDeserialize(undefined, { context: JSON.parse(context) });

if (sources.length === 0) console.log('// Only the walker reads this node. Its children get code of their own.');
for (const source of sources) console.log(await format(source, { parser: 'babel', printWidth: 120 }));

import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { plainToInstance } from 'class-transformer';
import { validateSync } from 'class-validator';
import { schemaOf } from 'tamis';
import ts from 'typescript';
import { migrate, type MigrateOptions } from '../src/conversion/migrate.js';

const folders: string[] = [];
afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true })));

export function folderWith(files: Record<string, string | Buffer>): string {
  const folder = mkdtempSync(path.join(tmpdir(), 'tamis-migrate-'));
  folders.push(folder);
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), text);
  }
  return folder;
}

/** The report on some files, and the text of each afterwards. */
export function convert(files: Record<string, string>, options?: MigrateOptions) {
  const folder = folderWith(files);
  const { report, texts } = migrate([folder], options);
  const textOf = (name: string) =>
    [...texts].find(([file]) => file.endsWith(`${path.basename(folder)}/${name}`))?.[1].text ??
    readFileSync(path.join(folder, name), 'utf8');
  return { ...report, texts: Object.fromEntries(Object.keys(files).map((name) => [name, textOf(name)])) };
}

/** Imports whatever `code` uses of the libraries. */
export function withImports(code: string): string {
  const lines = ['class-validator', 'class-transformer', '@nestjs/mapped-types'].map((module) => {
    const used = Object.keys(jest.requireActual(module)).filter((name) =>
      new RegExp(`(?<![.\\w])${name}[(<]`).test(code),
    );
    return used.length > 0 ? `import { ${used.join(', ')} } from '${module}';\n` : '';
  });
  return lines.join('') + code;
}

export function evaluate(source: string): Record<string, any> {
  const compilerOptions = {
    module: ts.ModuleKind.CommonJS,
    target: ts.ScriptTarget.ES2021,
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
  };
  const exports = {};
  new Function('require', 'exports', ts.transpileModule(source, { compilerOptions }).outputText)(
    jest.requireActual,
    exports,
  );
  return exports;
}

/** What `tsc --strict` says of a file in this project. */
export function typeErrors(source: string): string {
  const file = path.join(__dirname, 'converted.ts');
  const options = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    experimentalDecorators: true,
    useDefineForClassFields: false,
    types: [],
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Preserve,
  };
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (name) => (path.resolve(name) === file ? source : readFile(name));
  const program = ts.createProgram([file], options, host);
  const root = program.getSourceFile(file)!;
  return [...program.getSyntacticDiagnostics(root), ...program.getSemanticDiagnostics(root)]
    .map(
      ({ start, messageText }) =>
        `${source.slice(start).split('\n')[0]}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
    )
    .join('\n');
}

const asJson = (value: unknown) => JSON.parse(JSON.stringify(value));

/** The value that ValidationPipe would give, or undefined. A transform that throws accepts nothing. */
export function original(cls: any, input: unknown, enableImplicitConversion = false): unknown {
  try {
    const value = plainToInstance(cls, asJson(input), { enableImplicitConversion });
    return validateSync(value, { whitelist: true }).length === 0 ? asJson(value) : undefined;
  } catch (error) {
    if ((error as Error).name !== 'TypeError') throw error;
    return undefined;
  }
}

export function converted(cls: any, input: unknown): unknown {
  const result = schemaOf(cls).tryDeserialize(asJson(input));
  return result.ok ? asJson(result.value) : undefined;
}

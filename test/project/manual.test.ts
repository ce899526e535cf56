// The TypeScript blocks of one page make one module. It must compile, and each `// => result` in it must hold.
import { readFileSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { englishMessages, p, t, v } from 'tamis';
import ts from 'typescript';

const root = path.join(__dirname, '../..');
const pages = [
  'README.md',
  ...readdirSync(path.join(root, 'docs')).flatMap((file) => (file.endsWith('.md') ? `docs/${file}` : [])),
];
const textOf = (page: string) => readFileSync(path.join(root, page), 'utf8');
const codeOf = (page: string) => [...textOf(page).matchAll(/^```ts\n(.*?)^```/gms)].map(([, code]) => code).join('\n');
const options = {
  target: ts.ScriptTarget.ES2022,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
  esModuleInterop: true,
};

test('every block compiles', () => {
  const sources = new Map(pages.map((page) => [path.join(root, `${page}.ts`), `${codeOf(page)}\nexport {};`]));
  const settings = {
    ...options,
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    module: ts.ModuleKind.Preserve,
    types: ['node'],
  };
  const host = ts.createCompilerHost(settings);
  const { readFile } = host;
  host.readFile = (file) => sources.get(file) ?? readFile(file);
  expect(
    ts.formatDiagnostics(ts.getPreEmitDiagnostics(ts.createProgram([...sources.keys()], settings, host)), host),
  ).toBe('');
});

function withAssertions(code: string): string {
  const source = ts.createSourceFile('page.ts', code, ts.ScriptTarget.ES2022, true);
  const checked = (statement: ts.Statement) => {
    const shown = /^\s*\/\/ => (.*)/.exec(code.slice(statement.end));
    return shown && ts.isExpressionStatement(statement)
      ? `expect(${statement.expression.getText()}).toEqual(${shown[1]});`
      : statement.getText();
  };
  return source.statements.map(checked).join('\n');
}

test.each(pages.filter((page) => codeOf(page).includes('// =>')))('%s gives the results it shows', async (page) => {
  expect.assertions(codeOf(page).split('// =>').length - 1);
  const { outputText } = ts.transpileModule(withAssertions(codeOf(page)), {
    compilerOptions: { ...options, module: ts.ModuleKind.CommonJS },
  });
  await new Function('require', 'exports', 'expect', `return (async () => { ${outputText} })();`)(require, {}, expect);
});

test('the reference names every type, validator, preparer and issue code, and the README every page', () => {
  const lacking = (page: string, names: string[]) => names.filter((name) => !textOf(page).includes(name));
  const members = (prefix: string, space: object) => Object.keys(space).map((name) => `${prefix}.${name}(`);
  const codes = Object.keys(englishMessages).filter(
    (key, _, all) => !all.some((code) => key.startsWith(`${code}_`)) && !key.startsWith('too_'),
  );
  expect([
    lacking('docs/types.md', members('t', t)),
    lacking('docs/validators.md', [...members('v', v), ...members('p', p)]),
    lacking(
      'docs/issues.md',
      codes.map((code) => `\`${code}\``),
    ),
    lacking('README.md', pages.slice(1)),
  ]).toEqual([[], [], [], []]);
});

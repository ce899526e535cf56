import { chmodSync, readFileSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { run } from '../src/command/run.js';
import { folderWith } from './support.js';

const DTO = "import { IsString } from 'class-validator';\n\nexport class Café {\n  @IsString()\n  name: string;\n}\n";
const CONVERTED =
  "import { Field, Options, t } from 'tamis';\n\n@Options({ strict: true })\nexport class Café {\n  @Field(t.string())\n  name!: string;\n}\n";

async function tamis(...args: string[]) {
  const result = { out: '', error: '' };
  const code = await run(args, { out: (text) => (result.out += text), error: (text) => (result.error += text) });
  return { ...result, code };
}

test.each([
  [[], 2, 'Give a command'],
  [['convert'], 2, 'no command "convert"'],
  [['migrate'], 2, 'Give the files'],
  [['migrate', '.', '--force'], 2, '--force'],
  [['migrate', '.', '--implicit-conversion', '--no-implicit-conversion'], 2, 'not both'],
  [['migrate', 'nowhere'], 1, 'no file or folder nowhere'],
  [['migrate', path.join(__dirname, '../package.json')], 1, 'no TypeScript source'],
  [['migrate', '--help'], 0, 'Usage'],
])('%j exits with %d, saying %j', async (args, code, text) => {
  expect(await tamis(...args)).toMatchObject({ code, [code === 0 ? 'out' : 'error']: expect.stringContaining(text) });
});

test('nothing is written without --write, and no code is run', async () => {
  const text = `${DTO}throw new Error('ran');`;
  const folder = folderWith({ 'a.ts': text, 'b.ts': DTO, 'node_modules/c.ts': DTO, 'd.d.ts': DTO });
  expect((await tamis('migrate', folder)).out).toContain('2 classes can be converted, 0 left.\nNothing was written');
  expect(readFileSync(path.join(folder, 'a.ts'), 'utf8')).toBe(text);
});

test('line ends, byte-order marks, encodings and modes are kept, and a second run changes nothing', async () => {
  const forms: Record<string, (text: string) => Buffer> = {
    'plain.ts': (text) => Buffer.from(text),
    'windows.ts': (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`),
    'little.ts': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
    'deep/big.mts': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  };
  const folder = folderWith(Object.fromEntries(Object.entries(forms).map(([name, save]) => [name, save(DTO)])));
  chmodSync(path.join(folder, 'plain.ts'), 0o600);
  expect((await tamis('migrate', folder, '--write')).out).toContain('4 classes converted');
  expect((await tamis('migrate', folder, '--write')).out).toContain('No class');
  for (const [name, save] of Object.entries(forms))
    expect(readFileSync(path.join(folder, name)).toString('latin1')).toBe(save(CONVERTED).toString('latin1'));
  expect(statSync(path.join(folder, 'plain.ts')).mode & 0o777).toBe(0o600);
  expect(readdirSync(folder)).toHaveLength(4);
});

test('a file that does not parse or decode is skipped, and so is a class whose base is out of reach', async () => {
  const folder = folderWith({
    'src/broken.ts': `${DTO}class {{`,
    'src/latin.ts': Buffer.from(`// é\n${DTO.replace('é', 'e')}`, 'latin1'),
    'src/sub.ts': "import { Café } from '../base';\nexport class Sub extends Café {}",
    'base.ts': DTO,
  });
  const { converted, left } = JSON.parse((await tamis('migrate', path.join(folder, 'src'), '--write', '--json')).out);
  expect(converted).toEqual([]);
  expect(left.map(({ reason }: any) => reason).join()).toMatch(/does not parse.*not in UTF-8.*outside the given paths/);
  expect((await tamis('migrate', path.join(folder, 'src/broken.ts'), '--no-implicit-conversion')).out).toMatch(
    /broken.ts:7\n.*1 of the files skipped/s,
  );
});

test('a large tree shows progress apart from the report', async () => {
  const folder = folderWith(Object.fromEntries(Array.from({ length: 251 }, (_, index) => [`${index}.ts`, ''])));
  expect(await tamis('migrate', folder, '--json')).toMatchObject({
    error: 'Reading: 250 of 251\n',
    out: expect.stringMatching(/^\{/),
  });
});

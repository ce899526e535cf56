import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import definitions from '@octokit/webhooks-examples';
import { showExamples, showFile } from '../src/run';

const folder = mkdtempSync(path.join(tmpdir(), 'tamis-'));
afterAll(() => rmSync(folder, { recursive: true }));

const [example]: any[] = definitions.find(({ name }) => name === 'issues')!.examples;
const payload = JSON.stringify({ ...example, repository: { ...example.repository, full_name: 'zoë/own' } });
const show = (content: Buffer | string) => {
  writeFileSync(path.join(folder, 'payload.json'), content);
  return showFile(path.join(folder, 'payload.json'));
};

test('all the real payloads are read, and a broken one shows all its errors', () => {
  const [table, , errors] = showExamples().text.split('\n\n');
  expect([table.split('\n').length, errors.split('\n').length]).toEqual([30, 7]);
  expect(table).toMatch(/^pinned +IssuesEvent .* triage$/m);
});

test.each([payload, `\uFEFF[${payload}]`, Buffer.from(`\uFEFF${payload}`, 'utf16le')])(
  "a user's file %# is read",
  async (content) => {
    expect(await show(content)).toEqual({ text: expect.stringContaining('zoë/own#1') });
  },
);

test.each([
  ['', /it is empty/],
  ['{"a" 1}', /not valid JSON \(at character 6\)/],
  [Buffer.from(payload, 'latin1'), /not valid UTF-8/],
  ['{"action":"opened"}', /issue +Fill in this field/],
])('file %# is refused with its cause', async (content, cause) => {
  expect(await show(content)).toEqual({ failed: true, text: expect.stringMatching(cause) });
});

test('a file that cannot be opened says why', async () => {
  expect([(await showFile(folder)).text, (await showFile(path.join(folder, 'none'))).text]).toEqual([
    expect.stringMatching(/it is a folder/),
    expect.stringMatching(/no such file/),
  ]);
});

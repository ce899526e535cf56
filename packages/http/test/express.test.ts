// Express 4 and 5, beside the middleware that applications also use.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import express5 from 'express';
import express4 from 'express4';
import multer from 'multer';
import { t } from 'tamis';
import { expressRoute, fromNodeRequest, readForm } from 'tamis/http';
import { formData, json, withServer } from '../../../test/support/servers';
import { FORM, JSON_TYPE, outcome, shown } from './requests';

const folder = mkdtempSync(path.join(tmpdir(), 'tamis-uploads-'));
afterAll(() => rmSync(folder, { recursive: true }));

const note = t.object({ text: t.string().optional(), pinned: t.boolean() });
const NOTE = { text: 'é', pinned: true };
const form = (text = 'text=%C3%A9&pinned=on') => ({ body: text, headers: { 'content-type': FORM } });
const file = (name = 'a.txt') => new File(['abc'], name, { type: 'text/plain' });

const drain = (request, _, next) => request.on('data', () => undefined).on('end', next);
const keepRaw = (request, _, next) => {
  const chunks: Buffer[] = [];
  request
    .on('data', (chunk) => chunks.push(chunk))
    .on('end', () => ((request.rawBody = Buffer.concat(chunks)), next()));
};
const asText = (encoding: string) => (request, _, next) => (request.setEncoding(encoding), next());
const addField = (request, _, next) => ((request.body = { ...request.body, text: 'added' }), next());
const elsewhere = {
  _handleFile: (_, { stream }, done) =>
    stream.resume().on('end', () => done(null, { path: path.join(folder, 'gone') })),
  _removeFile: (_, __, done) => done(null),
};

describe.each([
  ['Express 4', express4],
  ['Express 5', express5],
])('%s', (_, express) => {
  /** What a handler gives, or the name of the error that reached the error handler. */
  async function ask(before: unknown[], handler, init: object) {
    const app = express();
    app.all('/', ...before, handler);
    // Express knows an error handler by its four parameters.
    // eslint-disable-next-line @typescript-eslint/no-unused-vars
    app.use((error, _request, response, _next) => response.status(500).json(error.name));
    const answer = await withServer(app, async (url) => (await fetch(url, { method: 'POST', ...init })).json());
    return answer?.errors ? `${answer.errors[0].pointer}: ${answer.errors[0].code}` : answer;
  }
  const send = (before: unknown[], body, init: object) =>
    ask(
      before,
      expressRoute({ body }, async (input, _, response) => response.json((await shown(input.body)) ?? null)),
      init,
    );

  test.each<[string, unknown[], object, unknown]>([
    ['a parser of another type', [express.json()], form(), NOTE],
    ['a form parser, for JSON', [express.urlencoded({ extended: false })], json(NOTE), NOTE],
    ['a JSON parser, for an empty object', [express.json()], json({}), '/pinned: required'],
    ['a text parser, for JSON', [express.text({ type: '*/*' })], json(NOTE), NOTE],
    ['a text parser, for a form', [express.text({ type: '*/*' })], form(), NOTE],
    ['a JSON parser that gives text', [express.json({ strict: false })], json(JSON.stringify(NOTE)), ': invalid_type'],
    [
      'a parser of bytes, which inflates',
      [express.raw({ type: '*/*' })],
      { ...json(0, { 'content-encoding': 'gzip' }), body: gzipSync(JSON.stringify(NOTE)) },
      NOTE,
    ],
    [
      'nothing, for gzip',
      [],
      { ...json(0, { 'content-encoding': 'gzip' }), body: gzipSync(JSON.stringify(NOTE)) },
      NOTE,
    ],
    [
      'a form parser, for stray JSON',
      [express.urlencoded({ extended: true })],
      form('{"a":[1]}'),
      ': unsupported_media_type',
    ],
    ['a drain', [drain], form(), 'SchemaError'],
    ['a drain after a parser of another type', [express.json(), drain], form(), 'SchemaError'],
    ['a drain of nothing', [drain], form(''), { pinned: false }],
    ['a drain of no JSON', [drain], { headers: { 'content-type': JSON_TYPE } }, ': required'],
    ['a drain that keeps rawBody', [express.json(), keepRaw], form(), NOTE],
    ['setEncoding', [asText('utf8')], json(NOTE), NOTE],
    ['setEncoding to Latin-1', [asText('latin1')], json(NOTE), NOTE],
    ['setEncoding to ASCII', [asText('ascii')], json(NOTE), 'SchemaError'],
    [
      'setEncoding, for bytes',
      [asText('utf8')],
      { body: formData(['a', new Blob([new Uint8Array([255])])]) },
      'SchemaError',
    ],
    ['middleware that adds to a parsed body', [express.json(), addField], json(NOTE), { ...NOTE, text: 'added' }],
    ['middleware that adds to an unread body', [express.json(), addField], form(), 'SchemaError'],
    ['nothing, for JSON with no content', [], { headers: { 'content-type': JSON_TYPE } }, ': required'],
  ])('the body after %s', async (_, before, init, expected) => {
    expect(await send(before, note, init)).toEqual(expected);
  });

  test('two schemas read one body, each within its own limit', async () => {
    const both = async (request, response) =>
      response.json([
        await outcome(await fromNodeRequest(t.number(), request, 'body')),
        await outcome(await fromNodeRequest(t.decimal(), request, 'body')),
        await outcome(await fromNodeRequest(t.decimal(), request, 'body', { maxBodyBytes: 2 })),
      ]);
    expect(await ask([express.urlencoded({ extended: true })], both, { ...json(0), body: '9007199254740993' })).toEqual(
      [2 ** 53, 'decimal 9007199254740993', ': body_too_large'],
    );
  });

  test.each([
    [new TypeError('no'), 'TypeError'],
    [undefined, 'Error'],
  ])('a handler or a context that rejects with %p reaches the error handler', async (error, name) => {
    const reject = () => Promise.reject(error);
    expect([
      await ask([], expressRoute({}, reject), {}),
      await ask(
        [],
        expressRoute({ context: reject }, () => 0),
        {},
      ),
    ]).toEqual([name, name]);
  });

  const doc = t.object({ doc: t.file({ maxSize: 3, types: ['text/*'] }).optional() });
  const docs = t.object({ doc: t.array(t.file()) });
  const SHOWN = 'a.txt (text/plain): abc';

  test.each<[string, unknown, any, File[], unknown]>([
    ['single', multer().single('doc'), doc, [file('é\n.txt')], { doc: 'é%0A.txt (text/plain): abc' }],
    ['UTF-8 names', multer({ defParamCharset: 'utf8' } as any).any(), doc, [file('€')], { doc: '€ (text/plain): abc' }],
    ['a rule', multer().single('doc'), doc, [new File(['abcd'], 'a')], '/doc: file_too_big'],
    ['array', multer().array('doc'), docs, [file(), file()], { doc: [SHOWN, SHOWN] }],
    ['fields', multer().fields([{ name: 'doc' }]), docs, [file()], { doc: [SHOWN] }],
    ['the disk', multer({ dest: folder }).any(), doc, [file()], { doc: SHOWN }],
    ['other storage', multer({ storage: elsewhere }).any(), doc, [file()], 'SchemaError'],
    ['no file field', multer({ storage: elsewhere }).any(), t.object({}, { unknown: 'raise' }), [file()], {}],
    ['a record of text', multer().any(), t.record(t.string()), [file()], {}],
    ['a list of text', multer().any(), t.object({ doc: t.array(t.string()) }), [file()], { doc: [] }],
  ])('multer with %s', async (_, middleware, schema, files, expected) => {
    const body = formData(...files.map((each): [string, File] => ['doc', each]));
    expect(await send([express.json(), middleware], schema, { body })).toEqual(expected);
  });

  const size = t.object({ doc: t.object({ width: t.integer() }).optional() });

  test.each<[string, unknown, any, unknown]>([
    ['memory', multer().any(), size, { doc: { width: 3 } }],
    ['the disk', multer({ dest: folder }).any(), size, { doc: { width: 3 } }],
    ['other storage', multer({ storage: elsewhere }).any(), size, 'SchemaError'],
    ['no field for it', multer({ storage: elsewhere }).any(), t.object({}), {}],
    ['a file field', multer().any(), t.object({ doc: t.file() }), { doc: 'blob (application/json): {"width":3}' }],
  ])('a JSON part that multer took, with %s', async (_, middleware, schema, expected) => {
    const body = formData(['doc', new File(['{"width":3}'], 'blob', { type: 'application/json' })]);
    expect(await send([middleware], schema, { body })).toEqual(expected);
  });

  const row = t.object({ n: t.integer() });
  const cart = t.object({
    lines: t.record(row).optional(),
    counts: t.record(t.integer()).optional(),
    rows: t.array(row),
  });

  test("multer's numbered keys are kept, however large or deep", async () => {
    const body = formData(['lines[12][n]', '1'], ['counts[4000000000]', '2'], ['rows[3][n]', '3']);
    expect(await send([multer().none()], cart, { body })).toEqual({
      lines: { 12: { n: 1 } },
      counts: { 4000000000: 2 },
      rows: [{ n: 3 }],
    });
    const deep = formData([`a${'[a]'.repeat(4000)}`, '1']);
    expect(await send([multer().none()], cart, { body: deep })).toBe(': limit_exceeded');
  });

  test.each([
    ['lines[12][n]=1&lines[14][n]=2', '/lines: invalid_type'],
    ['counts[12]=1', '/counts: invalid_type'],
    ['counts[12]=1&counts[14]=2', '/counts: repeated_value'],
    ['lines.12.n=1&lines[a][n]=2&rows[5][n]=3', { lines: { 12: { n: 1 }, a: { n: 2 } }, rows: [{ n: 3 }] }],
    ['lines.0.n=1', { lines: { 0: { n: 1 } }, rows: [] }],
  ])('after qs, %s is read as it was sent, or refused', async (text, expected) => {
    expect(await send([express.urlencoded({ extended: true })], cart, form(text))).toEqual(expected);
  });

  test('readForm gives what multer took, and with a schema refuses what qs renumbered', async () => {
    const handler = async (request, response) =>
      response.json(await outcome(await readForm(request, { schema: cart })));
    expect([
      await ask([multer().any()], handler, { body: formData(['a', 'b'], ['doc', file()]) }),
      await ask([express.urlencoded({ extended: true })], handler, form('lines[12][n]=1')),
    ]).toEqual([
      [
        ['a', 'b'],
        ['doc', SHOWN],
      ],
      'lines: invalid_type',
    ]);
  });
});

test('a request with no stream is missing its body only if it announces none', async () => {
  const ask = (headers) => fromNodeRequest(note.optional(), { headers }, 'body');
  expect(await ask({})).toMatchObject({ ok: true, value: undefined });
  await expect(ask({ 'content-type': FORM, 'transfer-encoding': 'chunked' })).rejects.toThrow(/other middleware/);
});

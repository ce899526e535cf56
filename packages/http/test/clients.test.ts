// What real clients send, beyond what browsers do.
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { Readable } from 'node:stream';
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import express from 'express';
import { t } from 'tamis';
import { expressRoute, fromRequest, readForm } from 'tamis/http';
import { createLocale } from 'tamis/i18n';
import { formData, withServer } from '../../../test/support/servers';
import { FORM, JSON_TYPE, PARTS, outcome, parts, post, raw, read } from './requests';

const item = t.object({ sku: t.string() });
const upload = t.object({ doc: t.file() });

test.each([
  [`filename*=UTF-8''caf%C3%A9.txt`, 'café.txt'],
  [`filename*=iso-8859-1'fr'caf%E9.txt`, 'café.txt'],
  [`filename="=?utf-8?B?Y2Fmw6kudHh0?="; filename*=utf-8''caf%C3%A9.txt`, 'café.txt'],
  [`filename="=?utf-8?B?Y2Fmw6k=?= =?UTF-8?Q?_=C3=A9.txt?="`, 'café é.txt'],
  [`filename="caf\xe9.txt"; filename*=utf-8''caf%C3%A9.txt`, 'café.txt'],
  [`filename="cafe.txt"; filename*=utf-8''caf%E9.txt`, 'cafe.txt'],
  [`filename*=plain.txt`, 'plain.txt'],
  [`filename="=?klingon?B?YQ==?="`, '=?klingon?B?YQ==?='],
  [`\r\n\tfilename="folded.txt"`, 'folded.txt'],
  [`filename="a%0D%0Ab\x1b.txt"`, 'a%0D%0Ab%1B.txt'],
  [`filename*=utf-8''a.php%00%C2%85%E2%80%AE.png`, 'a.php%00%C2%85%E2%80%AE.png'],
])('the file name %j is %j', async (written, name) => {
  expect(await read(upload, post(parts([`name=doc; ${written}`, 'x']), PARTS))).toEqual({
    doc: `${name} (text/plain): x`,
  });
});

test("a field's name may be an encoded word, and a name in no charset is refused", async () => {
  const node = t.record(t.string());
  expect(await read(node, post(parts(['name="=?utf-8?B?Y2Fmw6k=?="', 'x']), PARTS))).toEqual({ café: 'x' });
  expect(await read(node, post(parts(['name="caf\xe9"', 'x']), PARTS))).toBe(': invalid_body');
});

const [BINARY, AS_JSON] = ['application/octet-stream', JSON_TYPE].map((type) => `\r\nContent-Type: ${type}`);
const point = t.object({ n: t.integer() });

test.each<[string, any, string, string, unknown]>([
  ['bytes as a file', t.file(), BINARY, 'ab', 'blob (application/octet-stream): ab'],
  ['bytes as text', t.string(), BINARY, 'ab', 'ab'],
  ['bytes as anything', t.unknown(), BINARY, 'ab', 'blob (application/octet-stream): ab'],
  ['no bytes', t.file().optional('none' as any), BINARY, '', 'none'],
  ['XML as anything', t.unknown(), '\r\nContent-Type: application/xml', '<a/>', '<a/>'],
  ['JSON as an object', point, AS_JSON, '{"n":1}', { n: 1 }],
  ["a browser's Blob as an object", point, `; filename="blob"${AS_JSON}`, '{"n":1}', { n: 1 }],
  ['a JSON file as a file', t.file(), `; filename="a"${AS_JSON}`, '{', 'a (application/json): {'],
  ['a JSON file in a list', t.array(t.file()), `; filename="a"${AS_JSON}`, '[]', ['a (application/json): []']],
  ['JSON as text', t.string(), AS_JSON, '{"n":1}', '{"n":1}'],
  ['JSON as a list', t.array(point), AS_JSON, '[{"n":1},{"n":2}]', [{ n: 1 }, { n: 2 }]],
  ['JSON as an empty list', t.array(point), AS_JSON, ' []', []],
  ['JSON as a list of lists', t.array(t.array(t.integer())), AS_JSON, '[[1],[2]]', [[1], [2]]],
  ['JSON as one item', t.array(point), AS_JSON, '{"n":1}', [{ n: 1 }]],
  ['JSON as a row', t.array(t.array(t.integer())), `[0]${AS_JSON}`, '[1,2]', [[1, 2]]],
  ['JSON as a tuple', t.tuple([t.integer(), t.string()]), AS_JSON, '[1,"a"]', [1, 'a']],
  ['JSON as a variant', t.union([t.string(), point]), AS_JSON, '{"n":1}', { n: 1 }],
  ['JSON with a long decimal', t.array(t.decimal()), AS_JSON, '[99999999999999.99]', ['decimal 99999999999999.99']],
])('a part gives %s', async (_, field, head, content, expected) => {
  expect(await read(t.object({ a: field }), post(parts([`name=a${head}`, content]), PARTS))).toEqual({ a: expected });
});

test('a JSON part is judged, in plain notation whatever the locale', async () => {
  const price = t.decimal({ localized: true });
  const node = t.object({ typed: price, meta: t.object({ price }) });
  const send = (json: string) =>
    read(node, post(parts(['name=typed', '1.234'], [`name=meta${AS_JSON}`, json]), PARTS), {
      locale: createLocale('de'),
    });
  expect([await send('{"price":"1.234"}'), await send('{"price":"x"}'), await send('{')]).toEqual([
    { typed: 'decimal 1234', meta: { price: 'decimal 1.234' } },
    'meta.price: invalid_number',
    ': invalid_body',
  ]);
});

test('with no schema, a nameless binary part is a file and a JSON part is text', async () => {
  expect(
    await outcome(await readForm(post(parts([`name=a${BINARY}`, 'x'], [`name=b${AS_JSON}`, '{}']), PARTS))),
  ).toEqual([
    ['a', 'blob (application/octet-stream): x'],
    ['b', '{}'],
  ]);
});

test.each([
  [parts(['name=sku', 'caf\xe9'], ['name="_charset_"', 'ISO-8859-1']), PARTS],
  [parts(['name="_charset_"', ''], ['name=sku', 'caf\xc3\xa9']), PARTS],
  [parts(['name="_charset_"', 'utf-16'], ['name=sku', 'caf\xc3\xa9']), PARTS],
  [parts(['name="_charset_"', 'koi8-r'], ['name=sku', 'caf\xe9']), `${PARTS}; charset=latin1`],
  ['a_b=1&sku=caf%E9&_charset_=windows-1252', FORM],
  ['sku=caf%C3%A9\r\n\n  \r', FORM],
  ['x_charset_=koi8-r&sku=caf%C3%A9', FORM],
  ['{"sku":"café"}', `${JSON_TYPE}; charset=ISO-8859-1`],
  ['{"sku":"café"}', `${JSON_TYPE}; charset=utf-8`],
  ['sku=caf%C3%A9', `${FORM}; charset=ISO-8859-1`],
  [parts(['name=sku\r\nContent-Type: text/plain; charset=ISO-8859-1', 'caf\xc3\xa9']), PARTS],
])('the charset of body %# is found', async (body, type) => {
  expect(await read(item, post(body, type))).toEqual({ sku: 'café' });
});

test('a form with one byte of real Latin-1 is Latin-1 throughout', async () => {
  expect(await read(item, post('sku=%C3%A9&b=%E9', `${FORM}; charset=latin1`))).toEqual({ sku: 'Ã©' });
});

test.each([
  [raw('{"sku":"\xff"}'), `${JSON_TYPE}; charset=utf-32<secret>`, {}],
  [raw('{"sku":"\xff\xff"}'), `${JSON_TYPE}; charset=X-SJIS`, {}],
  ['{}', 'secret/x-sjis', {}],
  ['{}', JSON_TYPE, { 'content-encoding': 'secret' }],
  ['_charset_=secret', FORM, {}],
])('refusal %# quotes no header', async (body, type, headers) => {
  const result = await fromRequest(item, post(body, type, headers));
  expect([result.ok, JSON.stringify(result)]).toEqual([false, expect.not.stringMatching(/secret|x-sjis/i)]);
});

const TEXT = '{"sku":"a"}';
const BOMB = Buffer.alloc(100_000);

test.each([
  ['X-GZIP', gzipSync(TEXT), { sku: 'a' }],
  ['br', brotliCompressSync(TEXT), { sku: 'a' }],
  ['deflate', deflateSync(TEXT), { sku: 'a' }],
  ['deflate', deflateRawSync(TEXT), { sku: 'a' }],
  ['gzip, identity,br', brotliCompressSync(gzipSync(TEXT)), { sku: 'a' }],
  ['gzip', '', ': required'],
  ['br', TEXT, ': invalid_body'],
  ['br', brotliCompressSync(BOMB), ': body_too_large'],
  ['gzip, gzip', gzipSync(gzipSync(BOMB)), ': body_too_large'],
  ['gzip, gzip, gzip, gzip', TEXT, ': unsupported_media_type'],
])('the coding %s, case %#', async (coding, body, expected) => {
  expect(await read(item, post(body, JSON_TYPE, { 'content-encoding': coding }), { maxBodyBytes: 1000 })).toEqual(
    expected,
  );
});

test.each([
  ['?sku=a', undefined, { sku: 'a' }],
  ['?sku=a', '', { sku: 'a' }],
  ['?sku=a', '{"sku":"b"}', { sku: 'b' }],
  ['', undefined, undefined],
])('a DELETE with the query %j and the body %j gives %j', async (query, body, expected) => {
  const init = { method: 'DELETE', body, headers: { 'content-type': JSON_TYPE } };
  expect(await read(item.optional(), new Request(`http://localhost/${query}`, init))).toEqual(expected);
});

test.each([
  '{"text":"a=b&c"}',
  '\uFEFF {\r\n "text": "broken",}',
  '[{"text":"a"}]',
  '[1,2]',
  '{}',
  "'{text:a}'",
  '<?xml version="1.0"?><a/>',
])('%j under the form type is no empty form', async (body) => {
  expect(await fromRequest(t.object({ text: t.string().optional() }), post(body, FORM))).toMatchObject({
    issues: [{ message: 'Send the body as application/json' }],
  });
});

test('a form may be empty, or have keys that start as JSON does', async () => {
  expect([
    await read(t.record(t.string()), post('{7b1e}=a', FORM)),
    await read(t.array(point), post('[0][n]=1', FORM)),
    await read(t.object({ on: t.boolean() }), post('', FORM)),
  ]).toEqual([{ '{7b1e}': 'a' }, [{ n: 1 }], { on: false }]);
});

test('form: false infers nothing from absent keys', async () => {
  const node = t.object({ sku: t.string(), on: t.boolean().optional(true), tags: t.array(t.string()).optional() });
  expect([
    await read(node, post('sku=a', FORM)),
    await read(node, post('sku=a', FORM), { form: false }),
    await read(node, post(formData(['sku', 'a'])), { form: false }),
  ]).toEqual([
    { sku: 'a', on: false, tags: [] },
    { sku: 'a', on: true },
    { sku: 'a', on: true },
  ]);
});

test('a body in many chunks is read whole', async () => {
  const chunks = ['', ...TEXT].map((text) => Buffer.from(text));
  expect(await read(item, post(Readable.toWeb(Readable.from(chunks)), JSON_TYPE))).toEqual({ sku: 'a' });
});

/** Sends a whole large body before it looks for an answer, as Python's clients do. It gives the status. */
function sendThenRead(url: string, version: string, head: string): Promise<string> {
  const content = Buffer.alloc(16 * 1024 * 1024, ' ');
  const isChunked = head.includes('chunked');
  return new Promise((resolve, reject) => {
    const socket = connect(Number(new URL(url).port), '127.0.0.1')
      .on('error', reject)
      .pause();
    socket.write(`POST / HTTP/${version}\r\nHost: localhost\r\nContent-Type: ${JSON_TYPE}\r\n${head}`);
    socket.write(isChunked ? `\r\n${content.length.toString(16)}\r\n` : `Content-Length: ${content.length}\r\n\r\n`);
    socket.write(content);
    socket.write(isChunked ? '\r\n0\r\n\r\n' : '', () =>
      socket.once('data', (data) => (resolve(String(data).split(' ')[1]), socket.destroy())).resume(),
    );
  });
}

const viaExpress = () => express().use(expressRoute({ body: item, maxBodyBytes: 1000 }, () => undefined));
const viaFetch = () =>
  createServer(async (incoming, response) => {
    const result = await fromRequest(item, post(Readable.toWeb(incoming), undefined, incoming.headers), {
      maxBodyBytes: 1000,
    });
    response.writeHead((await outcome(result)) === ': body_too_large' ? 413 : 500).end();
  });

test.each([
  [viaExpress, '1.1', ''],
  [viaExpress, '1.0', ''],
  [viaExpress, '1.1', 'Connection: close\r\n'],
  [viaExpress, '1.1', 'Connection: close\r\nTransfer-Encoding: chunked\r\n'],
  [viaFetch, '1.1', ''],
  [viaFetch, '1.1', 'Transfer-Encoding: chunked\r\n'],
  [viaFetch, '1.1', 'Connection: close\r\n'],
])('a client that is still sending gets its 413: %p, HTTP/%s, %j', async (create, version, head) => {
  expect(await withServer(create(), (url) => sendThenRead(url, version, head))).toBe('413');
});

test('a replacement character that was sent is text, and a bad byte beside it is still refused', async () => {
  expect(await read(item, post('{"sku":"a\uFFFD"}', JSON_TYPE))).toEqual({ sku: 'a\uFFFD' });
  expect(await read(item, post(raw('{"sku":"\xef\xbf\xbd\xff"}'), JSON_TYPE))).toBe(': invalid_body');
});

import { gzipSync } from 'node:zlib';
import { SchemaError, t } from 'tamis';
import { fromRequest, problem, readForm } from 'tamis/http';
import { createLocale } from 'tamis/i18n';

const node = t.object({
  name: t.string(),
  on: t.boolean().optional(),
  price: t.decimal({ localized: true }).optional(),
  file: t.file().optional(),
});
const [JSON_TYPE, FORM, PARTS] = [
  'application/json',
  'application/x-www-form-urlencoded',
  'multipart/form-data; boundary="b"',
];
const bytes = (text: string, encoding: BufferEncoding = 'utf8') => Buffer.from(text, encoding);
const post = (body, type?: string, headers = {}) =>
  new Request('http://localhost/', {
    method: 'POST',
    body,
    headers: { ...(type && { 'content-type': type }), ...headers },
    duplex: 'half',
  } as any);
const TEXT = '{"name":"Zoë €"}\r\n';
const utf32 = (text) => Buffer.from(new Uint32Array([...text].map((character) => character.codePointAt(0))).buffer);
const part = (head, content, end = '\r\n') =>
  `preamble${end}--b${end}Content-Disposition: form-data; ${head}${end}${end}${content}${end}--b--`;

test.each([
  [bytes(`\uFEFF${TEXT}`), 'application/vnd.api+json; charset=latin1'],
  [bytes(`\uFEFF${TEXT}`, 'utf16le'), 'Application/JSON; charset="UTF-8"'],
  [bytes(`\uFEFF${TEXT}`, 'utf16le').swap16(), JSON_TYPE],
  [bytes(TEXT, 'utf16le'), JSON_TYPE],
  [bytes(TEXT, 'utf16le').swap16(), JSON_TYPE],
  [utf32(`\uFEFF${TEXT}`), JSON_TYPE],
  [utf32(TEXT), JSON_TYPE],
  [utf32(TEXT).swap32(), JSON_TYPE],
  [bytes('{"name":"Zo\xeb \x80"}', 'latin1'), `${JSON_TYPE}; charset=windows-1252`],
  [bytes('name=Zo%C3%AB+€\n'), FORM],
  [bytes('&x&name=Zo\xeb+%80\r\n', 'latin1'), `${FORM}; charset=ISO-8859-1`],
  [bytes(part('name="name"', 'Zoë €')), PARTS],
  [bytes(part('NAME=name', 'Zoë €', '\n')), PARTS],
  [bytes(part('name="name"\r\nContent-Type: text/plain; charset=windows-1252', 'Zo\xeb \x80'), 'latin1'), PARTS],
])('body %# (%#) reads the same', async (body, type) => {
  expect(await fromRequest(node, post(body, type))).toMatchObject({ value: { name: 'Zoë €' } });
});

test.each([
  ['{"name":hunter2', JSON_TYPE, 400, /^Send a well-formed JSON body$/],
  ['', JSON_TYPE, 422, /Fill in/],
  [bytes('{"name":"\xeb"}', 'latin1'), JSON_TYPE, 400, /UTF-8 encoding/],
  ['name=%EB', FORM, 400, /UTF-8 encoding/],
  [bytes(part('name="name"', '\xeb'), 'latin1'), PARTS, 400, /UTF-8 encoding/],
  [part('name="name"', 'a').slice(0, -5), PARTS, 400, /multipart/],
  [part('other="name"', 'a'), PARTS, 400, /multipart/],
  [part(`name="${'a'.repeat(20_000)}"`, 'a'), PARTS, 400, /multipart/],
  ['x', 'multipart/form-data', 400, /multipart/],
  ['{}', `${JSON_TYPE}; charset=klingon`, 415, /charset/],
  ['{}', 'text/plain', 415, /application\/json/],
  [bytes('{}'), undefined, 415, /application\/json/],
  [undefined, undefined, 422, /Fill in/],
  ['{"name":1}', JSON_TYPE, 422, /Enter text/],
])('body %# is refused with its cause', async (body, type, status, detail) => {
  expect(problem(((await fromRequest(node, post(body, type))) as any).issues)).toMatchObject({
    status,
    detail: expect.stringMatching(detail),
  });
});

test('an upload keeps its bytes and its name', async () => {
  const content = new Uint8Array([45, 45, 13, 10, 45, 45, 0, 255, 13, 10]);
  const data = new FormData();
  data.append('name', 'a\nb');
  data.append('file', new File([content], 'Zoë "1".png', { type: 'image/png' }));
  const { value }: any = await fromRequest(node, post(data));
  expect([
    value.name,
    value.on,
    value.file.name,
    value.file.type,
    new Uint8Array(await value.file.arrayBuffer()),
  ]).toEqual(['a\nb', false, 'Zoë "1".png', 'image/png', content]);
  expect(await readForm(post(part('name="file"; filename=""', ''), PARTS))).toMatchObject({
    value: [['file', { name: '', size: 0 }]],
  });
  expect(await readForm(post('{}', JSON_TYPE))).toMatchObject({ issues: [{ code: 'unsupported_media_type' }] });
});

test.each([
  ['"a\\\\b\\"', 'a\\\\b\\'],
  ['"a;b"', 'a;b'],
  ['"a\\"b"', 'a"b'],
])('the file name %s is %s', async (written, name) => {
  expect(await readForm(post(part(`filename=${written}; name="file"`, 'x'), PARTS))).toMatchObject({
    value: [['file', { name }]],
  });
});

test('forms and queries read local notation as text; JSON never does', async () => {
  const options = { locale: createLocale('de') };
  const price = async (request, more?) =>
    ((await fromRequest(node, request, { ...options, ...more })) as any).value.price.toFixed();
  const requests = [
    post('{"name":"a","price":"1.234"}', JSON_TYPE),
    new Request('http://localhost/?name=a&price=1.234'),
  ];
  expect([
    await price(requests[0]),
    await price(requests[1]),
    await price(post('name=a&price=1,5', FORM), { strict: true }),
  ]).toEqual(['1.234', '1234', '1.5']);
});

test('the limit holds while streaming, and after decompression', async () => {
  let pulled = 0;
  const cancel = jest.fn();
  const endless = new ReadableStream({
    pull: (stream) => (pulled++, stream.enqueue(new Uint8Array(1024 * 1024))),
    cancel,
  });
  const code = async (request, options?) => ((await fromRequest(node, request, options)) as any).issues?.[0].code;
  expect([await code(post(endless, JSON_TYPE)), pulled < 14, cancel.mock.calls.length]).toEqual([
    'body_too_large',
    true,
    1,
  ]);
  const zipped = (body, coding = 'gzip') => post(body, JSON_TYPE, { 'content-encoding': coding });
  const broken = new ReadableStream({ pull: (stream) => stream.error(new Error('reset')) });
  expect([
    await code(post('{"name":"a"}', JSON_TYPE), { maxBodyBytes: 12 }),
    await code(post('{}', JSON_TYPE, { 'content-length': '13' }), { maxBodyBytes: 12 }),
    await code(zipped(gzipSync(TEXT))),
    await code(zipped(gzipSync(Buffer.alloc(100_000))), { maxBodyBytes: 1000 }),
    await code(zipped('plain')),
    await code(zipped('{}', 'compress')),
    await code(post(broken, JSON_TYPE)),
    await code(post('a=1&b=2', FORM), { limits: { pairs: 1 } }),
  ]).toEqual([
    undefined,
    'body_too_large',
    undefined,
    'body_too_large',
    'invalid_body',
    'unsupported_media_type',
    'invalid_body',
    'limit_exceeded',
  ]);
});

test("the program's own slips are SchemaErrors", async () => {
  const used = post('{}', JSON_TYPE);
  await used.text();
  await expect(fromRequest(node, used)).rejects.toThrow(/read already/);
  await expect(fromRequest(node, post('{}', JSON_TYPE), { maxBodyBytes: '1mb' as any })).rejects.toThrow(SchemaError);
});

test('problem details have a pointer, a code and a message for each issue', () => {
  expect(problem([{ path: ['a/b', 0, '~'], code: 'invalid_body', message: 'M', params: { secret: 1 } }])).toEqual({
    type: 'about:blank',
    title: 'Unprocessable Content',
    status: 422,
    detail: 'M',
    errors: [{ pointer: '/a~1b/0/~0', code: 'invalid_body', message: 'M' }],
  });
});

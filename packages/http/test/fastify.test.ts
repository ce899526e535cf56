// Fastify, beside the plugins that applications also use.
import { PassThrough } from 'node:stream';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import compress from '@fastify/compress';
import multipart from '@fastify/multipart';
import fastify from 'fastify';
import { t } from 'tamis';
import { fastifyBodies, fastifyRoute } from 'tamis/http';
import { FORM, JSON_TYPE, PARTS, parts, shown } from './requests';

const item = t.object({ sku: t.string() });
const echo = (route) => fastifyRoute(route, ({ body }) => shown(body));

/** The value that a route gave, its first issue, or the status of any other answer. */
async function ask(app, payload, type: string, headers = {}, url = '/') {
  const response = await app.inject({ method: 'POST', url, payload, headers: { 'content-type': type, ...headers } });
  const answer = response.json();
  if (answer.errors) return `${answer.errors[0].pointer}: ${answer.errors[0].code}`;
  return response.statusCode === 200 ? answer : response.statusCode;
}

async function withMultipart(options: object, schema, payload) {
  const app = fastify();
  await app.register(multipart, options);
  app.post('/', echo({ body: schema }));
  return ask(app, payload, PARTS);
}

const row = t.object({ n: t.integer() });
const listing = t.object({
  tags: t.array(t.string()),
  meta: row.optional(),
  docs: t.array(t.file({ maxSize: 3 })),
  photo: t.file().optional(),
});
const doc = (content: string): [string, string] => ['name=docs; filename=a\r\nContent-Type: text/csv', content];

describe.each([
  [{}, 'a (text/csv)'],
  [{ attachFieldsToBody: true }, 'a (text/csv)'],
  [{ attachFieldsToBody: 'keyValues' }, 'blob ()'],
])('@fastify/multipart with %j', (options, name) => {
  test('gives fields, JSON and files', async () => {
    const payload = parts(
      ['name=tags', 'a'],
      ['name=tags', 'b'],
      [`name=meta\r\nContent-Type: ${JSON_TYPE}`, '{"n":1}'],
      doc('x'),
      doc('y'),
      ['name=photo; filename=""\r\nContent-Type: application/octet-stream', ''],
    );
    expect(await withMultipart(options, listing, payload)).toEqual({
      tags: ['a', 'b'],
      meta: { n: 1 },
      docs: [`${name}: x`, `${name}: y`],
    });
  });

  test("holds a file to its field's rules", async () => {
    expect(await withMultipart(options, listing, parts(doc('long')))).toBe('/docs/0: file_too_big');
  });

  test('reads a form with no parts', async () => {
    expect(await withMultipart(options, listing, '--b--\r\n')).toEqual({ tags: [], docs: [] });
  });
});

const discard = (part) => new Promise((resolve) => part.file.on('end', resolve).resume());

test.each<[string, object, any, Buffer, unknown]>([
  ['a field that it cut', { limits: { fieldSize: 2 } }, item, parts(['name=sku', 'long']), ': body_too_large'],
  [
    'a file that it cut',
    { limits: { fileSize: 2 }, throwFileSizeLimit: false },
    listing,
    parts(doc('long')),
    ': body_too_large',
  ],
  ['a file that a hook took', { onFile: discard }, listing, parts(doc('x')), 500],
  [
    "a hook's value",
    { onFile: (part) => ((part.value = 'stored'), discard(part)) },
    t.record(t.string()),
    parts(doc('x')),
    { docs: 'stored' },
  ],
  [
    'a JSON list',
    {},
    t.object({ a: t.array(row) }),
    parts([`name=a\r\nContent-Type: ${JSON_TYPE}`, '[{"n":1}]']),
    { a: [{ n: 1 }] },
  ],
  ['JSON for anything', {}, t.record(t.unknown()), parts([`name=a\r\nContent-Type: ${JSON_TYPE}`, '{}']), { a: {} }],
  ['JSON for text', {}, item, parts([`name=sku\r\nContent-Type: ${JSON_TYPE}`, '{}']), '/sku: invalid_type'],
  [
    'bytes for text',
    { attachFieldsToBody: 'keyValues' },
    item,
    parts(['name=sku; filename=a', 'x']),
    '/sku: invalid_type',
  ],
])('@fastify/multipart attaches %s', async (_, options, schema, payload, expected) => {
  expect(await withMultipart({ attachFieldsToBody: true, ...options }, schema, payload)).toEqual(expected);
});

const TEXT = '{"sku":"a"}';

test.each([
  ['gzip', gzipSync(TEXT), { sku: 'a' }],
  ['br', brotliCompressSync(TEXT), { sku: 'a' }],
  ['gzip', gzipSync(Buffer.alloc(500_000)), ': body_too_large'],
  ['gzip', TEXT, ': invalid_body'],
])('@fastify/compress inflates %s once, case %#', async (coding, payload, expected) => {
  const app = fastify();
  await app.register(compress);
  fastifyBodies(app);
  app.post('/', echo({ body: item, maxBodyBytes: 1000 }));
  expect(await ask(app, payload, JSON_TYPE, { 'content-encoding': coding })).toEqual(expected);
});

test('a body that a hook only passed on is still inflated, and one that it broke is refused', async () => {
  const app = fastify();
  fastifyBodies(app);
  app.addHook('preParsing', async (request, _, payload) =>
    request.headers['x-break'] ? new PassThrough().destroy() : payload.pipe(new PassThrough()),
  );
  app.post('/', echo({ body: item }));
  expect([
    await ask(app, gzipSync(TEXT), JSON_TYPE, { 'content-encoding': 'gzip' }),
    await ask(app, TEXT, JSON_TYPE, { 'x-break': '1' }),
  ]).toEqual([{ sku: 'a' }, ': invalid_body']);
});

const MIB = 1024 * 1024;

test.each([
  [{}, {}, {}, 10 * MIB],
  [{}, { bodyLimit: 100 }, {}, 100],
  [{}, { bodyLimit: MIB }, {}, MIB],
  [{}, { bodyLimit: 11 * MIB }, {}, 11 * MIB],
  [{}, { bodyLimit: 100 }, { maxBodyBytes: 200 }, 100],
  [{}, { bodyLimit: 200 }, { maxBodyBytes: 100 }, 100],
  [{ bodyLimit: 100 }, {}, {}, 100],
  [{ bodyLimit: 100 }, {}, { maxBodyBytes: 200 }, 200],
])('a server with %j, a route with %j and the options %j take %i bytes', async (server, route, options, max) => {
  const app = fastify(server);
  fastifyBodies(app);
  app.post('/', route, echo({ body: item, ...options }));
  expect([await ask(app, TEXT.padEnd(max), JSON_TYPE), await ask(app, TEXT.padEnd(max + 1), JSON_TYPE)]).toEqual([
    { sku: 'a' },
    ': body_too_large',
  ]);
});

test('a prefix is looked for in the body and the query, and not in params', async () => {
  const app = fastify();
  fastifyBodies(app);
  app.post(
    '/:sku',
    fastifyRoute({ params: item, query: item, body: item, prefix: 'item' }, ({ params, query, body }) => [
      params,
      query,
      body,
    ]),
  );
  expect(await ask(app, 'item.sku=c', FORM, {}, '/a?item.sku=b')).toEqual([{ sku: 'a' }, { sku: 'b' }, { sku: 'c' }]);
});

import express from 'express';
import fastify from 'fastify';
import { t } from 'tamis';
import { expressRoute, fastifyBodies, fastifyRoute } from 'tamis/http';
import { negotiateLocale } from 'tamis/i18n';
import { Claim, expectIsolation } from '../../../test/support/isolation';
import { answer, json, serve } from '../../../test/support/servers';

const perRequest = {
  context: async (request) => ({ user: request.headers['x-user'] ?? 'ann' }),
  locale: (request) => negotiateLocale(request.headers['accept-language']),
};
const ROUTES: Record<string, [any, (input) => unknown]> = {
  '/claim': [{ body: Claim, maxBodyBytes: 1000, ...perRequest }, ({ body }) => body],
  '/find/:id': [
    { params: t.object({ id: t.integer() }), query: t.object({ rows: t.array(t.object({ k: t.integer() })) }) },
    ({ params, query }) => ({ ...params, ...query }),
  ],
  '/unbound': [{ body: Claim }, () => 'unreachable'],
};

function viaExpress(...parsers) {
  return serve(() => {
    const app = express();
    for (const parser of parsers) app.use(parser);
    for (const [path, [route, give]] of Object.entries(ROUTES))
      app.post(
        path,
        expressRoute(route, (input, _, response) => response.json(give(input))),
      );
    return app;
  });
}

function viaFastify(raw: boolean) {
  const site = { url: '' };
  const app = fastify({ forceCloseConnections: true });
  if (raw) fastifyBodies(app);
  for (const [path, [route, give]] of Object.entries(ROUTES)) app.post(path, fastifyRoute(route, give));
  beforeAll(async () => void (site.url = await app.listen({ host: '127.0.0.1', port: 0 })));
  afterAll(() => app.close());
  return site;
}

describe.each([
  ['Express', () => viaExpress(), { forms: true, limit: true }],
  [
    'Express with parsers',
    () => viaExpress(express.json(), express.urlencoded({ extended: true }), express.text()),
    { forms: true, limit: false },
  ],
  ['Express with bytes', () => viaExpress(express.raw({ type: '*/*' })), { forms: true, limit: true }],
  ['Fastify with its own parsers', () => viaFastify(false), { forms: false, limit: false }],
  ['Fastify', () => viaFastify(true), { forms: true, limit: true }],
])('%s', (_, start, reads) => {
  const site = start();

  test('gives typed values, or problem details for every part at once', async () => {
    expect(await answer(`${site.url}/find/7?rows[0][k]=1&rows.1.k=2`, { method: 'POST' })).toEqual([
      200,
      { id: 7, rows: [{ k: 1 }, { k: 2 }] },
    ]);
    const response = await fetch(`${site.url}/find/x`, { method: 'POST' });
    expect([response.status, response.headers.get('content-type')]).toEqual([
      422,
      'application/problem+json; charset=utf-8',
    ]);
    expect((await response.json()).errors).toMatchObject([
      { in: 'params', pointer: '/id' },
      { in: 'query', pointer: '/rows' },
    ]);
  });

  test("refuses other types, and takes a SchemaError as the server's fault", async () => {
    const statuses = [
      await fetch(`${site.url}/claim`, { method: 'POST', body: 'text' }),
      await fetch(`${site.url}/unbound`, json({})),
    ].map(({ status }) => status);
    expect(statuses).toEqual([415, 500]);
  });

  if (reads.forms) {
    test('reads a form', async () => {
      expect(
        await answer(`${site.url}/claim`, { method: 'POST', body: new URLSearchParams('name=ann&ids[]=1&ids[]=2') }),
      ).toEqual([200, { name: 'ann', owner: 'ann', ids: [1, 2] }]);
    });
  }
  if (reads.limit) {
    test('answers a body that is too large, or broken', async () => {
      expect([
        (await answer(`${site.url}/claim`, json('x'.repeat(50_000))))[0],
        (await answer(`${site.url}/claim`, { ...json(0), body: '{' }))[0],
      ]).toEqual([413, 400]);
    });
  }

  test("concurrent requests never see one another's context", () => expectIsolation(`${site.url}/claim`));
});

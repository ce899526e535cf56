import express from 'express';
import { t } from 'tamis';
import { expressRoute, fromRequest } from 'tamis/http';
import { answer, json, serve } from '../../../test/support/servers';

const site = serve(() =>
  express().post(
    '/:id',
    expressRoute(
      {
        params: t.object({ id: t.integer() }),
        body: t.object({ bid: t.integer().check((bid, check) => bid > check.current) }),
        current: async ({ params }) => ({ bid: params.id }),
      },
      ({ body }, _, response) => response.json(body),
    ),
  ),
);

test.each([
  ['4', undefined],
  ['6', ['body']],
  ['x', ['params']],
])('a route loads the stored value of the id %s once that is valid', async (id, parts) => {
  const [, body] = await answer(`${site.url}/${id}`, json({ bid: 5 }));
  expect(body.errors?.map((error) => error.in)).toEqual(parts);
});

test('a decimal is exact under an alias, a map, a codec and parsed JSON', async () => {
  const node = t.object({
    a: t.decimal({ aliases: ['b'] }),
    map: t.map(t.decimal()),
    codec: t.codec(t.decimal(), { decode: String, encode: () => undefined }),
    json: t.json(t.array(t.decimal())),
  });
  const n = '99999999999999.99';
  const body = `{"b":${n},"map":{"k":${n}},"codec":${n},"json":[${n}]}`;
  const { value } = (await fromRequest(node, new Request('http://localhost/', { ...json(0), body }))) as any;
  expect([value.a, value.map.get('k'), value.codec, value.json[0]].map(String)).toEqual([n, n, n, n]);
});

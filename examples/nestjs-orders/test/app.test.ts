import { answer, json } from '../../../test/support/servers';
import { createApp } from '../src/app';

let app, url;
beforeAll(async () => {
  app = await createApp();
  await app.listen(0, '127.0.0.1');
  url = await app.getUrl();
});
afterAll(() => app.close());

const as = (role: string) => ({ authorization: `Bearer ${role}`, 'accept-language': 'de' });
const lines = [{ sku: 'AB-1000', quantity: 9 }];

test('limits follow the role, errors the language, and validators reach services', async () => {
  const [status, { errors }] = await answer(
    `${url}/orders`,
    json({ lines: [...lines, { sku: 'ZZ-0000', quantity: 1 }] }, as('customer')),
  );
  expect([status, errors.map(({ message }) => message)]).toEqual([
    422,
    ['Geben Sie höchstens 5 ein', 'We do not sell this'],
  ]);
  expect((await answer(`${url}/orders/discounted`, json({ lines, discount: 5 }, as('customer'))))[0]).toBe(403);
});

test('an admin creates an order, and a patch changes only what it names', async () => {
  const order = { id: 1, lines, currency: 'USD', deliverOn: null, discount: 5 };
  expect(await answer(`${url}/orders/discounted`, json(order, as('admin')))).toEqual([201, order]);
  await answer(`${url}/orders/1`, json({ deliverOn: '2027-01-01', discount: 99 }, as('customer'), 'PATCH'));
  expect(await answer(`${url}/orders?currency=USD`, { headers: as('customer') })).toEqual([
    200,
    [{ ...order, deliverOn: '2027-01-01' }],
  ]);
});

test('the OpenAPI document shows the limits of a customer', async () => {
  const [, { components }] = await answer(`${url}/docs-json`);
  expect([components.schemas.Line.properties.quantity.maximum, components.schemas.PatchOrder.required]).toEqual([
    5,
    undefined,
  ]);
});

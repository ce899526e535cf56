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

test('a customer sets neither the id nor the discount, and an admin must name a discount', async () => {
  const order = { lines: [{ sku: 'AB-2000', quantity: 1 }], currency: 'EUR', deliverOn: null };
  expect(await answer(`${url}/orders`, json({ ...order, id: 77, discount: 99 }, as('customer')))).toEqual([
    201,
    { ...order, id: 2 },
  ]);
  const [status, { errors }] = await answer(`${url}/orders/discounted`, json(order, as('admin')));
  expect([status, errors.map(({ code }) => code)]).toEqual([422, ['required']]);
});

test('a patch is judged against the stored order', async () => {
  const [, { id }] = await answer(`${url}/orders`, json({ lines }, as('admin')));
  const statusOf = async (patch: object, at = id) =>
    (await answer(`${url}/orders/${at}`, json(patch, as('admin'), 'PATCH')))[0];
  expect([
    await statusOf({ gift: true }),
    await statusOf({ recipient: 'Ann' }),
    await statusOf({ gift: true }),
    await statusOf({}, 99),
  ]).toEqual([422, 200, 200, 404]);
});

test('the OpenAPI document shows read-only fields in responses alone', async () => {
  const [, { components }] = await answer(`${url}/docs-json`);
  expect(['Order', 'OrderOutput'].map((name) => Object.keys(components.schemas[name].properties))).toEqual([
    ['lines', 'currency', 'deliverOn', 'gift', 'recipient'],
    ['id', 'lines', 'currency', 'deliverOn', 'discount', 'gift', 'recipient'],
  ]);
});

test('the OpenAPI document shows the limits of a customer', async () => {
  const [, { components }] = await answer(`${url}/docs-json`);
  expect([components.schemas.Line.properties.quantity.maximum, components.schemas.PatchOrder.required]).toEqual([
    5,
    undefined,
  ]);
});

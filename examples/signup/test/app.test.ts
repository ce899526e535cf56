import { answer, json, serve } from '../../../test/support/servers';
import { createApp } from '../src/app';

const site = serve(createApp);
const account = {
  username: 'Ann',
  email: 'ann@example.org',
  password: { value: 'long enough', confirm: 'long enough' },
  born: { year: 1990, month: 2, day: 3 },
  address: { street: 'A', city: 'B' },
  plan: 'student',
};

test('the JSON route has the rules of the form, bound to who is asking', async () => {
  expect(await answer(`${site.url}/api/signup`, json(account))).toMatchObject([
    422,
    { errors: [{ pointer: '/plan' }] },
  ]);
  const [status, body] = await answer(`${site.url}/api/signup?student=yes`, json(account));
  expect([status, body.account.username, body.account.password, body.warnings.length]).toEqual([
    201,
    'ann',
    undefined,
    1,
  ]);
  expect(await answer(`${site.url}/api/signup?student=yes&lang=de`, json(account))).toMatchObject([
    422,
    { detail: 'Dieser Name ist vergeben' },
  ]);
});

test.each([
  ['pro', 'Acme'],
  ['free', undefined],
])('on the plan %s, the company is %s', async (plan, company) => {
  const sent = { ...account, username: `bob-${plan}`, plan, company: 'Acme' };
  const [status, body] = await answer(`${site.url}/api/signup`, json(sent));
  expect([status, body.account.company]).toEqual([201, company]);
});

test('a post without the CSRF token, or that is no form, is refused', async () => {
  const responses = [
    await fetch(site.url, { method: 'POST', body: new URLSearchParams('csrf=x') }),
    await fetch(site.url, json({})),
  ];
  expect(responses.map(({ status }) => status)).toEqual([403, 415]);
});

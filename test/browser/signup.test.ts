import axe from 'axe-core';
import type { Page } from 'playwright-core';
import { createApp } from '../../examples/signup/src/app';
import { serve } from '../support/servers';
import { useChromium } from './chromium';

const site = serve(createApp);
const open = useChromium();

const input = (page: Page, name: string) => page.locator(`[name="${name}"]`);
const errors = (page: Page) => page.locator('.tamis-summary li').allTextContents();

async function fill(page: Page, texts: Record<string, string>) {
  for (const [name, text] of Object.entries(texts)) await input(page, name).fill(text);
}

async function loading(page: Page, action: () => Promise<unknown>) {
  await Promise.all([page.waitForEvent('load'), action()]);
}
const press = (page: Page, name: string) =>
  loading(page, () => page.getByRole('button', { name, exact: true }).click());

async function violations(page: Page) {
  await page.evaluate(axe.source);
  return page.evaluate(
    'axe.run().then(({ violations }) => violations.map(({ id, nodes }) => id + " " + nodes[0].html))',
  );
}

test('fill in wrongly, see the errors, add a row, untick a box, fix and succeed, with no script', async () => {
  const page = await open(site.url, { javaScriptEnabled: false });
  const typed = {
    username: 'admin',
    email: 'ann@',
    'born.year': '1990',
    'born.month': '2',
    'born.day': '30',
    'address.street': '"><b>Rue</b> Zoë',
    'phones.0': '12',
  };
  await fill(page, { ...typed, 'password.value': 'too weak', 'password.confirm': 'different' });
  await press(page, 'Sign up');
  expect((await errors(page)).map((text) => text.split(':')[0])).toEqual([
    'Username',
    'Email',
    'Type it again',
    'Date of birth',
    'City',
    'Phone 1',
    'Plan',
  ]);
  for (const [name, text] of Object.entries(typed)) expect(await input(page, name).inputValue()).toBe(text);
  expect([
    await input(page, 'password.value').inputValue(),
    await page.locator('.tamis-warnings').textContent(),
  ]).toEqual(['', expect.stringContaining('weak')]);
  await page.getByRole('link', { name: /^City/ }).click();
  expect(await page.locator(':focus').getAttribute('name')).toBe('address.city');

  await input(page, 'newsletter').uncheck();
  await press(page, 'Add: Phones');
  await fill(page, { 'phones.1': '+44 20 7946 0000' });
  await press(page, 'Remove: Phone 1');
  expect([
    await input(page, 'phones.0').inputValue(),
    await input(page, 'phones.1').count(),
    await input(page, 'newsletter').isChecked(),
    await errors(page),
  ]).toEqual(['+44 20 7946 0000', 0, false, []]);

  await fill(page, {
    username: 'Ann',
    email: 'ann@example.org',
    'born.day': '3',
    'address.city': 'Paris',
    company: 'Acme',
    'password.value': 'a long passphrase',
    'password.confirm': 'a long passphrase',
  });
  await page.getByLabel('Professional').check();
  await input(page, 'avatar').setInputFiles({
    name: 'ann.png',
    mimeType: 'image/png',
    buffer: Buffer.from([137, 80, 78, 71]),
  });
  // Enter submits, and does not press the first row button.
  await loading(page, () => input(page, 'address.city').press('Enter'));
  expect(await page.locator('h1').textContent()).toBe('Welcome');
  expect(await page.locator('.tamis-value').allTextContents()).toEqual(
    expect.arrayContaining(['Ann', typed['address.street'], 'ann.png', 'Professional', 'Acme', 'No']),
  );
});

test('the plans depend on who is asking', async () => {
  const page = await open(site.url);
  const before = await page.getByRole('radio').count();
  await loading(page, () => page.getByRole('link', { name: 'I am a student' }).click());
  expect([before, await page.getByRole('radio').count()]).toEqual([2, 3]);
});

test.each(['en', 'ar'])('axe finds no violation on the blank or the failed form (%s)', async (locale) => {
  const page = await open(site.url, { locale });
  expect(await violations(page)).toEqual([]);
  await loading(page, () => page.locator('.tamis-submit').click());
  expect([(await errors(page)).length > 0, await violations(page)]).toEqual([true, []]);
});

test('German follows Accept-Language, and reads amounts as typed', async () => {
  const page = await open(site.url, { locale: 'de-DE' });
  await fill(page, { donation: '1.5' });
  await press(page, 'Registrieren');
  expect(await errors(page)).toEqual(
    expect.arrayContaining([
      'Benutzername: Füllen Sie dieses Feld aus',
      'Spende: Geben Sie eine Zahl ein, zum Beispiel 12.345,67',
    ]),
  );
  await fill(page, { donation: '1234,5' });
  await press(page, 'Registrieren');
  expect([await input(page, 'donation').inputValue(), await input(page, 'donation').getAttribute('inputmode')]).toEqual(
    ['1.234,50', 'decimal'],
  );
});

test('the switch leads to Arabic, right to left', async () => {
  const page = await open(site.url, { locale: 'de-DE' });
  await loading(page, () => page.getByRole('link', { name: 'العربية' }).click());
  await fill(page, { donation: '١٢٫٥' });
  await press(page, 'تسجيل');
  expect([await page.evaluate('getComputedStyle(document.forms[0]).direction'), (await errors(page))[0]]).toEqual([
    'rtl',
    'اسم المستخدم: املأ هذا الحقل',
  ]);
  expect(await input(page, 'donation').inputValue()).toMatch(/^(12\.50|١٢٫٥٠)$/);
});

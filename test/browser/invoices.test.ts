import axe from 'axe-core';
import type { Page } from 'playwright-core';
import { createApp } from '../../examples/invoices/src/app';
import { serve } from '../support/servers';
import { useChromium } from './chromium';

const site = serve(() => createApp());
const open = useChromium();
const viewport = { width: 360, height: 740 };

const input = (page: Page, name: string) => page.locator(`[name="${name}"]`);
const focused = (page: Page) => page.locator(':focus').getAttribute('name');
const loading = (page: Page, action: () => Promise<unknown>) => Promise.all([page.waitForEvent('load'), action()]);
const save = (page: Page) => loading(page, () => page.locator('.tamis-submit').click());

async function fill(page: Page, texts: Record<string, string>) {
  for (const [name, text] of Object.entries(texts)) await input(page, name).fill(text);
}

test.each([
  ['en', false],
  ['en', true],
  ['ar', false],
  ['ar', true],
])('an invoice is created, and saved again unchanged (%s, script: %s)', async (language, script) => {
  const page = await open(`${site.url}/${language}/new`, { javaScriptEnabled: script, viewport });
  const press = (selector: string) => (script ? page.click(selector) : loading(page, () => page.click(selector)));
  await input(page, 'attachment').setInputFiles({
    name: 'order.txt',
    mimeType: 'text/plain',
    buffer: Buffer.from('a'),
  });
  await fill(page, { 'lines.0.item': 'Gone', 'lines.0.price': '1' });
  await press('[name="tamis:add"]');
  expect(await focused(page)).toBe('lines.1.item');
  await fill(page, { 'lines.1.item': '<b>Pen', 'lines.1.price': '€1,234.50' });
  await press('[name="tamis:remove"][value="lines.0"]');
  await press('[name="tamis:add"]');
  await page.check('[value=later]');
  if (!script) await save(page);
  expect(await input(page, 'payment.days').inputValue()).toBe('30');

  await save(page);
  expect(await page.locator('.tamis-summary:focus li').count()).toBe(1);
  await fill(page, { customer: 'Ann' });
  await save(page);
  expect(await page.locator('tr').last().textContent()).toContain('Ann1,234.50');

  const edit = () => loading(page, () => page.locator('td a').last().click());
  await edit();
  const before = await page.locator('form').innerHTML();
  expect(before).toContain('order.txt');
  await save(page);
  await edit();
  expect(await page.locator('form').innerHTML()).toBe(before);
  await page.check('[name="tamis:clear"]');
  await save(page);
  await edit();
  expect(await page.locator('form').innerHTML()).not.toContain('order.txt');
});

test('with script, a field is judged when it is left, and a conditional one comes and goes', async () => {
  const page = await open(`${site.url}/en/new`);
  await fill(page, { 'lines.0.quantity': '0' });
  await page.keyboard.press('Tab');
  expect([await page.getByRole('status').textContent(), await focused(page)]).toEqual([
    'Quantity: Enter 1 or more',
    'lines.0.price',
  ]);
  await fill(page, { 'lines.0.quantity': '2' });
  await page.keyboard.press('Tab');
  expect(await input(page, 'lines.0.quantity').getAttribute('aria-invalid')).toBe(null);

  expect(await input(page, 'vatNumber').isVisible()).toBe(false);
  await input(page, 'isCompany').check();
  expect(await input(page, 'vatNumber').isEditable()).toBe(true);
  await page.check('[value=transfer]');
  expect([await input(page, 'payment.iban').count(), await focused(page)]).toEqual([1, 'payment.method']);
});

test.each(['en', 'ar'])('axe finds nothing, and nothing overflows at 360 px (%s)', async (language) => {
  const page = await open(`${site.url}/${language}`, { viewport });
  const problems = async () => {
    await page.evaluate(axe.source);
    return [
      await page.evaluate(
        'axe.run().then(({ violations }) => violations.map(({ id, nodes }) => id + " " + nodes[0].html))',
      ),
      await page.evaluate('document.documentElement.scrollWidth'),
    ];
  };
  expect(await problems()).toEqual([[], 360]);
  await page.goto(`${site.url}/${language}/new`);
  expect(await problems()).toEqual([[], 360]);
  await fill(page, { 'lines.0.price': 'x' });
  await save(page);
  expect(await problems()).toEqual([[], 360]);
  if (process.env.SCREENSHOTS)
    await page.screenshot({ path: `${process.env.SCREENSHOTS}/${language}.png`, fullPage: true });
});

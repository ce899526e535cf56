import type { Locale } from 'tamis';
import { escapeHtml, tag } from 'tamis/html';
import type { Invoice } from './invoice.js';

const say = (locale: Locale, text: string): string => escapeHtml(locale.translate(text));

export function page(locale: Locale, title: string, content: string): string {
  return `<!doctype html>
<html lang="${locale.tag}" dir="${locale.dir}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${say(locale, title)}</title>
<link rel="stylesheet" href="/tamis.css">
<link rel="stylesheet" href="/page.css">
<script src="/browser.js" defer></script>
</head>
<body>
<nav><a href="/en">English</a><a href="/ar" lang="ar">العربية</a></nav>
<main><h1>${say(locale, title)}</h1>${content}</main>
</body>
</html>`;
}

export function invoiceTable(locale: Locale, invoices: Invoice[]): string {
  const rows = invoices.map(({ number, customer, lines }) => {
    const total = lines.map(({ price, quantity }) => price.times(quantity)).reduce((sum, part) => sum.plus(part));
    const link = tag('a', { href: `/${locale.tag}/${number}` }, `${say(locale, 'Invoice')} ${number}`);
    const cells = [link, tag('bdi', {}, escapeHtml(customer)), `${locale.writeNumber(total.toFixed(2))} €`];
    return tag('tr', {}, cells.map((cell) => tag('td', {}, cell)).join(''));
  });
  const head = tag(
    'tr',
    {},
    ['Number', 'Customer', 'Total'].map((title) => tag('th', {}, say(locale, title))).join(''),
  );
  const create = tag('a', { href: `/${locale.tag}/new` }, say(locale, 'New invoice'));
  return (rows.length > 0 ? tag('table', {}, head + rows.join('')) : '') + create;
}

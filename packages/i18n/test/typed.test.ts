import { createInstance } from 'i18next';
import { p, t, v } from 'tamis';
import { createLocale, negotiateLocale, translateIssue } from 'tamis/i18n';
import { resources } from 'tamis/i18n/locales';
import { messageOf } from '../../../test/support/results';

const localized = true;
const [date, time] = [t.date({ localized }), t.time({ localized })];

test.each([
  ['en', date, 'Saturday, January 3, 2026', '2026-01-03'],
  ['en', date, 'Mon 1/3/2026', undefined],
  ['es', date, 'mar, 3 mar 2026', '2026-03-03'],
  ['th', date, '3/1/2569', '2026-01-03'],
  ['fa', date, '1404/10/13', undefined],
  ['th', date, '2569-01-03', '2569-01-03'],
  ['en', t.date(), '\u200e2026-01-03', '2026-01-03'],
  ['en', t.date({ format: 'd.M.yyyy' }), '3.1.2026\u200b', '2026-01-03'],
  ['en', time, '2:30 PM', '14:30:00'],
  ['en', time, '12 a.m.', '00:00:00'],
  ['en', time, '14:30 pm', undefined],
  ['en', time, '9', undefined],
  ['en', time, '9 30', undefined],
  ['de', time, '9.30 Uhr', '09:30:00'],
  ['fr', time, '9 h 30', '09:30:00'],
  ['de', t.number({ localized, unit: 'EUR' }), '12,50 €', 12.5],
  ['en', t.number({ localized, unit: 'USD' }), '-$5', -5],
  ['en', t.number({ localized, unit: 'EUR' }), '$5', undefined],
  ['en', t.integer({ localized, unit: '%' }), '5 %', 5],
  ['en', t.integer(), '12\u200b', 12],
  ['de', t.dateParts(), { year: '1990', month: 'März', day: '3' }, '1990-03-03'],
  ['de', t.dateParts(), { year: '1990', month: 'febr.', day: '3' }, '1990-02-03'],
  ['en', t.dateParts(), { year: '1990', month: 'Ju', day: '3' }, undefined],
  ['en', t.dateTime(), '1970-01-01 00:00:01 UTC', new Date(1000)],
  ['en', t.dateTime(), '1970-01-01 01:00:01 +0100 CET', new Date(1000)],
  ['en', t.dateTime(), '1970-01-01 01:00:01 CET', undefined],
  ['en', t.string({ preparers: [p.stripInvisible()] }), '\u200fa\u200d\u200bb 👩\u200d🔬', 'ab 👩\u200d🔬'],
])('in %s, case %# is read rightly or refused', (tag, node: any, input, value) => {
  expect(node.tryDeserialize(input, { locale: createLocale(tag) }).value).toEqual(value);
});

test.each(Object.keys(resources))('a time in %s comes back from its text', (tag) => {
  const locale = createLocale(tag);
  const times = ['00:05:00', '12:00:00', '14:30:07', '23:59:59.5'];
  expect(times.map((value) => time.deserialize(time.serialize(value, { form: true, locale }), { locale }))).toEqual(
    times,
  );
});

test('Arabic does not repeat the two, and keeps the direction of an example', () => {
  const locale = createLocale('ar');
  expect(messageOf(t.string().check(v.length({ min: 2 })), 'a', { locale })).toBe('أدخل ما لا يقل عن حرفين');
  expect(messageOf(t.date(), 'a', { locale })).toContain('\u20662026-12-31\u2069');
});

test.each([
  ['de;q=0, *', ['de', 'fr'], 'fr'],
  ['zh-HK', ['zh-CN', 'zh-TW'], 'zh-TW'],
])('%s among %j is %s', (header, supported, tag) => {
  expect(negotiateLocale(header, { supported }).tag).toBe(tag);
});

test('own messages are found under pt_BR, with default variables, and count as usual ones', async () => {
  const i18next = createInstance();
  await i18next.init({
    resources: { pt_BR: { tamis: { required: '{{app}} pede' } } },
    interpolation: { defaultVariables: { app: 'Loja' } },
  });
  const { issues } = t.string().tryDeserialize('', { locale: createLocale('pt-BR', { i18next }) }) as any;
  expect([issues[0].message, translateIssue(issues[0], createLocale('de', { i18next })).message]).toEqual([
    'Loja pede',
    resources.de.required,
  ]);
});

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
  ['th', date, '2569-01-03', '2026-01-03'],
  ['th', date, '2568-02-29', undefined],
  ['th', date, '2567-02-29', '2024-02-29'],
  ['th', date, '2026-01-03', '2026-01-03'],
  ['th', date, '9999-12-31', '9999-12-31'],
  ['th', date, '3 มกราคม ค.ศ. 2569', '2569-01-03'],
  ['th', t.date(), '2569-01-03', '2569-01-03'],
  ['fa', date, '1404-01-03', undefined],
  ['fa', date, '\u200e1404-01-03', undefined],
  ['fa', date, '۱۴۰۴-۰۱-۰۳', undefined],
  ['fa', date, '1404-01-03 AD', '1404-01-03'],
  ['fa', date, '2026-01-03', '2026-01-03'],
  ['en', date, '1404-01-03', '1404-01-03'],
  ['en', t.date(), '\u200e2026-01-03', '2026-01-03'],
  ['en', t.date({ format: 'd.M.yyyy' }), '3.1.2026\u200b', '2026-01-03'],
  ['en', time, '2:30 PM', '14:30:00'],
  ['en', time, '12 a.m.', '00:00:00'],
  ['en', time, '14:30 pm', undefined],
  ['en', time, '9', undefined],
  ['en', time, '9 30', undefined],
  ['de', time, '9.30 Uhr', '09:30:00'],
  ['zh', time, '晚上8:30', '20:30:00'],
  ['zh', time, '晚上6点', '18:00:00'],
  ['zh', time, '晚上12点', '00:00:00'],
  ['zh', time, '晚上20:15', '20:15:00'],
  ['zh', time, '晚上3点', undefined],
  ['zh', time, '凌晨2点30分', '02:30:00'],
  ['zh', time, '凌晨12:30', '00:30:00'],
  ['zh', time, '凌晨14:00', undefined],
  ['zh', time, '中午12点', '12:00:00'],
  ['zh', time, '中午1点半', '13:30:00'],
  ['zh', time, '中午6点', undefined],
  ['zh', time, '下午3点', '15:00:00'],
  ['zh-TW', time, '早上9點', '09:00:00'],
  ['zh-TW', time, '清晨5:00', '05:00:00'],
  ['ja', time, '夜8時', '20:00:00'],
  ['de', time, '8 Uhr abends', '20:00:00'],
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

test.each([...Object.keys(resources), 'ar-EG', 'th', 'fa'])('a bound in %s, typed back, is that bound', (tag) => {
  const locale = createLocale(tag);
  const cases: [type: any, min: unknown, tooSmall: string, meant?: unknown][] = [
    [t.number, 1.234, '0'],
    [t.number, 1e-7, '0'],
    [t.number, -1234.5, '-2000'],
    [t.integer, 18, '0'],
    [t.bigint, 10n ** 20n, '0'],
    [t.decimal, '1234.567', '0'],
    [t.date, '2026-03-01', '2000-01-01'],
    [t.date, '2569-03-01', '2000-01-01'],
    [t.date, new Date('2026-03-01T10:00Z'), '2000-01-01', '2026-03-01'],
    [t.time, '14:30:00', '01:00'],
  ];
  for (const [type, min, tooSmall, meant = min] of cases)
    // A date that is not localized is picked, not typed.
    for (const localized of type === t.date ? [true] : [false, true]) {
      const node = type({ localized }).check(v.range({ min } as never, { message: '{{min}}' }));
      expect(String(node.deserialize(messageOf(node, tooSmall, { locale }), { locale }))).toBe(String(meant));
    }
});

test.each([
  [t.number({ localized }).check(v.range({ min: 1234.5 })), '1', {}, 'Geben Sie mindestens 1.234,5 ein'],
  [t.number({ localized }).check(v.range({ min: 1.5 })), '1', { localized: false }, 'Geben Sie mindestens 1.5 ein'],
  [t.union([t.number({ localized }), t.date()]).check(v.range({ min: 1.5 })), '1', {}, 'Geben Sie mindestens 1,5 ein'],
  [t.number().check(v.range({ min: 1234.5 })), '1', {}, 'Geben Sie mindestens 1234.5 ein'],
  [t.number().check(v.range({ min: 10_000 })), 1, {}, 'Geben Sie mindestens 10000 ein'],
  [t.number({ localized }).check(v.oneOf([1.5, 2.5])), '1', {}, 'Wählen Sie 1,5 oder 2,5'],
  [date.check(v.range({ max: '2026-03-01' })), '2027-01-01', {}, 'Geben Sie 01.03.2026 oder früher ein'],
])('German message %# has the notation that its field reads', (node: any, input, call, message) => {
  expect(messageOf(node, input, { locale: createLocale('de'), ...call })).toBe(message);
});

test.each(['th', 'fa'])('a Gregorian year that looks like one of the local calendar comes back in %s', (tag) => {
  const locale = createLocale(tag);
  const days = ['0001-01-01', '1404-01-03', '2026-01-03', '2569-01-03', '9999-12-31'];
  expect(days.map((day) => date.deserialize(date.serialize(day, { form: true, locale }), { locale }))).toEqual(days);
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

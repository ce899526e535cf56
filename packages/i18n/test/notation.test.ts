import fc from 'fast-check';
import { t } from 'tamis';
import { createLocale } from 'tamis/i18n';
import { resources } from 'tamis/i18n/locales';
import { SEED } from '../../../test/support/random-schemas';
import { messageOf } from '../../../test/support/results';

const localized = { localized: true };
const read = (node, tag, text) => node.tryDeserialize(text, { locale: createLocale(tag) }).value;
const TAGS = [
  ...Object.keys(resources),
  'de-CH',
  'de-AT',
  'en-IN',
  'en-GB',
  'ar-EG',
  'ar-SY',
  'es-MX',
  'hi-u-nu-deva',
  'bg',
];

test.each([
  [
    'de',
    ['1.234,5', '1234,50', '1 234,5', '+1\u00a0234,5', '１２３４，５', "1'234,5"],
    ['1.5', '1,234.5', '12.34,5', '1.234 567', '0.123', '1,2,3', ',', '1e3', '1_234'],
  ],
  ['en', ['1,234.5'], ['1,5', '1.234,5', '1,234,5']],
  ['fr', ['1\u202f234,5', '1.234,5'], ['1.234', '12 34']],
  ['de-CH', ['1’234.5'], ['1,234']],
  ['hi', ['१,२३४.५'], ['1,234,567']],
  ['ar', ['١٬٢٣٤٫٥', '\u200e1,234.5'], ['١,٥']],
])('%s reads %j, and refuses %j', (tag, good, bad) => {
  expect([...good, ...bad].map((text) => read(t.number(localized), tag, text))).toEqual([
    ...good.map(() => 1234.5),
    ...bad.map(() => undefined),
  ]);
});

test('signs, exactness and group sizes', () => {
  expect([
    read(t.integer(localized), 'sv', '−5'),
    read(t.integer(localized), 'en-IN', '12,34,567'),
    read(t.number(localized), 'de', ',5'),
    read(t.bigint(localized), 'fr', '1.000.000'),
  ]).toEqual([-5, 1234567, 0.5, 1000000n]);
  expect(read(t.decimal(localized), 'de', '0,10000000000000000000001').toFixed()).toBe('0.10000000000000000000001');
});

test.each([
  [
    'de',
    ['3.4.2026', '03. 04. 2026', '3. April 2026', '3 apr. 2026', '2026-04-03', '2026-04-03T00:00'],
    ['3.4.26', '31.4.2026', '3. Foo 2026', '3.4', '3:4:2026', '1'.repeat(99)],
  ],
  ['en-US', ['4/3/2026', 'April 3rd, 2026', '3 Apr 2026'], ['13/4/2026', 'April 3 4 2026']],
  ['en-GB', ['3/4/2026'], ['4/13/2026']],
  ['ru', ['3 апреля 2026 г.'], []],
  ['ja', ['2026年4月3日', '２０２６／４／３'], ['3/4/2026']],
  ['ar-EG', ['٣/٤/٢٠٢٦', '3 أبريل 2026'], []],
])('%s reads %j as one day, and refuses %j', (tag, good, bad) => {
  expect([...good, ...bad].map((text) => read(t.date(localized), tag, text))).toEqual([
    ...good.map(() => '2026-04-03'),
    ...bad.map(() => undefined),
  ]);
});

test('digits are found where Intl prints words beside them', () => {
  const locale = createLocale('az-u-nu-arab');
  expect(locale.readDate(locale.writeDate('2026-04-03'))).toBe('2026-04-03');
});

test('a refusal shows an example, and exact JSON ignores the notation', () => {
  const locale = createLocale('de');
  expect([
    messageOf(t.number(localized), '1.5', { locale }),
    messageOf(t.date(localized), '1.2.26', { locale }),
  ]).toEqual([
    'Geben Sie eine Zahl ein, zum Beispiel 12.345,67',
    'Geben Sie ein gültiges Datum ein, zum Beispiel 31.12.2026',
  ]);
  for (const call of [{ strict: true }, { localized: false }])
    expect(
      t
        .decimal(localized)
        .deserialize('1.234', { locale, ...call })
        .toFixed(),
    ).toBe('1.234');
  expect(t.date(localized).serialize('2026-04-03', { locale })).toBe('2026-04-03');
});

test.each(TAGS)('%s reads back what it writes, and the dates that Intl prints', (tag) => {
  const locale = createLocale(tag);
  const node = t.object({
    i: t.integer(localized),
    n: t.number(localized),
    m: t.money(localized),
    d: t.date(localized),
  });
  const days = fc.date({ min: new Date('1000-01-01'), max: new Date('9999-12-31'), noInvalidDate: true });
  const formats = (['long', 'medium'] as const).map(
    (dateStyle) => new Intl.DateTimeFormat(tag, { dateStyle, timeZone: 'UTC', calendar: 'gregory' }),
  );
  fc.assert(
    fc.property(
      fc.maxSafeInteger(),
      fc.double({ noNaN: true, noDefaultInfinity: true }),
      fc.bigInt(),
      days,
      (i, n, cents, day) => {
        const value = node.deserialize({ i, n: n + 0, m: `${cents}e-2`, d: day.toISOString().slice(0, 10) });
        expect(node.deserialize(node.serialize(value, { text: true, locale }), { locale })).toEqual(value);
        for (const format of day.getUTCFullYear() > 1600 ? formats : [])
          expect(locale.readDate(format.format(day))).toBe(value.d);
      },
    ),
    { ...SEED, numRuns: 80 },
  );
});

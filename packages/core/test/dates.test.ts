import fc from 'fast-check';
import { t } from 'tamis';
import { SEED } from '../../../test/support/random-schemas';
import { issuesOf, messageOf } from '../../../test/support/results';

const paris = { zone: 'Europe/Paris' };

test.each([
  [{}, '2026-03-01', '2026-03-01T00:00:00.000Z'],
  [{}, ' 2026-03-01 09:30 ', '2026-03-01T09:30:00.000Z'],
  [{}, '2026-03-01t09:30:05,1239z', '2026-03-01T09:30:05.123Z'],
  [{}, '2026-03-01T09:30+0530', '2026-03-01T04:00:00.000Z'],
  [{}, '2026-03-01T09:30-08', '2026-03-01T17:30:00.000Z'],
  [{}, '0000-02-29T00:00:00Z', '0000-02-29T00:00:00.000Z'],
  [{}, '+010000-01-01T00:00:00.000Z', '+010000-01-01T00:00:00.000Z'],
  [{}, new Date(5), '1970-01-01T00:00:00.005Z'],
  [paris, '2026-07-01 12:00', '2026-07-01T10:00:00.000Z'],
  [paris, '2026-10-25 02:30', '2026-10-25T00:30:00.000Z'],
  [paris, '1900-01-01', '1899-12-31T23:50:39.000Z'],
  [{ zone: 'America/Sao_Paulo' }, '2018-11-04', '2018-11-04T03:00:00.000Z'],
  [{ ...paris, format: "d.M.yyyy 'um' HH:mm:ss.SSS" }, '1.07.2026 um 9:05:01.250', '2026-07-01T07:05:01.250Z'],
  [{ format: 'yyyyMMdd' }, '20260701', '2026-07-01T00:00:00.000Z'],
])('dateTime(%j) reads %j as %s', (options, input, expected) => {
  const node = t.dateTime(options);
  expect(node.deserialize(input).toISOString()).toBe(expected);
  for (const how of [{}, { form: true }])
    expect(node.deserialize(node.serialize(new Date(expected), how))).toEqual(new Date(expected));
});

test('the quick path for UTC text agrees with Date', () => {
  const dates = fc.date({ min: new Date('0001-01-01'), max: new Date('9999-12-31'), noInvalidDate: true });
  const node = t.array(t.dateTime());
  fc.assert(
    fc.property(dates, (date) => {
      const whole = date.toISOString().replace(/\.\d+/, '');
      expect(node.deserialize([date.toISOString(), whole])).toEqual([date, new Date(whole)]);
    }),
    { ...SEED, numRuns: 2000 },
  );
  expect(issuesOf(node, ['2026-02-29T00:00:00Z', '2026-01-01T24:00:00Z'])).toHaveLength(2);
});

test('a form shows a date-time in its zone, unless that would be ambiguous', () => {
  const show = (text) => t.dateTime(paris).serialize(new Date(text), { form: true });
  expect(['2026-07-01T10:00Z', '2026-07-01T10:00:05Z', '2026-10-25T01:30Z'].map(show)).toEqual([
    '2026-07-01T12:00',
    '2026-07-01T12:00:05',
    '2026-10-25T01:30:00.000Z',
  ]);
});

test.each([
  [t.date(), '2024-02-29', '2024-02-29'],
  [t.date(), '2026-03-01T00:00:00+09:00', '2026-03-01'],
  [t.date(paris), '2026-03-01T23:30:00Z', '2026-03-02'],
  [t.date(paris), '2026-03-01 23:30', '2026-03-01'],
  [t.date(paris), new Date('2026-03-01T23:30:00Z'), '2026-03-02'],
  [t.date({ format: 'dd.MM.yyyy' }), '1.3.2026', '2026-03-01'],
  [t.date({ format: 'dd.MM.yyyy' }), '2026-03-01', '2026-03-01'],
  [t.time(), '9:30', '09:30:00'],
  [t.time(), '09:30:01.123456', '09:30:01.123456'],
  [t.time(paris), '2026-07-01T10:00:00.5Z', '12:00:00.5'],
  [t.time(paris), '2026-07-01T10:00', '10:00:00'],
  [t.time(paris), new Date('2026-01-01T10:00Z'), '11:00:00'],
  [t.isoDateTime(), '2026-03-01 09:30-0800', '2026-03-01T09:30:00-08:00'],
  [t.isoDateTime(), new Date(0), '1970-01-01T00:00:00.000Z'],
  [t.isoDateTime(paris), '2026-07-01T09:30', '2026-07-01T09:30:00+02:00'],
  [t.isoDateTime({ offset: 'none' }), '2026-03-01', '2026-03-01T00:00:00'],
  [t.dateParts(), { year: '1990', month: '02', day: 3 }, '1990-02-03'],
])('case %# gives text', (node: any, input, expected) => {
  expect(node.deserialize(input)).toBe(expected);
  expect(node.deserialize(node.serialize(expected))).toBe(expected);
});

test.each([
  ...['2026-02-30', '2026-01-01T25:00', '2026-01-01T10:00+24:00', '01/02/2026', 0, new Date(NaN), '+999999-01-01'].map(
    (input) => [t.dateTime(paris), input, ':invalid_date_time'],
  ),
  [t.dateTime({ format: 'dd.MM.yyyy' }), '31.02.2026', ':invalid_date_time'],
  ...['2100-02-29', '2026-04-31', '2026-03-01T10:00', new Date(0), 1].map((input) => [
    t.date(),
    input,
    ':invalid_date',
  ]),
  [t.date({ format: 'dd.MM.yyyy' }), '01.03.26', ':invalid_date'],
  ...['24:00', '10:61', 'noon', '10:00Z', '2026-01-01T10:00Z', 1].map((input) => [t.time(), input, ':invalid_time']),
  [t.time(paris), '2026-01-01', ':invalid_time'],
  [t.isoDateTime({ offset: 'none' }), '2026-01-01T10:00Z', ':invalid_date_time'],
  [t.isoDateTime(paris), '2026-03-29T02:30', ':invalid_date_time'],
  [t.isoDateTime(), 5, ':invalid_date_time'],
  [t.dateParts(), { year: 2026, month: 2, day: 30 }, ':invalid_date'],
  [t.dateParts(), { year: 90, month: 2, day: 3 }, 'year:too_small'],
  [t.dateParts(), { year: '', month: ' ' }, ':required'],
])('case %# is refused', (node: any, input, issue) => {
  expect(issuesOf(node, input)).toEqual([issue]);
});

test('a skipped time says why', () => {
  expect(messageOf(t.dateTime(paris), '2026-03-29 02:30')).toBe(
    'Enter another time: the clocks skip this one in Europe/Paris',
  );
});

test.each([
  [/zone "Mars\/Olympus"/, () => t.dateTime({ zone: 'Mars/Olympus' })],
  [/unknown part "yy"/, () => t.date({ format: 'dd.MM.yy' })],
  [/lacks a year/, () => t.date({ format: 'dd.MM' })],
  [/offset "drop"/, () => t.isoDateTime({ offset: 'drop' as any })],
])('a wrong argument says %s', (message, work) => {
  expect(work).toThrow(message);
});

test('an instant with any offset and fraction is the one that Date gives, tidy or not', () => {
  const two = (max: number) => fc.nat(max).map((number) => String(number).padStart(2, '0'));
  const zone = fc.tuple(fc.constantFrom('+', '-'), two(23), two(59)).map(([sign, h, m]) => `${sign}${h}:${m}`);
  const date = fc.date({ min: new Date('0001-01-01'), max: new Date('9999-12-31'), noInvalidDate: true });
  const node = t.object({ at: t.dateTime() });
  fc.assert(
    fc.property(date, fc.stringMatching(/^(\.\d{1,9})?$/), fc.oneof(zone, fc.constant('Z')), (day, fraction, end) => {
      const text = day.toISOString().slice(0, 19) + fraction + end;
      for (const at of [text, ` ${text}`]) expect(node.deserialize({ at }).at).toEqual(new Date(text));
    }),
    { seed: SEED, numRuns: 500 },
  );
  for (const end of ['+24:00', '+01:60', '.Z'])
    expect(node.tryDeserialize({ at: `2026-03-01T09:30:00${end}` }).ok).toBe(false);
});

test.each([
  ['2026-03-01T10:30', '2026-03-01T09:30:00.000Z'],
  ['2026-03-01 10:30:15.25', '2026-03-01T09:30:15.250Z'],
  ['2026-03-01T10:30Z', '2026-03-01T10:30:00.000Z'],
  ['2026-03-01T10:30-02:00', '2026-03-01T12:30:00.000Z'],
  ['2026-03-28T12:00', '2026-03-28T11:00:00.000Z'],
  ['2026-03-29T03:00', '2026-03-29T01:00:00.000Z'],
  ['2026-10-25T02:30', '2026-10-25T00:30:00.000Z'],
  ['2026-03-29T02:30', undefined],
  ['2026-02-29T10:30', undefined],
])('in Paris, a field reads %s as %s, with and without a stray space', (text, instant) => {
  const node = t.object({ at: t.dateTime({ zone: 'Europe/Paris' }) });
  const read = (at) => (node.tryDeserialize({ at }) as any).value?.at.toISOString();
  expect([read(text), read(` ${text}`)]).toEqual([instant, instant]);
});

test.each([
  ['Europe/Paris', '2026-03-29T01:00:00Z'],
  ['Europe/Paris', '1911-03-10T23:50:39Z'],
  ['Australia/Lord_Howe', '2026-04-04T15:00:00Z'],
  ['Pacific/Apia', '2011-12-30T10:00:00Z'],
  ['America/Sao_Paulo', '2018-11-04T03:00:00Z'],
])('the clock of %s is that of Intl around the change at %s', (zone, change) => {
  const node = t.dateTime({ zone, format: 'yyyy-MM-dd HH:mm:ss' });
  const clock = new Intl.DateTimeFormat('sv', { timeZone: zone, dateStyle: 'short', timeStyle: 'medium' });
  const instants = [-86_400, -7200, -3601, -1, 3600, 7200, 86_400].map(
    (seconds) => Date.parse(change) + seconds * 1000,
  );
  for (const instant of instants.map((time) => new Date(time))) {
    expect(node.serialize(instant)).toBe(clock.format(instant));
    expect(node.deserialize(clock.format(instant))).toEqual(instant);
  }
});

test('a day starts as the clocks skip its midnight, unless they skip all of it', () => {
  expect(t.dateTime({ zone: 'America/Toronto' }).deserialize('1919-03-31')).toEqual(new Date('1919-03-31T04:30Z'));
  expect(issuesOf(t.dateTime({ zone: 'Pacific/Apia' }), '2011-12-30')).toEqual([':invalid_date_time']);
});

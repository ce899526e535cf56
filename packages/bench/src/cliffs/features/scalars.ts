import { createRequire } from 'node:module';
import { t } from 'tamis';
import { createLocale } from 'tamis/i18n';
import { inTurn, type Cliffs } from '../cliff.js';

// The CommonJS build, which tamis loads. The ES module has a class of its own.
const { Decimal } = createRequire(import.meta.url)('decimal.js') as typeof import('decimal.js');

const INSTANT = '2026-03-01T09:30:00.000Z';
const CARRIERS = { post: { days: 3 }, courier: { days: 1 } };
const colour = (input: unknown): number | false =>
  typeof input === 'string' && /^#[\da-f]{6}$/i.test(input) && parseInt(input.slice(1), 16);

const twoDigits = (text: string, at: number): number => (text.charCodeAt(at) - 48) * 10 + text.charCodeAt(at + 1) - 48;

/** `new Date(text)` is slower than reading the digits, and would overstate the work that cannot be avoided. */
function dateOf(text: string): Date {
  const year = twoDigits(text, 0) * 100 + twoDigits(text, 2);
  const month = twoDigits(text, 5) - 1;
  return new Date(
    Date.UTC(year, month, twoDigits(text, 8), twoDigits(text, 11), twoDigits(text, 14), twoDigits(text, 17)),
  );
}

export const scalars: Cliffs = {
  't.string': () => ({ field: t.string(), input: 'red' }),
  't.string, trim': () => ({
    field: t.string({ trim: true }),
    input: ' red ',
    value: 'red',
    work: (text: string) => text.trim(),
  }),
  't.string, allowEmpty': () => ({ field: t.string({ allowEmpty: true }), input: inTurn('', 'red') }),
  't.integer': () => ({ field: t.integer(), input: 7, refuses: { extra: 7.5 } }),
  't.integer, from text': () => ({ field: t.integer(), input: '17', value: 17, work: (text) => Number(text) }),
  't.bigint': () => ({
    field: t.bigint(),
    input: '9007199254740993',
    value: 9007199254740993n,
    work: (text) => BigInt(text),
  }),
  't.number': () => ({ field: t.number(), input: 7.5, refuses: { extra: 'x' } }),
  't.number, from text': () => ({ field: t.number(), input: '7.5', value: 7.5, work: (text) => Number(text) }),
  't.number, localized': () => ({
    field: t.number({ localized: true, locale: createLocale('de') }),
    input: '7,5',
    value: 7.5,
    work: (text: string) => Number(text.replace(',', '.')),
  }),
  't.decimal': () => ({
    field: t.decimal(),
    input: '12.345',
    value: new Decimal('12.345'),
    work: (text) => new Decimal(text),
  }),
  't.money': () => ({
    field: t.money(),
    input: '12.341',
    value: new Decimal('12.35'),
    work: (text) => new Decimal(text).toDecimalPlaces(2, Decimal.ROUND_UP),
  }),
  't.boolean': () => ({ field: t.boolean(), input: inTurn(true, false), refuses: { extra: 'x' } }),
  't.boolean, from text': () => ({ field: t.boolean(), input: inTurn('true', 'off'), value: inTurn(true, false) }),
  't.dateTime': () => ({
    field: t.dateTime(),
    input: INSTANT,
    value: new Date(INSTANT),
    work: dateOf,
  }),
  't.dateTime, with an offset': () => ({
    field: t.dateTime(),
    input: '2026-03-01T10:30:00.000000+01:00',
    value: new Date(INSTANT),
    work: dateOf,
  }),
  't.dateTime, zone': () => ({
    field: t.dateTime({ zone: 'Europe/Paris' }),
    input: '2026-03-01T10:30:00',
    value: new Date(INSTANT),
    work: dateOf,
  }),
  't.dateTime, as the clocks change': () => ({
    field: t.dateTime({ zone: 'Europe/Paris' }),
    input: '2026-03-29T10:30:00',
    value: new Date('2026-03-29T08:30:00Z'),
    work: dateOf,
  }),
  't.isoDateTime': () => ({
    field: t.isoDateTime(),
    input: INSTANT,
    refuses: { extra: 'noon' },
    work: (text) => /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d+Z$/.test(text),
  }),
  't.date': () => ({
    field: t.date(),
    input: '2026-03-01',
    refuses: { extra: '2026-02-30' },
    work: (text) => /^\d{4}-\d\d-\d\d$/.test(text),
  }),
  't.date, format': () => ({
    field: t.date({ format: 'dd.MM.yyyy' }),
    input: '01.03.2026',
    value: '2026-03-01',
    work: (text: string) => `${text.slice(6)}-${text.slice(3, 5)}-${text.slice(0, 2)}`,
  }),
  't.time': () => ({
    field: t.time(),
    input: '09:30:00',
    refuses: { extra: '25:00' },
    work: (text) => /^\d\d:\d\d:\d\d$/.test(text),
  }),
  't.enum': () => ({ field: t.enum(['red', 'green']), input: inTurn('red', 'green'), refuses: { extra: 'blue' } }),
  't.enum, ignoreCase': () => ({
    field: t.enum(['red', 'green'], { ignoreCase: true }),
    input: 'Red',
    value: 'red',
    work: (text: string) => text.toLowerCase(),
  }),
  't.literal': () => ({ field: t.literal('red'), input: 'red', refuses: { extra: 'blue' } }),
  't.unknown': () => ({ field: t.unknown(), input: inTurn({ any: 'thing' }, 7, null) }),
  't.file': () => ({
    field: t.file({ maxSize: 100 }),
    input: new File(['x'], 'a.txt'),
    refuses: { extra: 'a.txt' },
    work: (file: File) => file.size,
  }),
  't.reference': () => ({ field: t.reference(CARRIERS), input: 'post', value: CARRIERS.post }),
  't.custom': () => ({
    field: t.custom({
      deserialize: (input, check) => colour(input) || check.error('Enter a colour'),
      serialize: String,
    }),
    input: '#ff8800',
    value: 0xff8800,
    work: colour,
  }),
};

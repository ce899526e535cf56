import { Options, drop, t } from 'tamis';
import { createLocale } from 'tamis/i18n';
import { inTurn, type Cliffs } from '../cliff.js';

const shout = (text: string): string => text.toUpperCase();
const isEven = (value: number): boolean => value % 2 === 0;

const isCharged = (line: { price: number }): boolean => line.price >= 0;

export const options: Cliffs = {
  'option name': () => ({ field: t.string({ name: 'extra_text' }), key: 'extra_text', input: 'red' }),
  'option aliases': () => ({
    field: t.string({ aliases: ['other'] }),
    key: 'other',
    input: 'red',
    refuses: { extra: 'blue' },
  }),
  'option naming': () => ({
    field: t.object({ shadeName: t.string() }, { naming: 'snake_case' }),
    input: { shade_name: 'red' },
    value: { shadeName: 'red' },
    work: (input: { shade_name: string }) => ({ shadeName: input.shade_name }),
  }),
  'option readOnly': () => ({ field: t.string({ readOnly: true }), input: 'red', value: undefined }),
  // Reading is the same as without the option, so this shows only that it costs nothing there.
  'option writeOnly': () => ({ field: t.string({ writeOnly: true }), input: 'red', refuses: { extra: null } }),
  'option strict': () => ({ onLine: [Options({ strict: true })], refuses: { quantity: '7' } }),
  'option requiredIf': () => ({ field: t.string({ requiredIf: isCharged }), input: 'red', refuses: { extra: null } }),
  'option onlyIf': () => ({
    field: t.string({ onlyIf: isCharged }),
    input: 'red',
    refuses: { extra: null },
    work: (_, line) => isCharged(line),
  }),
  'option missing, drop': () => ({ field: t.string({ missing: drop }), input: inTurn('red', undefined) }),
  'option missing, a fallback': () => ({ field: t.string({ missing: 'red' }), value: 'red' }),
  'option missing, a list to copy': () => ({ field: t.array(t.string(), { missing: [] }), value: [], work: () => [] }),
  'option missing, a function': () => ({ field: t.integer({ missing: () => 7 }), value: 7 }),
  'option missing, for null and blank': () => ({
    field: t.string({ missing: drop }),
    input: inTurn(null, ''),
    value: undefined,
  }),
  'option nullable': () => ({ field: t.string({ nullable: true }), input: inTurn('red', null) }),
  'option unknown, ignore': () => ({ onLine: [Options({ unknown: 'ignore' })], input: 'red', value: undefined }),
  'option unknown, raise': () => ({ onLine: [Options({ unknown: 'raise' })], refuses: { extra: 'red' } }),
  'option unknown, preserve': () => ({ onLine: [Options({ unknown: 'preserve' })], input: 'red' }),
  'option preparers': () => ({ field: t.string({ preparers: [shout] }), input: 'red', value: 'RED', work: shout }),
  'option validators': () => ({
    field: t.integer({ validators: [isEven] }),
    input: 8,
    refuses: { extra: 7 },
    work: isEven,
  }),
  'option descentValidators': () => ({
    field: t.array(t.integer(), { descentValidators: [(raw) => raw.length < 2] }),
    input: [7],
    refuses: { extra: [7, 8] },
    work: (raw: number[]) => raw.length < 2 && [raw[0]],
  }),
  'option messages': () => ({
    field: t.string({ messages: { required: 'Say which' } }),
    input: 'red',
    refuses: { extra: null },
    saying: /Say which/,
  }),
  'option locale': () => ({
    onLine: [Options({ locale: createLocale('de') })],
    refuses: { quantity: 'x' },
    saying: /Zahl/,
  }),
  'option insertBefore': () => ({
    field: t.string({ insertBefore: 'sku', messages: { required: 'First' } }),
    input: 'red',
    refuses: { sku: null, extra: null },
    saying: /First/,
  }),
};

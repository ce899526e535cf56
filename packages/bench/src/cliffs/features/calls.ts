import { partial, schemaOf, t } from 'tamis';
import { createLocale } from 'tamis/i18n';
import type { Cliffs } from '../cliff.js';

const isFree = async (text: string): Promise<boolean> => text !== 'taken';

/** The stored order that a call edits. */
const STORED = { lines: Array.from({ length: 10 }, () => ({ extra: 5 })) };

export const calls: Cliffs = {
  // Only a failure reads the context here, so a valid order pays for the option alone.
  'call with context': () => ({
    field: t.string({ messages: { required: (check) => `Pay in ${check.context.currency}` } }),
    call: (context) => ({ context }),
    input: 'red',
    refuses: { extra: null },
    saying: /Pay in JPY/,
  }),
  'call with locale'() {
    const locale = createLocale('de');
    return { call: () => ({ locale }), refuses: { quantity: 'x' }, saying: /Zahl/ };
  },
  'call with strict': () => ({ call: () => ({ strict: true }), refuses: { quantity: '7' } }),
  'call with limits': () => ({
    call: () => ({ limits: { items: 100, depth: 8, digits: 4 } }),
    refuses: { price: '1234567' },
    saying: /digits/,
  }),
  'call with localized'() {
    const locale = createLocale('de');
    return {
      field: t.number({ localized: true }),
      call: () => ({ locale, localized: false }),
      input: 7.5,
      refuses: { extra: '7,5' },
    };
  },
  'call with current': () => ({
    field: t.integer().check((value, check) => value >= check.current),
    call: () => ({ current: STORED }),
    input: 7,
    refuses: { extra: 4 },
  }),
  'call with current, under partial': () => ({
    field: t.integer(),
    line: (Line) => schemaOf(partial(Line)).check((line) => (line as { extra?: number }).extra === 5),
    call: () => ({ current: STORED }),
    refuses: { extra: 4 },
  }),
  'async call': () => ({ async: true }),
  'async call, with an async rule': () => ({
    field: t.string().check(isFree),
    async: true,
    input: 'red',
    refuses: { extra: 'taken' },
    work: isFree,
  }),
  'async call with concurrency'() {
    let [open, most] = [0, 0];
    async function counted(): Promise<void> {
      most = Math.max(most, ++open);
      await undefined;
      open--;
    }
    return {
      field: t.string().check(counted),
      async: true,
      call: () => ({ concurrency: 4 }),
      input: 'red',
      happened: () => most === 4,
      work: () => isFree('red'),
    };
  },
};

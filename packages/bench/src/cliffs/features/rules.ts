import { Preparer, Skip, p, rule, t, v, type Check, type SchemaNode, type Validator } from 'tamis';
import type { Cliff, Cliffs } from '../cliff.js';

const WORD = /^[a-z]+$/;
const isShort = (text: string): boolean => text.length < 8;
const isBlue = (text: string): boolean => text === 'blue';
const contact = (): SchemaNode<object> => t.object({ email: t.string().optional(), phone: t.string().optional() });

/** A text field with validators, an input that they pass and one that they refuse. */
const judged = (validators: Validator<string>[], input: string, refused: string, work?: Cliff['work']): Cliff => ({
  field: t.string().check(...validators),
  input,
  refuses: { extra: refused },
  work,
});

/** A text field with a preparer, whose own work gives the value. */
const prepared = (preparer: Preparer<string>, input: string, work: (text: string) => string): Cliff => ({
  field: t.string(),
  onField: [Preparer(preparer)],
  input,
  value: work(input),
  work,
});

export const rules: Cliffs = {
  'p.trim': () => prepared(p.trim(), ' red ', (text) => text.trim()),
  'p.lowercase': () => prepared(p.lowercase(), 'Red', (text) => text.toLowerCase()),
  'p.uppercase': () => prepared(p.uppercase(), 'Red', (text) => text.toUpperCase()),
  'p.normalize': () => prepared(p.normalize(), 'Zoe\u0308', (text) => text.normalize()),
  'p.canonicalUrl': () => prepared(p.canonicalUrl(), 'HTTPS://Example.org/a', (text) => new URL(text).href),
  'v.length': () => judged([v.length({ max: 8 })], 'red', 'far too long'),
  'v.regex': () => judged([v.regex(WORD)], 'kettle', '7', (text) => WORD.test(text)),
  'v.oneOf': () => judged([v.oneOf(['red', 'green'])], 'green', 'blue'),
  'v.url': () => judged([v.url()], 'https://example.org/a', 'red', (text) => new URL(text)),
  'v.satisfies': () => judged([v.satisfies(isShort)], 'red', 'far too long', isShort),
  'v.all': () => judged([v.all(v.length({ min: 2 }), v.noneOf(['blue']))], 'red', 'blue'),
  'v.any': () => judged([v.any(v.oneOf(['blue']), v.length({ max: 3 }))], 'red', 'green'),
  'v.any, where your first function fails': () =>
    judged([v.any(isBlue, isShort)], 'red', 'turquoise', (text: string) => isBlue(text) || isShort(text)),
  'v.when': () => judged([v.when(isShort, v.noneOf(['blue']))], 'red', 'blue', isShort),
  'v.warn'() {
    let ran = false;
    return {
      field: t.string().check(v.warn((text: string) => (ran = isShort(text)))),
      input: 'red',
      happened: () => ran,
      work: isShort,
    };
  },
  'v.multipleOf': () => ({ field: t.integer().check(v.multipleOf(5)), input: 15, refuses: { extra: 7 } }),
  'v.unique': () => ({
    field: t.array(t.integer()).check(v.unique()),
    input: [7, 8],
    refuses: { extra: [7, 7] },
    work: (pair: number[]) => pair[0] !== pair[1] && [pair[0], pair[1]],
  }),
  'v.exactlyOne': () => ({
    field: contact().check(v.exactlyOne('email', 'phone')),
    input: { phone: '555' },
    refuses: { extra: { email: 'a@example.org', phone: '555' } },
    work: ({ phone }: { phone: string }) => ({ phone }),
  }),
  'v.atLeastOne': () => ({
    field: contact().check(v.atLeastOne('email', 'phone')),
    input: { phone: '555' },
    refuses: { extra: {} },
    work: ({ phone }: { phone: string }) => ({ phone }),
  }),
  'rule of your own': () =>
    judged(
      [
        rule({
          code: 'long',
          message: 'Too long',
          params: { max: 8 },
          test: (text: string, { max }) => text.length < max,
        }),
      ],
      'red',
      'far too long',
      isShort,
    ),
  'rule that reads check.parent': () => ({
    field: t.integer().check((value, check: Check) => value <= check.parent.quantity),
    input: 1,
    refuses: { extra: 1000 },
  }),
  'rule that reads check.path': () => judged([(text, check) => text !== check.path[0]], 'red', 'lines'),
  'rule that gives Skip': () => judged([(text) => (text === 'red' ? Skip : true), v.length({ min: 5 })], 'red', 'blue'),
};

import { createInstance } from 'i18next';
import { englishMessages, rule, t, translatable, v } from 'tamis';
import { createLocale, createLocales, negotiateLocale, translateIssue } from 'tamis/i18n';
import { de, en, resources } from 'tamis/i18n/locales';
import { messageOf } from '../../../test/support/results';
import { languageOf } from '../src/language';

const placeholders = (text) => (text?.match(/\{\{\w+\}\}/g) ?? []).sort();
const say = (node, input, locale) => messageOf(node, input, { locale });
const requiredIn = (locale) => say(t.string(), undefined, locale);

test.each(Object.keys(resources))('%s has every text, placeholder and plural form', (tag) => {
  const forms = new Intl.PluralRules(tag).resolvedOptions().pluralCategories;
  const expected = Object.entries(en).flatMap(([key, text]) =>
    key.endsWith('_one')
      ? []
      : (key.endsWith('_other') ? forms.map((form) => key.replace(/other$/, form)) : [key]).map((name) => [
          name,
          placeholders(text),
        ]),
  );
  expect(Object.fromEntries(Object.entries(resources[tag]).map(([key, text]) => [key, placeholders(text)]))).toEqual(
    Object.fromEntries(expected),
  );
  expect(requiredIn(createLocale(tag))).toBe(resources[tag].required);
});

test('there are 24 locales, and English is that of core', () => {
  expect([Object.keys(resources).length, en.required]).toEqual([24, englishMessages.required]);
});

test.each([
  ['de-AT', 'de'],
  ['de_CH', 'de'],
  ['zh-TW', 'zh-Hant'],
  ['zh', 'zh-Hans'],
  ['zh-Hant-CN', 'zh-Hant'],
  ['pt-AO', 'pt'],
  ['PT-br', 'pt-BR'],
  ['iw', 'he'],
  ['xx', 'en'],
  ['fa', 'en'],
  ['not a tag', 'en'],
  ['a'.repeat(99), 'en'],
])('%s speaks %s', (tag, language) => {
  expect([requiredIn(createLocale(tag)), createLocale(tag).dir]).toEqual([
    resources[language].required,
    language === 'he' ? 'rtl' : 'ltr',
  ]);
});

test.each([
  ['xx, de-AT;q=0.9, en;q=0.5', undefined, 'de-AT'],
  ['fr;q=0.1 , ja ; Q=0.8', undefined, 'ja'],
  ['en-GB,de', undefined, 'en-GB'],
  ['de;q=0, *, fr;q=0.5', undefined, 'en'],
  ['de;q=2, ;;, <fr>, x', undefined, 'en'],
  [undefined, undefined, 'en'],
  [`${'a-'.repeat(100_000)},de`, undefined, 'de'],
  ['fr, pt-PT;q=0.5', ['en', 'pt-BR'], 'pt-BR'],
])('header %# is answered', (header, supported, tag) => {
  expect(negotiateLocale(header, { supported }).tag).toBe(tag);
});

test('the cache forgets old tags', () => {
  const first = languageOf('de-DE');
  expect(languageOf('de-DE')).toBe(first);
  for (let i = 0; i < 300; i++) negotiateLocale(`de-${100 + i}`);
  expect(languageOf('de-DE')).not.toBe(first);
});

test.each([
  ['pl', t.string().check(v.length({ min: 22 })), 'a', 'Wpisz co najmniej 22 znaki'],
  ['pl', t.string().check(v.length({ min: 12 })), 'a', 'Wpisz co najmniej 12 znaków'],
  ['de', t.number().check(v.range({ min: 1234.5 })), 1, 'Geben Sie mindestens 1.234,5 ein'],
  ['de', t.bigint().check(v.range({ min: 10n ** 20n })), 1, 'Geben Sie mindestens 100.000.000.000.000.000.000 ein'],
  ['de', t.date().check(v.range({ max: '2026-03-01' })), '2027-01-01', 'Geben Sie 01.03.2026 oder früher ein'],
  ['de', t.time().check(v.range({ max: '10:00' })), '11:00', 'Geben Sie 10:00 oder früher ein'],
  ['de', t.enum(['a', 'b', 2026]), 'x', 'Wählen Sie a, b oder 2026'],
  ['de', t.string().check(rule({ code: 'mine', test: () => false })), 'x', de.custom],
  ['de', t.string().check(() => 'required'), 'x', 'required'],
  [
    'de',
    t.string().check((_, check) =>
      check.error('{{a}}; {{b}}; {{c}}; {{d}}; {{e, currency(EUR)}}; {{f, datetime}}', {
        params: {
          a: [1000, true, [1]],
          b: new Date(0),
          c: t.money().deserialize(1.5),
          d: Object.create(null),
          e: 2,
          f: 'x',
        },
      }),
    ),
    'x',
    '1.000, true und …; 01.01.1970; 1,5; [object Object]; 2,00\u00a0€; x',
  ],
])('in %s, case %# is worded through Intl', (tag, node, input, message) => {
  expect(say(node, input, createLocale(tag))).toBe(message);
});

describe("with the application's i18next", () => {
  const missing = jest.fn();
  const i18next = createInstance();
  const tamis = {
    too_short: 'Kurz: {{min}} {{label}}',
    'Note: v1.0': 'Notiz',
    few_one: 'Ein Wort',
    few_other: '{{count}} Wörter',
    '{{n}} {{unit}}s_other': '{{n}} {{unit}}n',
    cup: 'Tasse',
    errors: { taken: '$t(common:sorry), $t(cup) $t(nope) {{value}}' },
    loop: '$t(loop)',
  };
  void i18next.init({
    lng: 'fr',
    fallbackLng: 'de',
    saveMissing: true,
    missingKeyHandler: missing,
    initAsync: false,
    resources: {
      de: { tamis, common: { sorry: 'Leider' } },
      da: { tamis: { required: 'Udfyld' } },
      en: { tamis: { required: 'Needed', 'errors.key': 'English' } },
    },
  });
  const locale = createLocale('de-CH', { i18next });
  const failing = (...args) => t.string({ title: 'Note: v1.0' }).check((_, check: any) => check.error(...args));

  test.each([
    [failing(undefined, { code: 'too_short', params: { kind: 'characters', min: 1000 } }), /^Kurz: 1.000 Notiz$/],
    [failing('Own', { code: 'too_short' }), /^Own$/],
    [failing({ one: 'A word', other: 'Words', count: 'n' }, { code: 'few', params: { n: 2 } }), /^2 Wörter$/],
    [
      failing(
        { one: '{{n}} {{unit}}', other: '{{n}} {{unit}}s', count: 'n' },
        { params: { n: 3, unit: translatable('cup') } },
      ),
      /^3 Tassen$/,
    ],
    [failing('errors.taken'), /^Leider, Tasse \$t\(nope\) <b>\$t\(cup\) \{\{label\}\}$/],
    [failing('errors.key'), /^English$/],
    [failing('errors'), /^errors$/],
    [failing('constructor'), /^constructor$/],
    [failing('loop'), /^\$t\(loop\)$/],
    [failing(undefined, { code: 'required' }), /^Füllen/],
  ])('case %# gives %s', (node, message) => {
    expect(say(node, '<b>$t(cup) {{label}}', locale)).toMatch(message);
  });

  test('its languages are offered, and it is left as it was', () => {
    expect([
      requiredIn(negotiateLocale('da', { i18next })),
      requiredIn(createLocale('en', { i18next })),
      createLocale('en', { i18next }).translate('cup'),
    ]).toEqual(['Udfyld', 'Needed', 'cup']);
    expect([i18next.language, i18next.hasResourceBundle('fr', 'tamis'), missing.mock.calls]).toEqual(['fr', false, []]);
    expect(() => createLocale('de', { i18next: createInstance() })).toThrow(/not initialised/);
  });

  test('a stored issue can be translated later', () => {
    const node = t
      .object({
        password: t.string(),
        b: t.string(),
        c: failing('Few', { code: 'few', params: { n: 1 } }),
        d: failing('cup'),
        e: failing(),
        f: t.dateTime().check(v.range({ max: new Date(1000) })),
      })
      .check(v.equal('password', 'b'));
    const input = { password: 'a', b: 'b', c: 'c', d: 'd', e: 'e', f: '2026-01-01' };
    const stored = JSON.parse(JSON.stringify((node.tryDeserialize(input) as any).issues));
    expect(stored.map((issue) => translateIssue(issue, locale).message)).toEqual([
      'Ein Wort',
      'Tasse',
      de.custom,
      expect.stringContaining('01.01.1970, 00:00:01 UTC'),
      'Geben Sie denselben Wert ein wie bei Passwort',
    ]);
  });
});

test('a gettext-style function translates by English text', () => {
  const gettext = createLocale('de', { translate: (text) => (text === 'Fill in this field' ? 'Pflicht' : text) });
  const ngettext = createLocale('de', { translate: (one, other, count) => (other ? `${count}: ${other}` : one) });
  expect([
    requiredIn(gettext),
    say(t.integer(), 'x', gettext),
    say(t.string().check(v.length({ min: 2 })), 'a', ngettext),
  ]).toEqual(['Pflicht', de.invalid_integer, '2: Enter at least 2 characters']);
});

test("a bundle may hold only some locales, and the call's locale wins over the node's", () => {
  const some = createLocales({ de });
  const node = t.object({ a: t.string() }, { locale: some.negotiateLocale('fr, de;q=0.5') });
  expect([messageOf(node, {}), say(node, {}, some.createLocale('fr'))]).toEqual([de.required, en.required]);
});

describe('a rule that counts fields', () => {
  const fields = { password: t.string().optional(), year: t.string().optional(), day: t.string().optional() };
  const exactlyOne = t.object(fields).check(v.exactlyOne('password', 'year', 'day'));
  const atLeastOne = t.object(fields).check(v.atLeastOne('password', 'year', 'day'));

  test.each(Object.keys(resources))('names them in %s, translated and as alternatives', (tag) => {
    const texts = resources[tag];
    const list = new Intl.ListFormat(tag, { type: 'disjunction' }).format([texts.Password, texts.Year, texts.Day]);
    expect([exactlyOne, atLeastOne].map((node) => say(node, {}, createLocale(tag)))).toEqual(
      [texts.exactly_one_fields, texts.at_least_one_fields].map((text) => text.replace('{{labels}}', list)),
    );
  });

  test('has its titles translated in a stored issue too', () => {
    const [issue] = JSON.parse(JSON.stringify((exactlyOne.tryDeserialize({}) as any).issues));
    expect(translateIssue(issue, createLocale('de')).message).toBe(
      'Füllen Sie genau eines dieser Felder aus: Passwort, Jahr oder Tag',
    );
  });
});

test.each(Object.keys(resources))('broken JSON is worded in %s', (tag) => {
  expect(say(t.json(t.unknown()), '{', createLocale(tag))).toBe(resources[tag].invalid_json);
});

test('an own code "at_least" is not taken for the singular of "at_least_one"', () => {
  const node = t.string().check((_, check) => check.error(undefined, { code: 'at_least', params: { count: 1 } }));
  expect(say(node, 'x', createLocale('de'))).toBe(de.custom);
});

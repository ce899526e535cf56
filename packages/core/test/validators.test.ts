import { Decimal } from 'decimal.js';
import { SchemaError, p, t, v } from 'tamis';
import { issuesOf, messageOf } from '../../../test/support/results';

const FORMATS: [string, any, string[], string[]][] = [
  [
    'invalid_email',
    v.email(),
    ['a@b', "o'neil+x@sub.example.org", 'ann@bücher.de', 'a@例え.jp', `${'a'.repeat(70)}@x--y.org`],
    [
      'a',
      '@b',
      'a@',
      'a@b@c',
      'a b@c',
      'a@-b',
      'a@b.',
      'a@b..c',
      'zoë@b',
      'a@ü-.de',
      'a@ü/x',
      'a@ü..de',
      'a@b\n',
      `a@${'b'.repeat(64)}`,
    ],
  ],
  [
    'invalid_url',
    v.url(),
    ['http://a', 'HTTPS://bücher.de:8080/a?b#c', 'http://[::1]/', 'http://my_host/'],
    [
      'a.com',
      'ftp://a',
      'javascript:alert(1)',
      'http://u:p@a',
      'http://',
      'http:///a',
      'http:a',
      ' http://a',
      'http://a/\tb',
      'http://a\\@b',
      'http://a:99999',
      'http://a!',
      'http://a:',
    ],
  ],
  [
    'invalid_url',
    v.url({ schemes: ['ftp'], credentials: true, requireScheme: false }),
    ['ftp://u:p@a', 'a.com/b', 'a:21'],
    ['http://a', 'javascript:alert(1)'],
  ],
  ['invalid_url', v.url({ schemes: null }), ['gopher://a'], ['a']],
  [
    'invalid_uri',
    v.uri(),
    ['urn:a:b', 'ldap://[2001:db8::7]/c=GB?x', 'http://u:p@a:1/%20#f', 'x://[v1.a]'],
    ['//a', 'a', 'http://a b', 'http://a/%g', 'http://a:b', 'http://a#b#c', 'http://[x]', 'http://[@a'],
  ],
  [
    'invalid_file_uri',
    v.fileUri(),
    ['file:///etc/hosts', 'file://host/a', 'file:/a'],
    ['file://', 'file:a', 'http://a/b', 'file:///a b'],
  ],
  [
    'invalid_uuid',
    v.uuid(),
    ['123E4567-e89b-12d3-a456-426614174000'],
    ['123e4567e89b12d3a456426614174000', '123e4567-e89b-12d3-a456-42661417400g'],
  ],
  [
    'invalid_uuid',
    v.uuid({ loose: true }),
    ['urn:uuid:123e4567-e89b-12d3-a456-426614174000', '{123e4567e89b12d3a456426614174000}'],
    ['{123e4567e89b12d3a456426614174000', 'a'.repeat(48)],
  ],
  ['invalid_luhn', v.luhn(), ['4111111111111111', '5555 5555-5555 4444'], ['4111111111111112', 'x', '-']],
  [
    'invalid_data_url',
    v.dataUrl(),
    ['data:,a%20b', 'data:image/png;charset=x;base64,AA%3D='],
    ['data:a', 'data:x,a', 'data:;base64,A', 'data:;a,b', 'data:,%'],
  ],
  ['invalid_ipv4', v.ipv4(), ['0.0.0.0', '255.1.10.199'], ['256.0.0.1', '01.0.0.1', '1.1.1']],
  [
    'invalid_ipv6',
    v.ipv6(),
    ['::', '1:2:3:4:5:6:7:8', '::ffff:1.2.3.4'],
    [':::', '1::2::3', '1:2:3:4:5:6:7', '1.2.3.4', 'fe80::1%eth0', '1:'.repeat(30)],
  ],
  ['invalid_hostname', v.hostname(), ['a', 'a-b.example.org.'], ['-a', 'a_b', '.', 'a'.repeat(64)]],
  ['invalid_base64', v.base64(), ['AAAA', 'AA=='], ['A', 'A===', 'AA=A', 'AA-_']],
  ['invalid_slug', v.slug(), ['a-1'], ['A', 'a--b', '-a', 'a_b']],
  [
    'invalid_iban',
    v.iban(),
    ['DE89370400440532013000', 'gb82 west 1234 5698 7654 32'],
    ['DE89370400440532013001', 'DE89', '1'.repeat(70)],
  ],
  ['invalid_e164', v.e164(), ['+14155550123'], ['14155550123', '+0123', '+1 415']],
];

describe.each(FORMATS)('%s', (code, validator, good, bad) => {
  const node = t.string().check(validator);
  test.each(good)('accepts %j', (text) => expect(issuesOf(node, text)).toEqual([]));
  test.each(bad)('refuses %j', (text) => expect(issuesOf(node, text)).toEqual([`:${code}`]));
  test('finishes on long near-misses, and refuses what is not text', () => {
    const long = ['a', 'a.', 'a-', '1', ':', '%', ';a=b'].flatMap((unit) =>
      ['', 'a@', 'http://', 'data:'].map((start) => `${start}${unit.repeat(100_000)}\n!`),
    );
    expect(issuesOf(t.array(t.unknown().check(validator)), [...long, 5])).toHaveLength(long.length + 1);
  });
});

test.each([
  [t.integer(), v.range({ min: 1, max: 3 }), [1, 3], { 0: 'Enter 1 or more', 4: 'Enter 3 or less' }],
  [t.number(), v.range({ above: 0, below: '1' }), [0.5], { 0: 'Enter more than 0', 1: 'Enter less than 1' }],
  [t.integer(), v.range({ max: new Decimal('1.5') }), [1], { 2: 'Enter 1.5 or less' }],
  [
    t.bigint(),
    v.range({ max: '9007199254740992', min: 0n }),
    ['9007199254740992'],
    { '9007199254740993': 'Enter 9007199254740992 or less' },
  ],
  [t.decimal(), v.range({ max: 0.1 }), ['0.1'], { '0.10000000000000000001': 'Enter 0.1 or less' }],
  [
    t.date(),
    v.range({ min: new Date('2026-03-01T15:00Z'), below: '2027-01-01' }),
    ['2026-03-01'],
    { '2027-01-01': 'Enter a value earlier than 2027-01-01' },
  ],
  [
    t.time(),
    v.range({ min: '09:00', max: '17:00' }),
    ['09:00', '17:00'],
    { '08:59': 'Enter 09:00 or later', '17:00:01': 'Enter 17:00 or earlier' },
  ],
  [
    t.dateTime(),
    v.range({ above: '2026-01-01 10:00' }),
    ['2026-01-01T10:01'],
    { '2026-01-01T10:00': 'Enter a value later than 2026-01-01 10:00' },
  ],
  [
    t.isoDateTime(),
    v.range({ max: new Date(0) }),
    ['1970-01-01T01:00+01:00'],
    { '1970-01-01T00:00-01:00': 'Enter 1970-01-01T00:00:00.000Z or earlier' },
  ],
  [
    t.string(),
    v.range({ min: 1 }),
    ['2.5'],
    { x: 'Enter 1 or more', ' ': 'Enter 1 or more', '2026-01-01': 'Enter 1 or more' },
  ],
  [
    t.number(),
    v.multipleOf(0.1),
    [0.3, 1e21, -2],
    { 0.35: 'Enter a multiple of 0.1', '1e-7': 'Enter a multiple of 0.1' },
  ],
  [t.money(), v.multipleOf('0.05'), ['1.15'], { 1.16: 'Enter a multiple of 0.05' }],
  [
    t.string(),
    v.length({ min: 2, max: 2 }),
    ['😀😀', 'ab'],
    { '😀': 'Enter at least 2 characters', abc: 'Enter at most 2 characters' },
  ],
  [t.joined(t.string()), v.length({ max: 1 }), ['a'], { 'a,b': 'Give at most 1 item' }],
  [t.string(), v.regex(/b/g), ['ab', 'ab', 'b'], { a: 'Enter a value in the expected format' }],
  [t.string(), v.regex(/b/y), ['ba', 'ba'], { ab: 'Enter a value in the expected format' }],
  [t.string(), v.regex('^\\p{L}$', { message: 'Not {{pattern}}' }), ['é'], { 1: 'Not ^\\p{L}$' }],
  [t.string(), v.oneOf(new Set(['a', 'b'])), ['a'], { c: 'Choose a or b' }],
  [t.money(), v.oneOf([1.5, '2', 'x']), ['1.50', 2], { 3: 'Choose 1.5, 2 or x' }],
  [t.dateTime(), v.oneOf([new Date(0)]), ['1970-01-01'], { '1971-01-01': 'Choose 1970-01-01T00:00:00.000Z' }],
  [t.string(), v.noneOf(['root']), ['a'], { root: 'Choose a different value' }],
  [t.joined(t.string()), v.containsOnly([...'abcdefghi']), ['a,b'], { 'a,z': 'Choose one of the allowed values' }],
  [t.boolean(), v.isTrue(), [true], { no: 'Choose yes to continue' }],
  [t.boolean(), v.isFalse(), [false], { yes: 'Choose no to continue' }],
  [
    t.string(),
    v.satisfies((...args) => args.length === 1 && args[0] === 'a', { message: 'Only a' }),
    ['a'],
    { b: 'Only a' },
  ],
])('rule %# passes some values and explains the others', (node: any, validator, good, bad) => {
  const checked = node.check(validator);
  expect(good.flatMap((input) => issuesOf(checked, input))).toEqual([]);
  expect(Object.fromEntries(Object.keys(bad).map((input) => [input, messageOf(checked, input)]))).toEqual(bad);
});

test('issues are plain data, without the rejected value', () => {
  const node = t.object({
    a: t.string().check(v.noneOf(['hunter2'])),
    b: t.bigint().check(v.range({ min: 1n })),
    c: t.set(t.string()).check(v.length({ min: 1 })),
  });
  const { issues }: any = node.tryDeserialize({ a: 'hunter2', b: 0, c: [] });
  expect(JSON.parse(JSON.stringify(issues)).map((issue) => issue.params)).toEqual([
    { label: 'A' },
    { label: 'B', kind: 'min', min: '1' },
    { label: 'C', kind: 'items', min: 1 },
  ]);
});

test.each([
  [
    v.unique(),
    [
      1,
      '1',
      1,
      { a: 1, b: [2] },
      { b: [2], a: 1 },
      new Date(0),
      new Date(0),
      new Set([1]),
      new Set([1]),
      Date,
      Date,
      Set,
    ],
    ['2', '4', '6', '8', '10'],
  ],
  [v.unique('id'), [{ id: 1 }, { id: 1 }, {}, {}, 5], ['1']],
  [v.unique((text) => text.toLowerCase()), ['a', 'A'], ['1']],
  [v.unique({ message: 'Again' }), [1, 1], ['1']],
])('unique %# reports each later item', (validator, input, paths) => {
  expect(issuesOf(t.array(t.unknown()).check(validator), input)).toEqual(paths.map((path) => `${path}:duplicate`));
});

test('equal runs once its fields are valid, and reports at the last', () => {
  const node = t
    .object({ mail: t.string(), password: t.string(), again: t.string() })
    .check(v.equal('password', 'again'));
  expect(issuesOf(node, { password: 'a', again: 'b' })).toEqual(['mail:required', 'again:not_equal']);
  expect(issuesOf(node, { mail: 'm', password: 'a' })).toEqual(['again:required']);
  expect(messageOf(node, { mail: 'm', password: 'a', again: 'b' })).toBe('Enter the same value as in Password');
  expect(issuesOf(node.without('again'), { mail: 'm', password: 'a' })).toEqual([]);
  const warned = node.with({ validators: [v.warn(v.equal('password', 'again', { message: 'Hm' }))] });
  expect(warned.tryDeserialize({ password: 'a', again: 'b' }).warnings[0].message).toBe('Hm');
});

test.each([
  [v.all(v.email(), v.slug(), null), '!', ['invalid_email', 'invalid_slug'], []],
  [v.any(v.email(), v.slug()), '!', ['invalid_email', 'invalid_slug'], []],
  [v.any(v.email(), v.warn(v.uuid())), 'a', [], ['invalid_uuid']],
  [v.any(v.email(), v.slug(), { message: 'Either' }), '!', ['invalid_email'], []],
  [
    v.all(
      () => false,
      v.any(
        () => false,
        () => true,
      ),
    ),
    'a',
    ['custom'],
    [],
  ],
  [v.when((text: string) => text.includes('@'), v.email(), v.slug()), 'a@', ['invalid_email'], []],
  [v.when(() => false, v.email()), 'a', [], []],
  [v.warn(v.email(), v.slug(), { message: 'Odd' }), '!', [], ['invalid_email']],
])('combination %#', (validator: any, input, errors, warnings) => {
  const result: any = t.string().check(validator).tryDeserialize(input);
  expect([result.issues ?? [], result.warnings].map((list) => list.map((issue) => issue.code))).toEqual([
    errors,
    warnings,
  ]);
});

test.each([
  [p.trim(), ' a ', 'a'],
  [p.lowercase(), 'İA', 'i̇a'],
  [p.uppercase(), 'ß', 'SS'],
  [p.normalize(), 'e\u0301', 'é'],
  [p.canonicalUrl(), 'HTTP://Example.org:80/a/../b', 'http://example.org/b'],
  [p.canonicalUrl(), 'no url', 'no url'],
  [p.trim(), 5, 5],
])('preparer %# makes %#', (preparer: any, input, expected) => {
  expect(t.unknown({ preparers: [preparer] }).deserialize(input)).toBe(expected);
});

test.each([
  () => v.range({ min: 'soon' }),
  () => v.length({ min: -1 }),
  () => v.range({ maximum: 1 } as any),
  () => v.length(5 as any),
  () => v.multipleOf(0),
  () => v.multipleOf({} as any),
  () => v.regex('('),
  () => v.regex(undefined as any),
  () => v.oneOf('ab' as any),
  () => v.equal('a'),
  () => v.satisfies(1 as any),
  () => v.all(undefined as any),
  () => v.when(undefined as any),
  () => t.object({ a: t.string() }).check(v.equal('a', 'typo')).deserialize({}),
])('wrong argument %# is a SchemaError', (work) => {
  expect(work).toThrow(SchemaError);
});

test('a decimal is compared with choices of any type', () => {
  const node = t.decimal().check(v.oneOf([false, null, '', ' 2.50', new Date(1), [], 3n, new Decimal(4), 5]));
  expect(['2.5', '3', '4', '5'].flatMap((text) => issuesOf(node, text))).toEqual([]);
  expect(['0', '1'].flatMap((text) => issuesOf(node, text))).toEqual([':not_one_of', ':not_one_of']);
});

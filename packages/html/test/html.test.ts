import { Field, Skip, deferred, partial, t, v } from 'tamis';
import { Form } from 'tamis/forms';
import {
  attributes,
  choices,
  confirmPair,
  control,
  errors,
  escapeHtml,
  field,
  label,
  renderForm,
  tag,
} from 'tamis/html';
import { createLocale } from 'tamis/i18n';
import { fromJsonSchema } from 'tamis/json-schema';

const element = (node, text?: string, options?) =>
  Form.fromFlat(t.object({ x: node }), text === undefined ? '' : { x: text }, options).get('x');
const plain = { classes: { control: '' } };
const own = (...args: Parameters<typeof element>) => {
  const { id, name, ...rest } = attributes(element(...args), plain);
  expect([id, name]).toEqual(['field-x', 'x']);
  return rest;
};
const required = true;
const text = { type: 'text', value: '' };
const number = { type: 'number', value: '', required };
enum Size {
  Small,
}

test.each([
  [
    t.string().check(v.all(v.length({ min: 2, max: 5 })), () => true),
    { ...text, required, minlength: 2, maxlength: 10 },
  ],
  [
    t
      .string({ trim: true })
      .check(v.length({ max: 5 }))
      .optional(),
    text,
  ],
  [t.string({ allowEmpty: true }), text],
  [t.string().check(() => Skip, v.email(), v.length({ min: 1 })), { ...text, required, inputmode: 'email' }],
  [t.string().check(v.email()).nullable(), { type: 'email', value: '' }],
  [t.string().check(v.url()), { type: 'url', value: '', required }],
  [t.string().check(v.url({ requireScheme: false })), { ...text, required, inputmode: 'url' }],
  [
    t.string({ widget: 'tel', meta: { attributes: { autocomplete: 'tel' } } }),
    { type: 'tel', value: '', required, autocomplete: 'tel' },
  ],
  [t.integer().check(v.range({ min: 0.5, below: 10 })), { ...number, min: 1, max: 9, step: 1 }],
  [t.integer().check(v.range({ above: 0 }), v.multipleOf(5)), { ...number, min: 1, step: 1 }],
  [
    t.number({ widget: 'number' }).check(v.range({ min: 1, below: 2 }), v.multipleOf(0.5)),
    { ...number, min: 1, max: 2, step: 0.5 },
  ],
  [t.money(), { ...text, required, inputmode: 'decimal' }],
  [t.money({ widget: 'number' }).check(v.range({ min: 1, max: 5 })), { ...number, max: 5, step: 'any' }],
  [
    t.integer({ widget: 'range' }).check(v.range({ min: 1, max: 5 })),
    { type: 'range', value: '', min: 1, max: 5, step: 1 },
  ],
  [
    t.date().check(v.range({ min: new Date('2026-01-01T10:00Z'), below: '2027-01-01' })),
    { type: 'date', value: '', required, min: '2026-01-01', max: '2027-01-01' },
  ],
  [t.date({ format: 'dd.MM.yyyy' }), { ...text, required }],
  [t.time().check(v.range({ min: '09:00' })), { type: 'time', value: '', required, min: '09:00:00', step: 'any' }],
  [
    t.dateTime({ zone: 'Asia/Tokyo' }).check(v.range({ min: '2026-01-01T00:00' })),
    { type: 'datetime-local', value: '', required, min: '2026-01-01T09:00', step: 'any' },
  ],
  [t.isoDateTime(), { ...text, required }],
  [t.boolean(), { type: 'checkbox', value: 'true' }],
  [t.boolean({ trueValues: ['Y'] }).check(v.isTrue()), { type: 'checkbox', value: 'Y', required }],
  [t.literal(true), { type: 'checkbox', value: 'true', required }],
  [t.literal('v1'), { type: 'hidden', value: 'v1' }],
  [t.file({ types: ['image/*', '.pdf'] }), { type: 'file', accept: 'image/*,.pdf', required }],
  [t.array(t.file()), { type: 'file', multiple: true }],
  [t.array(t.enum(['a'])).check(v.length({ min: 1 })), { multiple: true, required }],
  [t.union([t.integer().check(v.range({ min: 1 })), t.string({ allowEmpty: true })]), text],
  [t.unknown(), text],
  [fromJsonSchema({ type: 'string', format: 'date' }), { type: 'date', value: '', required }],
])('attributes of case %#', (node, expected) => {
  expect(own(node)).toMatchObject(expected);
  expect(Object.keys(own(node)).filter((key) => !(key in expected) && key !== 'inputmode')).toEqual([]);
});

test('text that a typed input would lose is shown in a text input', () => {
  expect([own(t.integer(), '12x'), own(t.date(), '2026-02-30').type, own(t.date(), '2026-02-03').type]).toEqual([
    { type: 'text', value: '12x', inputmode: 'numeric', required },
    'text',
    'date',
  ]);
  expect(own(t.money({ localized: true }), '1234,5', { locale: createLocale('de') })).toEqual({
    type: 'text',
    value: '1.234,50',
    inputmode: 'decimal',
    required,
  });
  expect(own(t.integer().check(v.multipleOf(5)), '7').step).toBe(1);
  expect(control(element(t.string(), '\n<a>'), plain)).toBe(
    '<textarea id="field-x" name="x" required>\n\n&lt;a&gt;</textarea>',
  );
});

test('nothing is required where the server may not ask for it', () => {
  const inner = t.object({ n: t.integer().check(v.range({ min: 1 })) });
  const form = Form.fromValue(
    t.object({ a: inner.optional(), b: t.array(inner), c: inner.with({ descentValidators: [() => true] }), d: inner }),
    { b: [{}] },
  );
  expect(
    ['a.n', 'b.0.n', 'c.n', 'd.n']
      .map((path) => attributes(form.get(path)))
      .map(({ required, min }) => [required, min]),
  ).toEqual([
    [undefined, 1],
    [undefined, 1],
    [undefined, undefined],
    [true, 1],
  ]);
});

test.each([
  [
    t
      .enum(
        deferred(() => ['a', 'b']),
        { labels: { a: 'First' } },
      )
      .bind({}),
    'b',
    [
      ['a', 'First', false],
      ['b', 'b', true],
    ],
  ],
  [t.enum(Size), '0', [['0', 'Small', true]]],
  [
    t.boolean().nullable(),
    'no',
    [
      ['true', 'Yes', false],
      ['false', 'No', true],
    ],
  ],
  [t.money().check(v.oneOf(new Set([1]))), '1', [['1.00', '1.00', true]]],
  [t.set(t.string()).check(v.containsOnly(['a'])), 'a', [['a', 'a', true]]],
  [
    t.union([t.literal('a', { labels: { a: 'A' } }), t.literal(2), t.literal(null)]),
    '2',
    [
      ['a', 'A', false],
      ['2', '2', true],
    ],
  ],
  [t.reference({ now: Date }), 'now', [['now', 'now', true]]],
])('choices of case %#', (node, posted, expected) => {
  expect(choices(element(node, posted)).map(Object.values)).toEqual(expected);
  expect(control(element(node, posted))).toMatch(/^<select .* selected>/);
});

test('groups of buttons are fieldsets, and show the errors of their items', () => {
  const boxes = element(t.array(t.enum(['a', 'b']), { widget: 'checkbox' }), 'c');
  boxes.validate();
  expect(field(boxes)).toMatch(
    /^<fieldset id="field-x" class="tamis-fieldset tamis-invalid".*aria-describedby="field-x--errors"><legend>X<\/legend><ul id="field-x--errors".*Choose a or b.*<input type="checkbox" id="field-x--1" name="x" value="b" aria-invalid="true">/,
  );
  expect(control(element(t.enum(['a'], { widget: 'radio' }), 'a'))).toContain(
    '<input type="radio" id="field-x--0" name="x" value="a" checked required><label for="field-x--0">a</label>',
  );
});

test('where silence would mean something else, a hidden input speaks', () => {
  class Prefs {
    @Field(t.boolean()) on!: boolean;
    @Field(t.array(t.enum(['a']))) tags!: string[];
  }
  const hiddens = (form) =>
    [...renderForm(form).matchAll(/<input type="hidden" name="(.*?)" value="(.*?)"/g)].map(
      ([, name, value]) => `${name}=${value}`,
    );
  expect([
    hiddens(Form.fromValue(partial(Prefs), { on: true, tags: ['a'] })),
    hiddens(Form.blank(partial(Prefs))),
    hiddens(Form.blank(Prefs)),
  ]).toEqual([['on=false', 'tags='], [], []]);
  expect(hiddens(Form.fromValue(t.record(t.boolean()), { a: false, b: true }))).toEqual(['a=false', 'b=false']);
  const node = t.object({ flags: t.array(t.boolean()), none: t.array(t.string()).nullable() });
  expect(hiddens(Form.fromValue(node, { flags: [false], none: null }))).toEqual(['flags.0=false', 'none=']);
});

describe('a whole form', () => {
  const evil = '"><script>';
  const node = t.object(
    {
      name: t.string({ title: evil, description: evil, group: evil }).check(() => evil),
      [evil]: t.enum([evil], { labels: { [evil]: evil } }),
      mail: t.string({ group: evil }).check(v.warn(v.email())),
      password: confirmPair(t.string().check(v.length({ min: 3 }))),
      pin: t.array(t.integer(), { widget: 'password' }),
      token: t.integer({ widget: 'hidden' }),
      files: t.array(t.file()),
      on: t.boolean(),
    },
    { unknown: 'preserve' },
  );
  const pairs = {
    name: evil,
    [evil]: evil,
    mail: 'x',
    'password.value': 'hunter2',
    'password.confirm': 'hunter3',
    pin: '4711',
    token: 'x',
    files: new File(['x'], 'cat.png'),
    [`${evil}2`]: evil,
  };
  const failed = (options?) => {
    const form = Form.fromFlat(node, pairs, options);
    form.validate();
    return form;
  };

  test('keeps text as text, and secrets to itself', () => {
    for (const readonly of [false, true])
      expect(renderForm(failed(), { readonly, hidden: { [evil]: evil }, action: evil, submit: evil })).not.toMatch(
        /<script|hunter|4711/,
      );
    expect(renderForm(failed())).not.toContain('cat.png');
    expect(renderForm(failed(), { readonly: true })).toMatch(/^(?!.*<(input|button|form|select)).*cat\.png.*>No</);
    expect(() => tag('a', { 'x onclick': '' })).toThrow(/not the name/);
  });

  test('has unique ids, and every reference leads to one', () => {
    const html = renderForm(failed());
    const ids = [...html.matchAll(/ id="(.*?)"/g)].map(([, id]) => id);
    const references = [...html.matchAll(/(?:for="|describedby="|href="#)(.*?)"/g)].flatMap(([, list]) =>
      list.split(' '),
    );
    expect([new Set(ids).size, references.filter((id) => !ids.includes(id))]).toEqual([ids.length, []]);
    expect(html).toMatch(
      /enctype="multipart\/form-data".*<a href="#field-password-confirm">Type it again: Enter the same value as in Password<\/a><\/li><li>Token: Enter a whole number<\/li>/,
    );
    expect(html.match(/<legend>&quot;/g)).toHaveLength(1);
    const other = renderForm(Form.blank(node, { prefix: 'b' }));
    expect(ids.filter((id) => other.includes(` id="${id}"`))).toEqual([]);
  });

  test('speaks the language of the form', () => {
    expect(renderForm(failed({ locale: createLocale('ar') }))).toMatch(/dir="rtl".*يرجى تصحيح.*إزالة.*إضافة.*إرسال/);
  });

  test('a confirm pair gives one value', () => {
    const pair = confirmPair(t.dateTime({ title: 'When', widget: 'text' }), { title: 'Twice' });
    const form = Form.fromFlat(pair, 'value=2026-01-01&confirm=2026-01-01T00:00Z');
    expect([form.validate(), form.value, Form.fromValue(pair, new Date(0)).get('confirm').text]).toEqual([
      true,
      new Date('2026-01-01'),
      '1970-01-01T00:00',
    ]);
  });
});

test('widgets and classes can be replaced or added', () => {
  const stars = element(t.integer({ widget: 'stars', description: 'Rate' }), '3');
  const widgets = { stars: (at, given) => tag('x-stars', given, escapeHtml(at.text)), fieldset: () => 'whole' };
  expect(control(stars, { widgets, ...plain })).toBe(
    '<x-stars id="field-x" name="x" value="3" required aria-describedby="field-x--description">3</x-stars>',
  );
  expect([label(stars, { classes: { label: 'l' } }), errors(stars), field(element(t.object({})), { widgets })]).toEqual(
    ['<label class="l" for="field-x">X</label>', '', expect.stringContaining('whole')],
  );
  expect(() => control(stars)).toThrow(/no control called "stars"/);
});

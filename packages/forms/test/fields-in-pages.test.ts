import { Field, t, v } from 'tamis';
import { Form } from 'tamis/forms';
import { attributes, choices, confirmPair, control, field, renderForm } from 'tamis/html';

const posted = (node, pairs: any = ''): any => Form.fromFlat(t.object({ x: node }), pairs).get('x');
const holding = (node, x): any => Form.fromValue(t.object({ x: node }), { x }).get('x');
const always = () => true;

describe('conditional fields', () => {
  const long = v.length({ min: 3 });

  test.each([
    [t.string({ requiredIf: always }).check(long), 'x', 3],
    [t.string({ onlyIf: always }).check(long), 'x', undefined],
    [t.object({ a: t.string().check(long) }, { requiredIf: always }), 'x.a', 3],
    [t.object({ a: t.string().check(long) }, { onlyIf: always }), 'x.a', undefined],
  ])('case %# is not required in the browser, and has bounds only if it is always judged', (node, path, least) => {
    const { required, minlength } = attributes(posted(node).root.get(path));
    expect([required, minlength]).toEqual([undefined, least]);
  });

  test('one that is off is shown again, but is not among the values', () => {
    const { root } = posted(t.integer({ onlyIf: () => false }), 'x=12z');
    expect(root.validate()).toBe(true);
    expect(renderForm(root)).toContain('value="12z"');
    expect(renderForm(root, { readonly: true })).not.toContain('12z');
  });

  test('the summary leads to a blank group that a condition requires', () => {
    const { root } = posted(t.object({ a: t.string() }, { title: 'Office', requiredIf: always }), 'x.a=');
    root.validate();
    expect(renderForm(root)).toMatch(/<a href="#field-x">Office: Fill in this field<\/a>.*<fieldset id="field-x"/);
  });

  test('the titles in a message across fields are text', () => {
    const fields = { a: t.string({ title: '<b>' }).optional(), b: t.string().optional() };
    const form = Form.fromFlat(t.object(fields).check(v.atLeastOne('a', 'b')), 'a=&b=');
    form.validate();
    expect(renderForm(form)).toContain('<li>Fill in at least one of these: &lt;b&gt; or B</li>');
  });
});

describe('read-only fields', () => {
  const readOnly = true;

  test.each([
    [t.integer({ readOnly }), 7],
    [t.date({ readOnly }), '2026-01-02'],
    [t.string({ readOnly, widget: 'textarea' }), 'a'],
    [t.boolean({ readOnly }), true],
    [t.enum(['a', 'b'], { readOnly }), 'b'],
    [t.enum(['a', 'b'], { readOnly, widget: 'radio' }), 'b'],
    [t.array(t.enum(['a', 'b']), { readOnly, widget: 'checkboxes' }), ['b']],
    [t.array(t.object({ a: t.string() }), { readOnly }), [{ a: 'b' }]],
  ])('case %# cannot be edited, and its text comes back with a post', (node, value) => {
    const element = holding(node, value);
    const markup = field(element);
    const controls = markup.match(/<(?:input|select|textarea|button)[^>]*>/g)!;
    expect(
      controls.filter((tag) => !/ (?:readonly|disabled|type="hidden")/.test(tag) || / required/.test(tag)),
    ).toEqual([]);
    const [[name]] = element.flatten();
    expect(controls.filter((tag) => !tag.includes(' disabled'))).toEqual([expect.stringContaining(`name="${name}"`)]);
    expect(field(posted(node, element.flatten()))).toBe(markup);
  });

  test('an unticked box sends nothing', () => {
    expect(control(holding(t.boolean({ readOnly }), false))).toMatch(/^<input type="checkbox"[^>]* disabled>$/);
  });

  test('a getter is one', () => {
    class Post {
      @Field(t.string()) get slug() {
        return 'a';
      }
    }
    expect(attributes(Form.fromValue(Post, new Post()).get('slug'))).toMatchObject({ readonly: true, value: 'a' });
  });
});

describe('write-only fields', () => {
  const writeOnly = true;

  test.each(['text', 'textarea', 'hidden', 'email', 'number', 'date', 'color', 'range', 'own'])(
    'the widget %s shows neither what is stored nor what was typed',
    (widget) => {
      const node = t.string({ writeOnly, widget });
      const widgets = { own: (element, given) => element.text + given.value };
      const pages = [holding(node, 'SECRET'), posted(node, 'x=SECRET'), posted(t.array(node), 'x.0=SECRET')].flatMap(
        ({ root }) => [renderForm(root, { widgets }), renderForm(root, { widgets, readonly: true })],
      );
      expect(pages.join()).not.toContain('SECRET');
    },
  );

  test.each([
    [t.boolean({ writeOnly }), 'x=true'],
    [t.enum(['a', 'b'], { writeOnly }), 'x=a'],
    [t.integer({ writeOnly, widget: 'radio' }).check(v.oneOf([1, 2])), 'x=1'],
    [t.array(t.enum(['a', 'b']), { writeOnly }), 'x=a'],
  ])('case %# does not show what was chosen', (node, pairs) => {
    for (const readonly of [false, true])
      expect(field(posted(node, pairs), { readonly })).toBe(field(posted(node), { readonly }));
    expect(field(posted(node))).not.toContain('undefined');
  });

  test('a file is asked for again, but not named', () => {
    const element = posted(t.file({ writeOnly }), [['x', new File(['a'], 'a.txt')]]);
    expect(field(element)).toContain('>Choose this file again</p>');
    expect(field(element, { readonly: true })).not.toContain('a.txt');
  });

  test('a date keeps its bounds', () => {
    expect(attributes(posted(t.date({ writeOnly }).check(v.range({ min: '2026-01-01' })))).min).toBe('2026-01-01');
  });

  test('a pair of them must still match, and is write-only as a whole', () => {
    const pair = confirmPair(t.string({ writeOnly }));
    const verdicts = ['a', 'b'].map((again) => posted(pair, `x.value=a&x.confirm=${again}`).validate());
    expect([verdicts, t.object({ pair }).serialize({ pair: 'a' })]).toEqual([[true, false], {}]);
  });
});

test('a control has the real name of a field that was posted under an alias', () => {
  const schema = t.object({ zipCode: t.string({ aliases: ['postcode'] }) }, { naming: 'kebab-case' });
  expect(attributes(Form.fromFlat(schema, 'postcode=1').get('zipCode'))).toMatchObject({
    name: 'zip-code',
    value: '1',
  });
});

test('a strict string takes blank text, so the browser does not require it', () => {
  const group = posted(t.object({ a: t.string(), b: t.string({ strict: false }) }, { strict: true }));
  expect(group.children.map((child) => attributes(child).required)).toEqual([undefined, true]);
});

test('an unticked box in a map keeps its entry', () => {
  expect(field(holding(t.map(t.boolean()), new Map([['a', false]])))).toContain(
    '<input type="hidden" name="x.a" value="false">',
  );
});

test('JSON is a textarea, whose errors say where they are, as text', () => {
  const element = posted(t.json(t.record(t.integer())), { x: '{"</textarea>":"z"}' });
  element.validate();
  expect(field(element)).toContain('<li>&lt;/textarea&gt;: Enter a whole number</li>');
  expect(control(element)).toMatch(/^<textarea .*aria-invalid="true".*>\{&quot;&lt;\/textarea&gt;[^<]*<\/textarea>$/);
});

describe('a codec', () => {
  const boxed = (node) => t.codec(node, { decode: (it) => ({ it }), encode: ({ it }) => it });

  test.each([
    [t.string().check(v.email(), v.length({ max: 9 })), 'a@b.de'],
    [t.integer().check(v.range({ min: 1 })), 2],
    [t.boolean({ trueValues: ['y'] }), true],
    [t.date().check(v.range({ min: '2026-01-01' })), '2026-02-01'],
    [t.enum(['a', 'b'], { labels: { a: 'First' } }), 'b'],
    [t.money().check(v.oneOf([1, 2])), t.money().deserialize(2)],
    [t.array(t.enum(['a', 'b'])), ['a']],
    [t.object({ a: t.string() }), { a: 'b' }],
  ])('has the markup of its inner node, case %#', (node, it) => {
    expect(field(holding(boxed(node), { it }))).toBe(field(holding(node, it)));
  });

  test('of a file shows the name of the file', () => {
    expect(control(posted(boxed(t.file()), [['x', new File(['a'], 'a.txt')]]), { readonly: true })).toContain(
      '>a.txt<',
    );
  });

  test('lists its choices without decoding them', () => {
    const decode = jest.fn();
    const node = t.codec(t.integer().check(v.oneOf([1, 2])), { decode, encode: () => 1 });
    expect([choices(posted(node)).map(({ value }) => value), decode.mock.calls]).toEqual([['1', '2'], []]);
  });
});

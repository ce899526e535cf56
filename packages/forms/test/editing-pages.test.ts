import fc from 'fast-check';
import { t, v } from 'tamis';
import { Form, memoryUploads } from 'tamis/forms';
import { attributes, choices, renderForm } from 'tamis/html';
import { createLocale } from 'tamis/i18n';
import { browserPost } from './browser-post';
import { storedValues } from './stored-values';

const de = createLocale('de');
const file = (name = 'a.txt', text = 'abc') => new File([text], name);
/** The form after its page was posted with some texts typed and some more pairs. */
const next = (form, options = {}, typed = {}, ...more): any =>
  Form.fromFlat(form.node, [...browserPost(renderForm(form), typed), ...more], options);
const failed = (node, pairs: any = '', options = {}) => {
  const form = Form.fromFlat(t.object({ x: node }), pairs, options);
  form.validate();
  return renderForm(form);
};

test('rendering, posting back and assigning change nothing', () => {
  fc.assert(
    fc.property(storedValues, fc.constantFrom('en', 'de', 'ar-EG', 'ko'), ({ schema, stored }, tag) => {
      const options = { locale: createLocale(tag), current: stored() };
      const form = next(next(Form.fromValue(schema, stored(), { locale: options.locale }), options), options);
      form.validate();
      expect([form.valid, form.issues, form.assignTo(stored()), options.current]).toEqual([
        true,
        [],
        stored(),
        stored(),
      ]);
    }),
    { seed: 18, numRuns: 150 },
  );
});

test('editing one text changes nothing else', () => {
  fc.assert(
    fc.property(storedValues, fc.nat(), ({ schema, stored }, pick) => {
      const shown = Form.fromValue(schema, stored());
      const names = shown.flatten().flatMap(([name]) => (name.endsWith('f0') ? name : []));
      const name = names[pick % names.length];
      const expected = stored();
      const steps = name.split('.').slice(0, -1);
      steps.reduce((group, step) => group[step], expected).f0 = 'edited';
      const options = { current: stored() };
      const form = next(next(shown, options, { [name]: 'edited' }), options);
      expect([form.assignTo(stored()), options.current]).toEqual([expected, stored()]);
    }),
    { seed: 18, numRuns: 150 },
  );
});

describe('rows', () => {
  const schema = t.object({
    users: t.array(
      t.object({
        id: t.integer({ readOnly: true }),
        name: t.string(),
        pin: t.string({ widget: 'password' }).optional(),
      }),
    ),
  });
  const stored = () => ({ users: [1, 2].map((id) => ({ id, name: `n${id}`, pin: `p${id}` })) });

  test.each([true, false])('keep their own secrets when others come and go (current: %s)', (known) => {
    const options = known ? { current: stored() } : {};
    let form = next(Form.fromValue(schema, stored()), options, {}, ['tamis:remove', 'users.0']);
    form = next(next(form, options, {}, ['tamis:add', 'users']), options, {}, ['tamis:add', 'users']);
    expect(next(form, options, { 'users.2.name': 'new' }).assignTo(stored())).toEqual({
      users: [stored().users[1], { name: 'new' }],
    });
  });

  test('get no secret from the place that a program moved them to', () => {
    const form: any = Form.fromFlat(schema, 'users.0.name=n1&users.1.name=n2', { current: stored() });
    form.get('users').move(0, 1);
    expect(form.assignTo(stored())).toEqual({ users: [{ name: 'n2' }, { name: 'n1' }] });
  });

  test('get no secret when the post does not say which they are', () => {
    expect(Form.fromFlat(schema, 'users.0.name=n2', { current: stored() }).assignTo(stored())).toEqual({
      users: [{ name: 'n2' }],
    });
  });

  test('cannot be added to a full list', () => {
    expect(failed(t.array(t.string()).check(v.length({ max: 1 })), 'x.0=a')).not.toContain('tamis:add');
  });

  test('with only initial values are blank, unless they are complete', () => {
    const count = t.integer({ initial: 1 });
    const rows = (fields) => Form.fromFlat(t.array(t.object(fields)), '0.count=1').length;
    expect([rows({ count }), rows({ count, item: t.string(), tags: t.array(t.string()) })]).toEqual([1, 0]);
  });

  test('that would make too many elements are refused', () => {
    const row = t.object(Object.fromEntries(Array.from({ length: 200 }, (_, at) => [`f${at}`, t.string()])));
    const form = Form.fromFlat(
      t.array(row),
      Array.from({ length: 1000 }, (_, at): [string, string] => [`${at}.f0`, 'x']),
    );
    expect([form.validate(), form.issues.map(({ code }) => code)]).toEqual([false, ['limit_exceeded']]);
  });
});

test('the entries of a record are added and removed', () => {
  const added = next(
    Form.fromValue(t.object({ x: t.record(t.string()) }), { x: { a: '1' } }),
    {},
    { 'tamis:key:x': ' b c ' },
  );
  expect([added.action, added.actionTarget.name]).toEqual(['add', 'b c']);
  const removed = next(added, {}, { [added.actionTarget.flatName]: '2' }, ['tamis:remove', 'x.a']);
  expect(next(removed).assignTo({})).toEqual({ x: { 'b c': '2' } });
});

test('another variant shows its fields first, and inherits no secret', () => {
  const key = t.string({ widget: 'password' }).optional();
  const x = t.union(
    [t.object({ by: t.literal('a'), key }), t.object({ by: t.literal('b'), key, on: t.boolean({ initial: true }) })],
    { by: 'by' },
  );
  const current = { x: { by: 'a' as const, key: 'old' } };
  const switched = next(Form.fromValue(t.object({ x }), current), { current }, { 'x.by': 'b' });
  expect([switched.action, switched.validate(), switched.assignTo({})]).toEqual(['variant', false, {}]);
  expect(next(switched, { current }).assignTo({ ...current })).toEqual({ x: { by: 'b', on: true } });
});

test('going back to the stored variant shows its values, and saves them unchanged', () => {
  const rows = t.array(
    t.object({ name: t.string(), pin: t.string({ widget: 'password', preparers: [() => 'rehashed'] }) }),
  );
  const first = t.object({ by: t.literal('a'), n: t.integer({ initial: 1 }), rows, scans: t.array(t.file()) });
  const schema = t.object({ x: t.union([first, t.object({ by: t.literal('b'), iban: t.string() })], { by: 'by' }) });
  const stored = (): any => ({ x: { by: 'a', n: 7, rows: [{ id: 3, name: 'Al', pin: 'hash' }], scans: ['old.pdf'] } });
  const options = { current: stored() };
  const back = next(next(Form.fromValue(schema, stored()), options, { 'x.by': 'b' }), options, { 'x.by': 'a' });
  expect([back.action, ...['n', 'rows.0.name', 'rows.0.pin'].map((path) => back.get(`x.${path}`).text)]).toEqual([
    'variant',
    '7',
    'Al',
    '',
  ]);
  expect(back.get('x.scans').files).toEqual([{ name: 'old.pdf', state: 'stored' }]);
  const saved = next(back, options);
  expect([saved.validate(), saved.assignTo(stored())]).toEqual([true, stored()]);
});

describe('files', () => {
  const schema = t.object({ name: t.string(), scan: t.file().optional() });
  const first = (options) => Form.fromFlat(schema, [['scan', file('my 100%.txt')]], options);

  test('wait over several posts, until they are replaced or removed', () => {
    const options = { uploads: memoryUploads() };
    const second = next(first(options), options);
    const names = [[{}], [{ scan: file('b.txt') }], [{}, ['tamis:clear', 'scan']]].map(
      ([typed, ...more]) => next(second, options, { name: 'a', ...typed }, ...more).value.scan?.name,
    );
    expect(names).toEqual(['my 100%.txt', 'b.txt', undefined]);
  });

  test('that are no longer kept are asked for before anything is saved', () => {
    const form = next(first({ uploads: memoryUploads() }), { uploads: memoryUploads() }, { name: 'a' });
    expect([form.validate(), form.get('scan').files]).toEqual([false, [{ name: 'my 100%.txt', state: 'lost' }]]);
  });

  test('that are stored, even as a path, stay until their box is ticked', () => {
    const current = { name: 'a', scan: 'files/old.pdf' };
    const form = Form.fromFlat(schema, 'name=a', { current });
    expect([form.get('scan').files, form.assignTo({ ...current })]).toEqual([
      [{ name: 'old.pdf', state: 'stored' }],
      current,
    ]);
    expect(next(form, { current }, {}, ['tamis:clear', 'scan']).assignTo({ ...current })).toEqual({ name: 'a' });
  });

  test('in memory are bounded by size and by age', () => {
    const uploads = memoryUploads({ maxBytes: 6, ttl: 60_000 });
    const tokens = ['abc', 'def', 'ghi', 'far too big'].map((text) => uploads.put(file(text, text)));
    expect(tokens.map((token) => uploads.get(token)?.name)).toEqual([undefined, 'def', 'ghi', undefined]);
    const clock = jest.spyOn(Date, 'now').mockReturnValue(Date.now() + 60_001);
    expect(uploads.get(tokens[2])).toBeUndefined();
    clock.mockRestore();
    expect(() => memoryUploads({ ttl: 0 })).toThrow(/above zero/);
  });
});

test('a stored value is not decoded again, and a locked one ignores the post', () => {
  const pin = t.codec(t.string({ widget: 'password' }), { decode: (text) => `#${text}`, encode: () => '' });
  const current = { pin: '#1', role: 'user' };
  const form = Form.fromFlat(
    t.object({ pin, role: t.string({ meta: { attributes: { readonly: true } } }) }),
    'pin=&role=admin',
    { current },
  );
  expect([form.validate(), form.value, form.get('role').text]).toEqual([true, current, 'user']);
});

test('assignTo judges first, and an edit leaves what preparers did to a sibling', () => {
  const schema = t.object({
    a: t.string({ preparers: [(text) => text.toUpperCase()] }),
    n: t.integer().check(v.range({ max: 5 })),
  });
  const form = Form.fromFlat(schema, 'a=x&n=1');
  form.validate();
  form.get('n').set(9);
  expect([form.get('a').value, form.assignTo({}), form.valid]).toEqual(['X', { a: 'X' }, undefined]);
});

test('a member that an enum no longer has is still shown', () => {
  const form = Form.fromValue(t.object({ x: t.enum(['a']) }), { x: 'old' as never });
  expect(choices(form.get('x')).at(-1)).toEqual({ value: 'old', label: 'old', selected: true });
});

test.each([
  [t.enum(['a']), '', 'Select an option'],
  [t.enum(['a'], { messages: { required: 'Pick' } }), '', 'Pick'],
  [t.enum(['a', 'b'], { labels: { a: 'One', b: 'Two' } }), 'x=c', 'Choose One or Two'],
  [t.boolean().check(v.isTrue()), '', 'Tick this box to continue'],
  [t.file(), '', 'Choose a file'],
  [t.file({ maxSize: 1590 }), [['x', file('a', 'a'.repeat(2000))]], 'Choose a file of at most 1.5 kB'],
])('message %# fits its control', (node, pairs, message) => {
  expect(failed(node, pairs)).toContain(`<li>${message}</li>`);
});

test.each([
  [t.number(), 1234.5, '1.234,5'],
  [t.date(), '2026-01-03', '03.01.2026'],
  [t.time(), '14:30:00', '14:30'],
  [t.dateTime(), new Date(60_000), '01.01.1970 00:01'],
  [t.enum(['Submit']), 'Submit', 'Submit'],
])('value %# is shown in German', (node: any, x, text) => {
  expect(renderForm(Form.fromValue(t.object({ x: node }), { x }, { locale: de }), { readonly: true })).toContain(
    `>${text}<`,
  );
});

test('a date has the order of its language, and a localized field shows its format', () => {
  expect(failed(t.dateParts(), '', { locale: de })).toMatch(/"x.day".*"x.month".*"x.year"/);
  expect(failed(t.money({ localized: true }), '', { locale: de })).toMatch(
    /Beispiel: <bdi>1.234,56.*describedby="field-x--hint/,
  );
});

test('React gets its own spelling', () => {
  const form = Form.fromValue(t.object({ n: t.number(), on: t.boolean() }), { n: 1, on: true });
  expect(form.children.map((child) => attributes(child, { jsx: 'react' }))).toMatchObject([
    { className: 'tamis-control', defaultValue: '1', inputMode: 'decimal' },
    { value: 'true', defaultChecked: true },
  ]);
});

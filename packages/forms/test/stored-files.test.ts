import { SchemaError, t } from 'tamis';
import { Form } from 'tamis/forms';
import { renderForm } from 'tamis/html';
import { browserPost } from './browser-post';

const Proof = t.union(
  [t.object({ kind: t.literal('scan'), source: t.file() }), t.object({ kind: t.literal('link'), source: t.string() })],
  { by: 'kind' },
);

describe.each([
  ['a path', '/files/a.pdf'],
  ['an object with a name', { name: 'a.pdf', size: 3 }],
])('a file that is stored as %s', (_, file) => {
  test.each<[string, any, unknown]>([
    ['a field', t.file(), file],
    ['a list of files', t.array(t.file()), [file]],
    ['a row', t.array(t.object({ scan: t.file() })), [{ scan: file }]],
    ['a record', t.record(t.file()), { front: file }],
    ['a map', t.map(t.file()), new Map([['front', file]])],
    ['a tuple', t.tuple([t.string(), t.file()]), ['front', file]],
    [
      'a variant',
      t.array(Proof),
      [
        { kind: 'scan', source: file },
        { kind: 'link', source: 'elsewhere' },
      ],
    ],
  ])('is named and kept in %s', (_, node, part) => {
    const schema = t.object({ title: t.string(), part: node });
    const current: any = { title: 'Old', part };
    const page = renderForm(Form.fromValue(schema, current));
    expect(page).toContain('a.pdf');

    const form = Form.fromFlat(schema, browserPost(page, { title: 'New' }), { current });
    expect(form.validate()).toBe(true);
    expect(form.assignTo({ ...current })).toEqual({ title: 'New', part });
  });
});

test('a stored path does not excuse another field of the wrong type', () => {
  const schema = t.object({ scan: t.file(), count: t.integer() });
  expect(() => Form.fromValue(schema, { scan: 'a.pdf', count: {} } as any)).toThrow(SchemaError);
});

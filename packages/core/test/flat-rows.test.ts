import { t } from 'tamis';
import { found } from '../../../test/support/results';

const row = t.object({
  k: t.string().optional(),
  n: t.integer().optional(),
  tags: t.array(t.string()).optional(),
  parts: t.array(t.object({ id: t.integer() })).optional(),
});
const table = t.object({
  rows: t.array(row).optional(),
  age: t.integer().optional(),
  'a.b': t.integer().optional(),
  pair: t.tuple([t.integer(), t.integer()]).optional(),
  lists: t.record(t.array(t.integer())).optional(),
});
const read = (pairs, options?) => {
  const result = table.tryDeserialize(table.unflatten(pairs, options));
  return result.ok ? result.value : found(result);
};

test.each([
  ['rows[][k]=a&rows[][k]=b', [{ k: 'a' }, { k: 'b' }]],
  [
    'rows[][k]=a&rows[][n]=1&rows[][n]=2&rows[][k]=b',
    [
      { k: 'a', n: 1 },
      { k: 'b', n: 2 },
    ],
  ],
  ['rows[].k=a&rows[].k=a', [{ k: 'a' }, { k: 'a' }]],
  ['rows[][k]=&rows[][k]=b', [{ k: 'b' }]],
  ['rows[][tags][]=a&rows[][tags][]=b', [{ tags: ['a', 'b'] }]],
  [
    'rows[][k]=a&rows[][parts][][id]=1&rows[][parts][][id]=2&rows[][k]=b',
    [{ k: 'a', parts: [{ id: 1 }, { id: 2 }] }, { k: 'b' }],
  ],
  ['rows[][k]=b&rows[0][k]=a', [{ k: 'a' }, { k: 'b' }]],
])('in %s, a repeated key starts a row', (pairs, rows) => {
  expect(read(pairs)).toEqual({ rows });
});

test.each([
  ['age[gte]=1', 'age'],
  ['age[]=1', 'age'],
  ['age.gte=2', 'age'],
  ['age=1&age.0=2', 'age'],
  ['rows.0.k=a&rows.k=b', 'rows'],
  ['a.b[x]=1', 'a.b'],
  ['rows[new][k]=a', 'rows'],
  ['rows.0.k=a&rows.-1.k=b', 'rows'],
  ['rows.0.n.x=1', 'rows.0.n'],
  ['rows.0.tags.0.x=a', 'rows.0.tags'],
  ['pair.0=1&pair.1=2&pair.2=3', 'pair'],
  ['lists.a.x=1', 'lists.a'],
])('%s names a field, and is an issue rather than dropped', (pairs, path) => {
  expect(read(pairs)).toEqual([`${path}:invalid_type`]);
});

test('a key that only starts like a field is unknown', () => {
  expect([read('ages=1&rows.0.k=a&rows.0.other=b'), read('age_group=1', { separator: '_' })]).toEqual([
    { rows: [{ k: 'a' }] },
    {},
  ]);
});

// The limits that keep a body within memory. test/project/small-heap.cjs runs them at their real sizes.
import { SchemaError, t } from 'tamis';
import { fromNodeRequest, fromRequest, problem } from 'tamis/http';
import { FORM, JSON_TYPE, PARTS, outcome, parts, post, read } from './requests';

const BREACH = ': limit_exceeded maxBodyValues';
const zero = t.integer().optional(0);
const withDefaults = t.array(t.object({ a: zero, b: zero, c: zero, d: zero, tags: t.array(zero).optional([]) }));

test.each<[string, any, string, number]>([
  ['objects and lists', t.unknown(), '[{},[{}],"{[\\"{"]', 4],
  ['decimals', t.array(t.decimal().nullable()), '[1,"2",null,3,4]', 6],
  ['records and sets', t.array(t.record(t.set(t.integer()))), '[{"a":[]}]', 5],
  ['numeric keys', t.unknown(), '[{"a":"1","b":{"1":1,"2":2}},{"\\u0031" :1}]', 8],
  ['fallbacks', withDefaults, '[{},{"a":1,"b":1,"c":1,"d":1,"tags":[]}]', 6],
])('%s count towards maxBodyValues', async (_, node, body, count) => {
  const send = (maxBodyValues: number) => read(node, post(body, JSON_TYPE), { maxBodyValues });
  expect([await send(count), await send(count - 1)]).toEqual([expect.any(Array), BREACH]);
});

test('the rows of a form count, and all its JSON parts together', async () => {
  const head = `name=a\r\nContent-Type: ${JSON_TYPE}`;
  const body = parts([head, '{"b":{}}'], [head, '{"b":{}}']);
  const node = t.object({ a: t.array(t.object({})) });
  expect([
    await read(withDefaults, post('0.a=1&1.a=1&2.a=1', FORM), { maxBodyValues: 4 }),
    await read(t.unknown(), post('a.b[c].d=1', FORM), { maxBodyValues: 2 }),
    await read(node, post(body, PARTS), { maxBodyValues: 3 }),
    await read(node, post(body, PARTS), { maxBodyValues: 4 }),
  ]).toEqual([BREACH, BREACH, BREACH, { a: [{}, {}] }]);
});

describe('the text of a t.json field', () => {
  const node = t.object({ a: t.json(withDefaults) });
  // Three containers, and twice the fallbacks of 2.
  const text = '[{},{}]';
  const parsed = { headers: { 'content-type': JSON_TYPE }, body: { a: text } };
  const binary = parts(['name=a\r\nContent-Type: application/octet-stream', text]);
  const twice = t.object({ a: t.json(t.json(withDefaults)) });

  test.each<[string, (options) => Promise<unknown>, number]>([
    ['in JSON', (options) => read(node, post(JSON.stringify({ a: text }), JSON_TYPE), options), 8],
    ['in a form', (options) => read(node, post(`a=${text}`, FORM), options), 7],
    ['in a binary part', (options) => read(node, post(binary, PARTS), options), 7],
    ['in another such text', (options) => read(twice, post(`a="${text}"`, FORM), options), 7],
    ['after another parser', async (options) => outcome(await fromNodeRequest(node, parsed, 'body', options)), 7],
    ['with a context', (options) => read(node, post(`a=${text}`, FORM), { ...options, context: {} }), 7],
  ])('counts %s', async (_, send, count) => {
    expect([await send({ maxBodyValues: count }), await send({ maxBodyValues: count - 1 })]).toEqual([
      { a: expect.any(Array) },
      BREACH,
    ]);
  });

  test('is still an issue of its field when broken, and other text does not count', async () => {
    const both = t.object({ a: t.json(t.unknown()), b: t.string() });
    expect(await read(both, post('a=[,&b=[[[[[[', FORM), { maxBodyValues: 2 })).toBe('a: invalid_json');
  });
});

test('the default rises with maxBodyBytes, and does not fall with it', async () => {
  const send = async (count: number, maxBodyBytes: number) =>
    (await fromRequest(t.unknown(), post(`[${'[],'.repeat(count)}0]`, JSON_TYPE), { maxBodyBytes })).ok;
  expect([await send(1_100_000, 4e6), await send(1_100_000, 2e7), await send(100, 400)]).toEqual([false, true, true]);
  await expect(read(t.unknown(), post('1', JSON_TYPE), { maxBodyValues: -1 })).rejects.toThrow(SchemaError);
});

test('issues beneath a huge key end early, and say so', async () => {
  const body = JSON.stringify({ ['k'.repeat(300_000)]: Array(1000).fill('x') });
  const { issues }: any = await fromRequest(t.record(t.array(t.integer())), post(body, JSON_TYPE));
  expect(issues.map(({ code, params }) => params.limit ?? code)).toEqual([
    ...Array(3).fill('invalid_integer'),
    'paths',
  ]);
});

const issue = (path, message = 'M') => ({ path, code: 'custom', message, params: {} });

test('problem details point above a key that is too long, and shorten a message', () => {
  expect(problem([issue(['a', '/'.repeat(600), 0])])).toMatchObject({ errors: [{ pointer: '/a' }], truncated: true });
  const message = `${'😀'.repeat(1999)}…`;
  expect(problem([issue([], '😀'.repeat(3000))])).toMatchObject({
    detail: message,
    errors: [{ message }],
    truncated: true,
  });
});

test('problem details hold the usual issues of a whole call, and leave out what is past their size', () => {
  const usual = problem(Array(1001).fill(issue(['lines', 999, 'quantity'], 'Enter a whole number')));
  expect([usual.errors.length, usual.truncated]).toEqual([1001, undefined]);
  const large = problem(Array(1000).fill(issue(['k'.repeat(900)])));
  expect([JSON.stringify(large).length < 200_000, large.errors.length > 100, large.truncated]).toEqual([
    true,
    true,
    true,
  ]);
});

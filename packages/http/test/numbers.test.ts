import { deferred, t } from 'tamis';
import { fromNodeRequest } from 'tamis/http';
import { JSON_TYPE, outcome, post, read } from './requests';

const LONG = '99999999999999.99';
const EXACT = `decimal ${LONG}`;
const tagged = (kind: string, n) => t.object({ kind: t.literal(kind, { name: 'type' }), n });
const variants = [tagged('exact', t.decimal()), tagged('rough', t.number())];
const endless = () => t.object({ n: t.decimal().optional(), next: t.lazy(() => chain).optional() });
const chain = endless();

test.each([LONG, '9007199254740993', '-0.1234567890123456789', '0.30000000000000004', '12.5', '100000000000000000000'])(
  'the JSON number %s reaches a decimal exactly',
  async (literal) => {
    for (const options of [undefined, { strict: true }, { context: {} }])
      expect(await read(t.decimal(), post(literal, JSON_TYPE), options)).toBe(`decimal ${literal}`);
  },
);

test.each<[string, any, string, unknown]>([
  ['money', t.money(), LONG, EXACT],
  ['a tiny number', t.decimal(), '1E-400', `decimal 0.${'0'.repeat(399)}1`],
  ['too large an exponent', t.decimal(), '1e1001', ': limit_exceeded digits'],
  ['a record', t.record(t.array(t.decimal())), `{"a":[1,${LONG}]}`, { a: ['decimal 1', EXACT] }],
  ['a tuple', t.tuple([t.number(), t.decimal()]), `[${LONG},${LONG}]`, [Number(LONG), EXACT]],
  ['a renamed field', t.object({ a: t.decimal({ name: 'A' }) }), `{"a":1,"A":${LONG}}`, { a: EXACT }],
  ['a recursive schema', chain, `{"next":{"n":${LONG}}}`, { next: { n: EXACT } }],
  [
    'text and unread data, which stay as they are',
    t.object({ a: t.string(), b: t.unknown(), c: t.decimal() }),
    `{"a":"\\"${LONG}\\\\","b":[${LONG}],"c":${LONG}}`,
    { a: `"${LONG}\\`, b: [Number(LONG)], c: EXACT },
  ],
  ['a union with text', t.union([t.string(), t.literal(0), t.decimal()]), LONG, EXACT],
  ['a union with a number', t.union([t.number(), t.decimal()]), LONG, ': limit_exceeded digits'],
  [
    'a union with a discriminator',
    t.array(t.union(variants, { by: 'kind' })),
    `[${['exact', 'rough', 'exact'].map((type) => `{"type":"${type}","n":${LONG}}`)}]`,
    [
      { kind: 'exact', n: EXACT },
      { kind: 'rough', n: Number(LONG) },
      { kind: 'exact', n: EXACT },
    ],
  ],
  ['an unknown tag', t.union(variants, { by: 'kind' }), `{"type":"x","m":${LONG}}`, 'type: no_variant'],
  ['a union with none', t.union(variants), `{"type":"exact","n":${LONG}}`, 'n: limit_exceeded digits'],
  ['a bound child', t.object({ a: t.decimal().bind({}) }), `{"a":${LONG}}`, { a: EXACT }],
])('a long number under %s', async (_, node, body, expected) => {
  expect(await read(node, post(body, JSON_TYPE))).toEqual(expected);
});

test('a decimal that the context chooses is exact too', async () => {
  const node = t.object({ a: deferred((context: any) => context.type) });
  const send = (type) => read(node, post(`{"a":${LONG}}`, JSON_TYPE), { context: { type } });
  expect([await send(t.number()), await send(t.decimal())]).toEqual([{ a: Number(LONG) }, { a: EXACT }]);
});

test('the search for decimals ends at the limit on depth, or at the end of the stack', async () => {
  const body = `${'{"next":'.repeat(20_000)}{"n":${LONG}}${'}'.repeat(20_000)}`;
  for (const depth of [undefined, Infinity])
    expect(await read(chain, post(body, JSON_TYPE), { limits: { depth } })).toMatch(/limit_exceeded depth$/);
});

test('unions that hold one another do not make the search exponential', async () => {
  const link = (tag: string) =>
    t.object({ tag: t.literal(tag), n: t.decimal().optional(), next: t.lazy(() => node).optional() });
  const node = t.union([link('a'), link('b')]);
  const body = `${'{"tag":"a","next":'.repeat(60)}{"tag":"b","n":${LONG}}${'}'.repeat(60)}`;
  expect(JSON.stringify(await read(node, post(body, JSON_TYPE)))).toContain(EXACT);
  expect(await read(node, post(body, JSON_TYPE), { context: {} })).toMatch(/limit_exceeded digits$/);
});

test.each<[any, string, unknown]>([
  [t.money(), LONG, 'a: limit_exceeded digits'],
  [t.decimal(), '9007199254740993', 'a: limit_exceeded digits'],
  [t.decimal(), '0.1234567890123456789', 'a: limit_exceeded digits'],
  [t.decimal({ scale: 2 }), '0.30000000000000004', { a: 'decimal 0.3' }],
  [t.decimal(), '9007199254740991', { a: 'decimal 9007199254740991' }],
  [t.decimal(), '9999999999999.99', { a: 'decimal 9999999999999.99' }],
  [t.number(), LONG, { a: Number(LONG) }],
])('after another parser, number %# is refused only if its digits are in doubt', async (field, literal, expected) => {
  const request = { headers: { 'content-type': JSON_TYPE }, body: JSON.parse(`{"b":null,"a":${literal}}`) };
  const node = t.object({ a: field, b: t.decimal().optional() });
  expect(await outcome(await fromNodeRequest(node, request, 'body'))).toEqual(expected);
});

test('a long number that is sent for a read-only decimal is ignored', async () => {
  const request = { headers: { 'content-type': JSON_TYPE }, body: JSON.parse(`{"total":${LONG}}`) };
  const node = t.object({ total: t.money({ readOnly: true }) });
  expect(await outcome(await fromNodeRequest(node, request, 'body'))).toEqual({});
});

test.each([
  [45.11, 'decimal 45.11'],
  [-999999999.999999, 'decimal -999999999.999999'],
  [0.1234567, 'decimal 0.1234567'],
  [1000000000.000001, 'n: limit_exceeded digits'],
  [0.1 + 0.2, 'n: limit_exceeded digits'],
])('%d, as another parser left it, gives %s', async (n, expected) => {
  const request = { headers: { 'content-type': JSON_TYPE }, body: { n } };
  const found = await outcome(await fromNodeRequest(t.object({ n: t.decimal() }), request, 'body'));
  expect(found.n ?? found).toBe(expected);
});

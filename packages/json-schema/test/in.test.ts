import examples from '@octokit/webhooks-examples';
import webhooks from '@octokit/webhooks-schemas';
import { Ajv } from 'ajv';
import formats from 'ajv-formats';
import { SchemaError } from 'tamis';
import { Form } from 'tamis/forms';
import { renderForm } from 'tamis/html';
import { fromJsonSchema, toJsonSchema } from 'tamis/json-schema';
import { issuesOf } from '../../../test/support/results';

const draft07 = { $schema: 'http://json-schema.org/draft-07/schema#' };
const integer = { type: 'integer' };
const accepts = (node, input) => node.tryDeserialize(input, { strict: true }).ok;

test.each([
  [true, [null, ''], []],
  [false, [], [null, 1, {}]],
  [{ type: ['integer', 'null'], exclusiveMinimum: 0, multipleOf: 2 }, [2, 1e300, null], [0, 3, '2']],
  [{ type: 'null' }, [null], [0]],
  [{ minLength: 2, pattern: 'a' }, ['😀a', 5, {}, null], ['a', 'bb', '']],
  [{ enum: ['a', 'bb', 1, null], type: ['string', 'null'], minLength: 2 }, ['bb', null], ['a', 1]],
  [{ enum: [{ a: [1] }, 2, [0]], const: { a: [1] } }, [{ a: [1] }], [2, { a: [true] }, { a: [1], b: 1 }, [0]]],
  [{ enum: [[1], 2] }, [[1], 2], [[2], 3]],
  [{ required: ['a'], maxProperties: 1 }, [{ a: null }, []], [{}, { a: 1, b: 1 }]],
  [{ properties: { a: false }, additionalProperties: integer }, [{ b: 1 }], [{ a: 1 }, { b: 'x' }]],
  [
    { allOf: [{ properties: { a: integer }, additionalProperties: false }, { properties: { b: true } }] },
    [{ a: 1 }],
    [{ b: 1 }, { c: 1 }],
  ],
  [{ prefixItems: [integer], items: false, minItems: 1 }, [[1]], [[], ['a'], [1, 1]]],
  [{ type: 'array', items: { type: 'object' }, uniqueItems: true }, [[{ a: 1 }, { a: 2 }]], [[{ a: 1 }, { a: 1 }]]],
  [{ oneOf: [integer, { minimum: 2 }], anyOf: [{ type: 'number' }, false] }, [1, 2.5], [3, 1.5, 'a']],
  [
    { type: 'object', properties: { next: { $ref: '#', default: {} } }, additionalProperties: false },
    [{ next: { next: {} } }],
    [{ next: { x: 1 } }],
  ],
  [{ $id: 'urn:a', $defs: { 'a/b%': integer }, $ref: 'urn:a#/$defs/a~1b%25', maximum: 1 }, [1], [2, 'a']],
  [{ $defs: { n: false }, items: { $id: 'inner', $defs: { n: integer }, $ref: '#/$defs/n' } }, [[1]], [['a']]],
  [{ ...draft07, definitions: { n: integer }, $ref: '#/definitions/n', maximum: 1, not: {} }, [2], ['a']],
  [{ ...draft07, items: [integer], additionalItems: { type: 'string' }, prefixItems: [false] }, [[1, 'a']], [[1, 1]]],
  [{ format: 'time' }, ['23:59:60Z', '15:59:60-08:00', '08:30:00.5+01:00'], ['08:30:00', '22:59:60Z']],
  [{ format: 'date-time' }, ['2024-02-29t00:00:00z'], ['2026-02-29T00:00:00Z', '2026-01-01 00:00:00Z']],
  [{ format: 'email' }, ['a.b@c', '"a b"@c', 'a@[127.0.0.1]', 'a@[IPv6:::1]'], ['a..b@c', 'a', 'a@[1]', 'a@b.']],
  [{ format: 'colour', 'x-other': { not: 1 }, readOnly: true }, ['x'], []],
])('%j judges as the specification does', (document, good, bad) => {
  const node = fromJsonSchema(document);
  expect([good.filter((input) => !accepts(node, input)), bad.filter((input) => accepts(node, input))]).toEqual([
    [],
    [],
  ]);
});

test('a document gives ordinary nodes', () => {
  const floor = {
    type: 'integer',
    maximum: 9,
    title: 'Storey',
    description: 'D',
    default: 2,
    'x-widget': 'range',
    'x-group': 'G',
  };
  const kinds = ['a', 'b'].map((kind) => ({
    type: 'object',
    required: ['kind'],
    properties: { kind: { const: kind, 'x-labels': { a: 'A' } } },
  }));
  const node = fromJsonSchema({
    type: 'object',
    allOf: [{ properties: { floor } }, { properties: { bad: { ...integer, default: 'x' }, part: { oneOf: kinds } } }],
  });
  expect(node.deserialize(node.unflatten('floor=3&other=1'))).toEqual({ floor: 3 });
  expect([
    (toJsonSchema(node) as any).properties.floor,
    node.serialize(),
    issuesOf(node, { part: { kind: 'c' } }),
  ]).toEqual([floor, { floor: 2 }, ['part.kind:no_variant']]);
  expect(renderForm(Form.fromInitial(node))).toMatch(/<legend>G<.*type="range".*value="2".*<option value="a">A</);
  expect(fromJsonSchema({ type: 'object', additionalProperties: true }).deserialize({ a: 1 })).toEqual({ a: 1 });
});

const chain = (length, link) => ({
  $ref: `#/$defs/${length}`,
  $defs: Object.fromEntries([
    [0, integer],
    ...Array.from({ length }, (_, i) => [i + 1, link({ $ref: `#/$defs/${i}` })]),
  ]),
});

test.each([
  [/"#\/properties\/a~1b\/not" has a value/, { properties: { 'a/b': { not: 1 } } }],
  [/"#\/minimum" has a value/, { minimum: '1' }],
  [/"#\/type" has a value/, { type: 'int' }],
  [/"#\/allOf\/0" is not a schema/, { allOf: [1] }],
  [/"#" is not a schema/, null],
  [/dialect/, { $schema: 'http://json-schema.org/draft-03/schema#' }],
  [/nothing is ever fetched/, { $ref: 'https://example.org/schema' }],
  [/nothing is ever fetched/, { $ref: '#anchor' }],
  [/points at nothing/, { $ref: '#/constructor' }],
  [/points at nothing/, { $ref: '#/%' }],
  [/without consuming/, { anyOf: [integer, { allOf: [{ $ref: '#' }] }] }],
  [/"#\/pattern" is not a pattern/, { pattern: '(' }],
  [/not JSON/, { const: NaN }],
  [/more than 100000 values/, { enum: Array(100_000).fill(1) }],
  [/nested more than 128/, Array.from({ length: 200 }).reduce((items) => ({ items }), {})],
  [/unfolds into more than/, chain(40, (next) => ({ type: 'object', properties: { a: next, b: next } }))],
  [/combines more than/, { allOf: [0, 1].map(() => ({ enum: Array(1000).fill([]) })) }],
  [/references deep/, chain(200, (next) => next)],
  [/schemas deep/, chain(200, (items) => ({ items }))],
  [/combines more than/, { allOf: Array.from({ length: 40 }, () => ({ anyOf: [{ minimum: 1 }, { maximum: 1 }] })) }],
])('a document is refused at load: %s', (message, document) => {
  expect(() => fromJsonSchema(document)).toThrow(message);
  expect(() => fromJsonSchema(document)).toThrow(SchemaError);
});

test('patterns can be refused, or run on another engine', () => {
  expect(() => fromJsonSchema({ pattern: 'a' }, { pattern: false })).toThrow(/not allowed/);
  const node = fromJsonSchema(
    { type: 'string', pattern: '(' },
    { pattern: (source) => ({ test: (text) => text.includes(source) }) },
  );
  expect([accepts(node, 'a('), accepts(node, 'a')]).toEqual([true, false]);
});

test.each(['anyOf', 'oneOf', 'allOf'])('a ladder of %s takes no exponential time', (keyword) => {
  const flat = fromJsonSchema(chain(40, (next) => ({ [keyword]: [next, next] })));
  expect([accepts(flat, 'x'), accepts(flat, null), accepts(flat, {}), accepts(flat, 1)]).toEqual([
    false,
    false,
    false,
    keyword !== 'oneOf',
  ]);
  if (keyword === 'allOf') return;
  const deep = fromJsonSchema(chain(30, (items) => ({ [keyword]: [{ items }, { items, minItems: 0 }] })));
  const input = Array.from({ length: 30 }).reduce((inner) => [inner], 'x');
  expect(accepts(deep, input)).toBe(false);
});

test("GitHub's webhook schema judges its 329 examples as Ajv does", () => {
  const ajv = new Ajv({ strict: false });
  formats(ajv);
  const validate = ajv.compile(webhooks);
  const node = fromJsonSchema(webhooks);
  const payloads = examples.flatMap((definition) => definition.examples as unknown[]);
  const verdicts = payloads.map((payload) => accepts(node, payload));
  expect(verdicts).toEqual(payloads.map((payload) => validate(payload)));
  expect([verdicts.length, verdicts.filter(Boolean).length]).toEqual([329, 276]);
});

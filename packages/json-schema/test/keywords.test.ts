import { SchemaError } from 'tamis';
import { fromJsonSchema } from 'tamis/json-schema';

const integer = { type: 'integer' };
const text = { type: 'string' };
const draft = (name) => ({ $schema: `http://json-schema.org/${name}/schema#` });
const accepts = (node, input) => node.tryDeserialize(input, { strict: true }).ok;
const misjudged = (node, good, bad) => [
  ...good.filter((x) => !accepts(node, x)),
  ...bad.filter((x) => accepts(node, x)),
];
const nest = (length, wrap, innermost) => Array.from({ length }).reduce(wrap, innermost);

const tree = (anchor, reference) => ({
  $id: 'urn:tree',
  ...anchor,
  type: 'object',
  properties: { kids: { items: reference } },
});
const strictTree = (anchor, reference) => ({
  $id: 'urn:strict',
  ...anchor,
  $ref: 'urn:tree',
  unevaluatedProperties: false,
  $defs: { tree: tree(anchor, reference) },
});

test.each([
  [{ not: { type: ['null', 'string'] } }, [1, {}], [null, '']],
  [{ not: { minimum: 1, exclusiveMaximum: 9, multipleOf: 0.2 } }, [0, 9, 1.1], [1.2]],
  [{ not: { exclusiveMinimum: 1, maximum: 2 } }, [1, 3], [2]],
  [{ not: { minLength: 2, maxLength: 10, format: 'date', pattern: '1$' } }, ['😀', 'ab', '2026-01-02'], ['2026-01-01']],
  [{ not: { enum: [[1], 2], const: [1] } }, [2, [2], 3], [[1]]],
  [
    { not: { uniqueItems: true, maxItems: 2, prefixItems: [{ not: text }] } },
    [[1, 1], [{}, {}], [1, 2, 3], ['']],
    [
      [1, 2],
      [{}, []],
    ],
  ],
  [{ not: { minProperties: 1, additionalProperties: integer } }, [{}, { a: '' }], [{ a: 1 }]],
  [{ enum: [1, 2, null], not: { const: 2 } }, [1, null], [2]],
  [{ if: text, then: { minLength: 2 }, else: { minimum: 5 } }, ['ab', 5, null], ['a', 4]],
  [{ then: false, else: false }, [1], []],
  [
    { patternProperties: { '^a': integer, b$: { minimum: 2 } }, additionalProperties: text },
    [{ ab: 2, c: '', b: null }],
    [{ ab: 1 }, { c: 1 }, { a: '' }],
  ],
  [{ properties: { a: true }, patternProperties: { '^a': integer } }, [{ a: 1, b: null }], [{ a: '' }]],
  [{ propertyNames: { maxLength: 1 } }, [{ a: 1 }, 'ab'], [{ ab: 1 }]],
  [
    { dependencies: { a: ['b'], c: { maxProperties: 1 } } },
    [{ a: 1, b: null }, { c: 1 }, []],
    [{ a: 1 }, { b: 1, c: 1 }],
  ],
  [{ dependentRequired: { a: ['toString'] }, dependentSchemas: { c: false } }, [{}, 1], [{ a: 1 }, { c: 1 }]],
  [{ contains: integer, minContains: 2, maxContains: 2 }, [[1, '', 2]], [[], [1, ''], [1, 2, 3]]],
  [{ prefixItems: [true], contains: text, unevaluatedItems: integer }, [[null, '', 1]], [[null, '', null]]],
  [{ allOf: [{ unevaluatedItems: true }], unevaluatedItems: false }, [[1], {}], []],
  [
    {
      anyOf: [{ properties: { a: integer } }, { properties: { b: integer } }],
      if: { required: ['a'] },
      then: { properties: { c: true } },
      unevaluatedProperties: false,
    },
    [{ a: 1, b: 1, c: 1 }],
    [{ a: '', b: 1 }, { c: 1 }],
  ],
  [
    {
      anyOf: [
        { properties: { a: integer }, required: ['a'] },
        { properties: { b: integer }, required: ['b'] },
      ],
    },
    [{ a: 1, b: null }, { a: 1, b: [] }, 1],
    [{ a: null }],
  ],
  [{ $defs: { a: { $anchor: 'n', ...integer } }, $ref: '#n' }, [1], ['']],
  [
    {
      ...draft('draft-04'),
      id: 'http://a.test/',
      definitions: { a: { id: '#n', minimum: 1, exclusiveMinimum: true, maximum: 2, exclusiveMaximum: false } },
      items: { $ref: 'http://a.test/#n' },
    },
    [[2]],
    [[1]],
  ],
  [{ $schema: 'https://spec.openapis.org/oas/3.1/dialect/base', pattern: '^a\\-\\_' }, ['a-_'], ['a']],
  [strictTree({ $dynamicAnchor: 'n' }, { $dynamicRef: '#n' }), [{ kids: [{}] }], [{ kids: [{ x: 1 }] }]],
  [strictTree({ $recursiveAnchor: true }, { $recursiveRef: '#' }), [{ kids: [{}] }], [{ kids: [{ x: 1 }] }]],
  [strictTree({ $anchor: 'n' }, { $dynamicRef: '#n' }), [{ kids: [{ x: 1 }] }], [{ x: 1 }]],
])('%j judges as the specification does, and can give valid input back whole', (document, good, bad) => {
  const whole = fromJsonSchema(document, { unknown: 'preserve' });
  expect([misjudged(fromJsonSchema(document), good, bad), misjudged(whole, good, bad)]).toEqual([[], []]);
  expect(good.map((input) => whole.serialize(whole.deserialize(input, { strict: true })))).toEqual(good);
});

test('nullable counts only in the dialect of OpenAPI 3.0', () => {
  const document = { ...integer, nullable: true };
  expect(
    [undefined, 'openapi-3.0' as const].map((dialect) => accepts(fromJsonSchema(document, { dialect }), null)),
  ).toEqual([false, true]);
});

test('other documents are found by their address or their $id, each in its own dialect', () => {
  const root = { prefixItems: [{ $ref: 'b.json#/definitions/n' }, { $ref: 'urn:c' }] };
  const documents = {
    'https://a.test/root.json': root,
    'https://a.test/b.json': { ...draft('draft-04'), definitions: { n: { minimum: 1, exclusiveMinimum: true } } },
    c: { $id: 'urn:c', ...text },
    unused: () => 'never looked at',
  };
  for (const given of [documents, new Map<string, unknown>(Object.entries(documents))])
    expect(misjudged(fromJsonSchema(root, { documents: given }), [[2, '']], [[1], [2, 2]])).toEqual([]);
});

const other = (document, options?) => [{ $ref: 'urn:b' }, { documents: { 'urn:b': document }, ...options }];

test.each([
  [/"urn:b#" holds more than 5 values/, ...other({ enum: [1, 2, 3] }, { limits: { size: 5 } })],
  [/"urn:b#" is nested more than/, ...other(nest(200, (not) => ({ not }), {}))],
  [/"urn:b#\/not\/pattern" uses "pattern"/, ...other({ not: { pattern: 'a' } }, { pattern: false })],
  [/"#\/patternProperties\/a" uses "pattern"/, { patternProperties: { a: true } }, { pattern: false }],
  [/without consuming/, { not: { $ref: '#' } }, {}],
  [/without consuming/, { if: true, then: { $ref: '#' } }, {}],
  [/"#\/dependencies" has a value/, { dependencies: { a: [1] } }, {}],
  [/"#\/\$schema" names a dialect/, { $schema: 1 }, {}],
  [/Give one of/, {}, { dialect: 'draft-05' }],
  [/'ignore' or 'preserve'/, {}, { unknown: 'raise' }],
  [/no size/, {}, { limits: { work: NaN } }],
])('a load is refused: %s', (message, document, options) => {
  expect(() => fromJsonSchema(document, options)).toThrow(message);
  expect(() => fromJsonSchema(document, options)).toThrow(SchemaError);
});

test('the keys of patternProperties run on the engine that was given', () => {
  const node = fromJsonSchema(
    { patternProperties: { '(': integer } },
    { pattern: (source) => ({ test: (name) => name.includes(source) }) },
  );
  expect(misjudged(node, [{ '(': 1, a: '' }], [{ '(': '' }])).toEqual([]);
});

test.each(['anyOf', 'oneOf', 'allOf'])('a ladder of %s under a condition takes no exponential time', (keyword) => {
  const steps = Array.from({ length: 40 }, (_, i) => [
    i + 1,
    { [keyword]: [0, 1].map(() => ({ $ref: `#/$defs/${i}` })) },
  ]);
  const node = fromJsonSchema({
    if: true,
    then: { $ref: '#/$defs/40' },
    $defs: Object.fromEntries([[0, integer], ...steps]),
  });
  expect([accepts(node, ''), accepts(node, {}), accepts(node, 1)]).toEqual([false, false, keyword !== 'oneOf']);
});

test('input that is too deep to judge is refused, even under not', () => {
  const node = fromJsonSchema({
    not: { $ref: '#/$defs/a' },
    $defs: { a: { type: 'array', items: { $ref: '#/$defs/a' } } },
  });
  const cyclic: unknown[] = [];
  cyclic.push(cyclic);
  expect(node.tryDeserialize(cyclic)).toMatchObject({ issues: [{ code: 'limit_exceeded' }] });
});

test('unions of objects inside one another explain deep text input in bounded time', () => {
  const variant = (name) => ({
    type: 'object',
    required: [name],
    properties: { next: { $ref: '#' }, [name]: integer },
  });
  const node = fromJsonSchema({ oneOf: [variant('a'), variant('b')] });
  const input = (innermost) => nest(30, (next) => ({ a: '1', next }), innermost);
  expect([node.tryDeserialize(input({ b: '1' })).ok, node.tryDeserialize(input({ b: 'x' })).ok]).toEqual([true, false]);
});

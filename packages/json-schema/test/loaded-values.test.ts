import { Ajv } from 'ajv';
import { Ajv2020 } from 'ajv/dist/2020';
import { Form } from 'tamis/forms';
import { renderForm } from 'tamis/html';
import { fromJsonSchema, toJsonSchema } from 'tamis/json-schema';

const integer = { type: 'integer' };
const text = { type: 'string' };
const object = (properties, more?) => ({ type: 'object', properties, ...more });
const needing = (properties, more?) => object(properties, { required: Object.keys(properties), ...more });
const either = { anyOf: [needing({ a: integer }), needing({ b: integer })] };
const company = object(
  { kind: { enum: ['person', 'company'] }, vat: text, age: integer },
  {
    if: needing({ kind: { const: 'company' } }),
    then: { required: ['vat'], properties: { staff: integer } },
    else: { required: ['age'] },
  },
);

test.each([
  [either, { a: 1, b: 2, c: 3 }, { a: 1, b: 2 }],
  [either, { a: 1, b: 'x' }, { a: 1 }],
  [either, { a: 1, b: null }, { a: 1 }],
  [
    { anyOf: [object({ o: object({ a: integer }) }), object({ o: object({ b: integer }) }), integer] },
    { o: { a: 1, b: 2, c: 3 } },
    { o: { a: 1, b: 2 } },
  ],
  [
    object({ o: object({ a: integer }) }, { anyOf: [object({ o: object({ b: integer }) }), true] }),
    { o: { a: 1, b: 2, c: 3 } },
    { o: { a: 1, b: 2 } },
  ],
  [{ anyOf: [object({ a: integer }), { type: 'object' }] }, { a: 'x', b: 1 }, { a: 'x', b: 1 }],
  [
    { anyOf: [{ items: object({ a: integer }) }, { items: object({ b: integer }) }], type: 'array' },
    [{ a: 1, b: 2, c: 3 }],
    [{ a: 1, b: 2 }],
  ],
  [
    { type: 'object', required: ['a'] },
    { a: 1, b: {} },
    { a: 1, b: {} },
  ],
  [{ type: 'object', patternProperties: { '^x': integer } }, { x: 1, y: 2, z: null }, { x: 1 }],
  [{ type: 'array', contains: object({ a: integer }) }, [{ a: 1, b: 2 }, 3], [{ a: 1, b: 2 }, 3]],
  [company, { kind: 'company', vat: 'v', staff: 1, x: 1 }, { kind: 'company', vat: 'v', staff: 1 }],
  [company, { age: 1, staff: 'x' }, { age: 1 }],
])('case %# keeps what is declared for its input, in both directions', (document, input, value) => {
  const node = fromJsonSchema(document);
  expect([node.deserialize(input, { strict: true }), node.deserialize(input), node.serialize(value)]).toEqual([
    value,
    value,
    value,
  ]);
  for (const [target, Validator] of [
    ['draft-07', Ajv],
    ['draft-2020-12', Ajv2020],
  ] as const)
    expect(new Validator({ strict: false }).validate(toJsonSchema(node, { target }), input)).toBe(true);
});

test.each([
  [either, 'a=1&b=2', { a: 1, b: 2 }],
  [either, 'a=1&b=', { a: 1 }],
  [company, 'kind=company&vat=v&staff=3&age=', { kind: 'company', vat: 'v', staff: 3 }],
  [{ type: 'object', patternProperties: { '^x': integer } }, 'x1=1&y=2', { x1: 1 }],
  [object({ l: { type: 'array', items: integer, contains: { const: 2 } } }), 'l.0=1&l.1=2', { l: [1, 2] }],
])('case %# converts the text of a form before it is judged', (document, pairs, value) => {
  const node = fromJsonSchema(document);
  expect(node.deserialize(node.unflatten(pairs))).toEqual(value);
});

const shapes = { oneOf: [needing({ radius: integer }), needing({ width: integer, height: integer })] };

test.each([
  [company, { kind: 'company' }, ['vat:required']],
  [company, { kind: 'person' }, ['age:required']],
  [either, { a: 'x', c: 1 }, ['a:invalid_integer']],
  [either, {}, [':at_least_one']],
  [
    object({ a: true, b: true }, { oneOf: [{ required: ['a'] }, { required: ['b'] }] }),
    { a: 1, b: 1 },
    [':exactly_one'],
  ],
  [object({ shape: shapes }), { shape: { width: 1, height: 'x' } }, ['shape.height:invalid_integer']],
  [shapes, { radius: 1, width: 1, height: 1 }, [':no_variant']],
  [{ not: { required: ['a'] } }, { a: 1 }, ['a:unknown_key']],
  [{ not: needing({ a: { const: 1 } }) }, { a: 1 }, ['a:forbidden']],
  [{ propertyNames: { maxLength: 1 } }, { 'a.b': 1 }, ['a.b:unknown_key']],
  [{ patternProperties: { '^x': integer }, additionalProperties: false }, { y: 1 }, ['y:unknown_key']],
  [{ patternProperties: { '^x': object({ n: { maximum: 1 } }) } }, { x: { n: 2 } }, ['x.n:too_big']],
  [{ type: 'array', contains: { minimum: 2 } }, [1], ['0:too_small']],
  [
    object({ k: true }, { anyOf: [object({ k: { const: 1 } }), object({ k: { const: 2 } })] }),
    { k: 3 },
    ['k:not_one_of'],
  ],
])('case %# names what is at fault', (document, input, expected) => {
  for (const strict of [true, false]) {
    const { issues } = fromJsonSchema(document).tryDeserialize(input, { strict }) as any;
    expect(issues.map(({ path, code }) => `${path.join('.')}:${code}`)).toEqual(expected);
    for (const { message } of issues) expect(message).toMatch(/^[A-Z][^{]+$/);
  }
});

test('a field that a condition requires or declares is a conditional field', () => {
  const node = fromJsonSchema(company);
  expect([typeof node.get('vat').options.requiredIf, typeof node.get('staff').options.onlyIf]).toEqual([
    'function',
    'function',
  ]);
  const form = Form.fromFlat(node, 'kind=company');
  form.validate();
  expect(renderForm(form)).toMatch(/name="vat"[^>]*aria-invalid/);
});

test('an object that declares nothing keeps its content, though a condition looks inside it', () => {
  const node = fromJsonSchema(
    object({ o: { type: 'object' } }, { if: object({ o: needing({ a: integer }) }), then: true }),
  );
  expect(node.deserialize({ o: { a: 1, b: 2 } })).toEqual({ o: { a: 1, b: 2 } });
});

test('validate judges a held value by the same keywords', () => {
  const node = fromJsonSchema({ type: 'object', properties: { shape: shapes }, ...either, not: { required: ['c'] } });
  const values = [{ a: 1, shape: { radius: 1 } }, {}, { a: 1, c: 1 }, { a: 1, shape: {} }];
  expect(values.map((value) => node.validate(value).ok)).toEqual([true, false, false, false]);
});

test('the branches of an anyOf render as the fields of one form', () => {
  const node = fromJsonSchema({ anyOf: [needing({ a: { ...integer, title: 'First' } }), needing({ b: text })] });
  expect(renderForm(Form.fromInitial(node))).toMatch(/First.*name="a".*name="b"/);
});

test('the keywords that the judge checks are written again, where the target has them', () => {
  const document = {
    type: 'array',
    not: {
      type: ['array', 'null'],
      prefixItems: [{ oneOf: [integer, false] }],
      items: { patternProperties: { a: text } },
      minItems: 1,
    },
  };
  const node = fromJsonSchema(document);
  for (const target of ['draft-07', 'draft-2020-12'] as const) {
    const again = fromJsonSchema(toJsonSchema(node, { target }));
    expect([[1], ['a'], [1, { a: 1 }]].map((input) => again.tryDeserialize(input, { strict: true }).ok)).toEqual([
      false,
      true,
      true,
    ]);
  }
  expect(toJsonSchema(node, { target: 'openapi-3.0' })).toEqual({ type: 'array', items: {} });
  expect(
    toJsonSchema(fromJsonSchema({ type: 'array', unevaluatedItems: false }), { target: 'draft-07' }),
  ).not.toHaveProperty('allOf');
});

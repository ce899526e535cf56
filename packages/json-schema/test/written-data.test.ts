import { Ajv2020 } from 'ajv/dist/2020';
import { t, v, type SchemaNode } from 'tamis';
import { fromJsonSchema, toJsonSchema } from 'tamis/json-schema';

const accepts = (node: SchemaNode, io: 'input' | 'output', data: unknown): boolean =>
  new Ajv2020({ strict: false, validateFormats: false }).validate(toJsonSchema(node, { io }), data);

/** Whether the input meets the input document, and what `serialize` makes of it the output document. */
const verdicts = (node: SchemaNode, input: unknown): boolean[] => [
  accepts(node, 'input', input),
  accepts(node, 'output', node.serialize(node.deserialize(input, { strict: true }))),
];

const login = t.object({ name: t.string(), password: t.string({ writeOnly: true }) });
const ann = { name: 'Ann', password: 'a' };
const either = t.object({ a: t.string({ initial: 'x' }).optional(), b: t.string().optional() });
const lowered = t.codec(t.string(), { decode: (text) => ({ text }), encode: ({ text }) => text.toLowerCase() });

test.each<[string, any, unknown]>([
  ['items that differ in a secret', t.array(login).check(v.unique()), [ann, { ...ann, password: 'b' }]],
  ['items that a codec writes alike', t.array(lowered).check(v.unique()), ['a', 'A']],
  ['a count that includes a secret', login.check(v.length({ min: 2 })), ann],
  ['such a count among other rules', login.check(v.any(v.length({ min: 2 }), v.length({ max: 0 }))), ann],
  ['a count that an initial value raises', either.check(v.length({ max: 1 })), { b: 'y' }],
  ['a choice that an initial value fills', either.check(v.exactlyOne('a', 'b')), { b: 'y' }],
  ['the length of a joined list', t.joined(t.string()).check(v.length({ max: 2 })), 'ab,cd'],
  ['a pattern on a string inside JSON', t.json(t.string()).check(v.regex(/^a$/)), '"a"'],
  ['a list of decimals', t.money().check(v.oneOf([5, 10])), '5'],
  ['a list of formatted dates', t.date({ format: 'dd.MM.yyyy' }).check(v.oneOf(['2026-03-01'])), '01.03.2026'],
])('both documents take good data, given %s', (_, node, input) => {
  expect(verdicts(node, input)).toEqual([true, true]);
});

test('keywords stay where they hold', () => {
  expect(toJsonSchema(t.array(login).check(v.unique())).uniqueItems).toBe(true);
  expect(toJsonSchema(t.array(t.string()).check(v.unique()), { io: 'output' }).uniqueItems).toBe(true);
  expect(toJsonSchema(login.check(v.length({ min: 2, max: 3 })), { io: 'output' }).maxProperties).toBe(3);
});

const exclusive = (...variants: SchemaNode[]) => t.union(variants, { exclusive: true });
const secretTag = (tag: string) => t.object({ kind: t.literal(tag, { writeOnly: true }), name: t.string() });

test.each<[string, any, unknown]>([
  ['rules with no keyword', exclusive(t.string().check(v.luhn()), t.string().check(v.iban())), '4111111111111111'],
  ['secrets', exclusive(login, t.object({ name: t.string(), pin: t.integer({ writeOnly: true }) })), ann],
  ['a write-only tag', t.union([secretTag('a'), secretTag('b')], { by: 'kind' }), { kind: 'a', name: 'Ann' }],
])('both documents take variants that differ only in %s', (_, node, input) => {
  expect(verdicts(node, input)).toEqual([true, true]);
});

test('the output document takes a fallback or initial value that breaks a rule, and no other such value', () => {
  const node = t.object({
    email: t.string().check(v.email()).optional(''),
    count: t
      .integer({ initial: 0 })
      .check(v.range({ min: 1 }))
      .optional(),
    tags: t
      .array(t.string())
      .check(v.length({ min: 1 }))
      .optional([]),
  });
  expect(verdicts(node, {})).toEqual([true, true]);
  expect(accepts(node, 'output', { email: '', tags: [], count: -1 })).toBe(false);
  expect(accepts(node, 'input', { count: 0 })).toBe(false);
});

const named = { type: 'object', properties: { name: { type: 'string' } } };

test.each<[object, unknown]>([
  [{ ...named, minProperties: 2 }, ann],
  [{ ...named, not: { maxProperties: 1 } }, ann],
  [{ type: 'array', items: named, uniqueItems: true }, [ann, { ...ann, password: 'b' }]],
  [{ type: 'object', properties: { a: { type: 'boolean', default: true } }, dependentRequired: { a: ['b'] } }, {}],
])('both documents of the loaded %j take good data', (document, input) => {
  expect(verdicts(fromJsonSchema(document), input)).toEqual([true, true]);
});

test("Ajv's strict mode takes a loaded dependency", () => {
  const node = fromJsonSchema({ ...named, dependentRequired: { password: ['name'] } });
  const validate = new Ajv2020({ strict: true }).compile(toJsonSchema(node));
  expect([ann, { password: 'a' }].map((data) => validate(data))).toEqual([true, false]);
});

test.each(['additionalProperties', 'unevaluatedProperties'])('a required key stays subject to %s', (keyword) => {
  const node = fromJsonSchema({ type: 'object', not: { required: ['a'], [keyword]: { type: 'string' } } });
  expect([{ a: 1 }, { a: 'x' }].map((data) => accepts(node, 'input', data))).toEqual([true, false]);
});

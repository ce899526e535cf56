import { Ajv } from 'ajv';
import formats from 'ajv-formats';
import { Ajv2020 } from 'ajv/dist/2020';
import fc from 'fast-check';
import { Field, Nullable, Optional, Options, UnboundDeferredError, Validator, deferred, p, rule, t, v } from 'tamis';
import { toJsonSchema } from 'tamis/json-schema';
import { SEED, schemaWithInputs } from '../../../test/support/random-schemas';

const bare = (node, options?) => {
  const { $schema, ...rest } = toJsonSchema(node, options);
  expect(typeof $schema).toBe(options?.target === 'openapi-3.0' ? 'undefined' : 'string');
  return rest;
};
const openapi = { target: 'openapi-3.0' };
const output = { io: 'output' };
const string = { type: 'string' };

test.each([
  [
    t.string({ title: 'T', description: 'D', widget: 'w', group: 'g', initial: 'i' }),
    {},
    { ...string, title: 'T', description: 'D', 'x-widget': 'w', 'x-group': 'g', default: 'i' },
  ],
  [
    t
      .string()
      .check(
        v.email(),
        v.regex(/a/),
        v.regex(/b/),
        v.regex(/c/i),
        v.regex(new RegExp('\\-')),
        () => true,
        v.warn(v.uuid()),
      ),
    {},
    { ...string, format: 'email', pattern: 'a', allOf: [{ pattern: 'b' }, { pattern: '-' }] },
  ],
  [t.string({ preparers: [p.trim()] }).check(v.length({ max: 1 })), {}, string],
  [
    t
      .string({ trim: true })
      .check(v.length({ max: 1 }))
      .optional(null),
    output,
    { type: ['string', 'null'], maxLength: 1 },
  ],
  [
    t
      .integer()
      .check(v.range({ above: 0, max: 5 }))
      .nullable(),
    openapi,
    { type: 'integer', minimum: 0, exclusiveMinimum: true, maximum: 5, nullable: true },
  ],
  [
    t
      .integer()
      .check(v.range({ max: deferred((c) => c.max) }))
      .bind({ max: 3 }),
    {},
    { type: 'integer', maximum: 3 },
  ],
  [
    t
      .integer({ title: deferred(() => 'x') })
      .check(v.range({ max: deferred((c) => c.max) }))
      .optional(deferred(() => 1)),
    {},
    { type: 'integer' },
  ],
  [
    t
      .dateTime()
      .check(v.range({ min: new Date(0) }))
      .optional(new Date(0)),
    {},
    { ...string, format: 'date-time', default: '1970-01-01T00:00:00.000Z' },
  ],
  [t.date().optional(-1), {}, { ...string, format: 'date' }],
  [t.enum(['a', 'b']).nullable(), {}, { type: ['string', 'null'], enum: ['a', 'b', null] }],
  [t.literal(1).nullable(), openapi, { type: 'integer', enum: [1, null], nullable: true }],
  [t.enum([]), {}, { not: {} }],
  [t.bigint(), output, { ...string, pattern: '^[+-]?[0-9]+$' }],
  [t.file(), {}, { ...string, format: 'binary' }],
  [t.array(t.string(), { acceptScalar: true }), {}, { anyOf: [{ type: 'array', items: string }, string] }],
  [
    t.array(t.unknown()).check(v.unique(), v.containsOnly(['a'])),
    {},
    { type: 'array', items: {}, uniqueItems: true, allOf: [{ items: { enum: ['a'] } }] },
  ],
  [
    t.tuple([t.string()], { rest: t.string() }),
    openapi,
    { type: 'array', minItems: 1, items: { anyOf: [string, string] } },
  ],
  [
    t.record(t.string(), { key: t.string().check(v.uuid()) }),
    {},
    { type: 'object', additionalProperties: string, propertyNames: { ...string, format: 'uuid' } },
  ],
  [t.union([t.string(), t.unknown()], { exclusive: true }), {}, { oneOf: [string, {}] }],
  [
    t
      .custom({ deserialize: String, jsonSchema: ({ io }) => ({ title: io }) })
      .check(rule({ params: { n: 1 }, test: () => true, jsonSchema: ({ n }) => ({ minimum: n }) })),
    output,
    { title: 'output', minimum: 1 },
  ],
])('case %# describes itself', (node, options, expected) => {
  expect(bare(node, options)).toEqual(expected);
});

test.each([
  [v.url(), 'format'],
  [v.uri(), 'format'],
  [v.hostname(), 'format'],
  [v.ipv4(), 'format'],
  [v.ipv6(), 'format'],
  [v.slug(), 'pattern'],
  [v.e164(), 'pattern'],
  [v.base64(), 'pattern'],
  [v.dataUrl(), 'pattern'],
  [v.fileUri(), 'pattern'],
])('format %# has a %s', (validator, keyword) => {
  expect(bare(t.string().check(validator))).toHaveProperty(keyword);
});

test('classes are named definitions, recursion and discriminators included', () => {
  @Options({ unknown: 'raise' })
  class Cat {
    @Field(t.literal('cat'), { name: 'type' }) kind!: 'cat';
    @Field(t.integer()) @Optional(9) lives!: number;
    @Field(() => Cat, { title: 'Mother' }) @Nullable() @Validator(() => true) mother!: object | null;
  }
  const Other = class Cat {};
  (Field(t.literal('dog'), { name: 'type' }) as any)(Other.prototype, 'kind');
  const pets = t.union([Cat, Other], { by: 'kind' });
  const reference = (name) => `#/components/schemas/${name}`;
  expect(bare(pets, openapi)).toMatchObject({
    oneOf: [{ $ref: reference('Cat') }, { $ref: reference('Cat2') }],
    discriminator: { propertyName: 'type', mapping: { cat: reference('Cat'), dog: reference('Cat2') } },
  });
  const document: any = bare(Cat, output);
  expect(document).toMatchObject({
    required: ['type', 'lives', 'mother'],
    additionalProperties: false,
    properties: { mother: { anyOf: [{ $ref: '#/$defs/Cat' }, { type: 'null' }] } },
  });
  expect(document.$defs.Cat.properties).toEqual(document.properties);
  expect(
    (bare(t.object({ cat: t.lazy(() => Cat, { title: 'T' }) }), { target: 'draft-07' }) as any).properties.cat,
  ).toEqual({ allOf: [{ $ref: '#/definitions/Cat' }], title: 'T' });
});

test('parts that are shared many times over are written once', () => {
  const tower = Array.from({ length: 40 }).reduce((inner: any) => t.object({ a: inner, b: inner }), t.string());
  expect(JSON.stringify(toJsonSchema(tower as any)).length).toBeLessThan(200_000);
});

test('what cannot be described says why', () => {
  expect(() => toJsonSchema(t.object({ a: deferred(() => t.string()) }))).toThrow(UnboundDeferredError);
  expect(() => toJsonSchema(t.string(), { target: 'draft-04' as any })).toThrow(/target "draft-04"/);
  expect(() => toJsonSchema(t.string(), { io: 'both' as any })).toThrow(/io: "both"/);
});

test.each([
  ['draft-2020-12', Ajv2020],
  ['draft-07', Ajv],
] as const)('Ajv agrees with strict tamis on %s', (target, Validator) => {
  const ajv = new Validator({ strict: false, ownProperties: true });
  formats(ajv);
  const verdicts = new Set();
  fc.assert(
    fc.property(schemaWithInputs('json'), ({ build, inputs }) => {
      const node = build([]);
      const [takes, gives] = (['input', 'output'] as const).map((io) =>
        ajv.compile(toJsonSchema(node, { target, io })),
      );
      for (const input of JSON.parse(JSON.stringify(inputs))) {
        // The description leaves out that number text is trimmed, and that an integer must be a safe one.
        if (/" 4 "|\d{16}[,\]}]|e\+/.test(JSON.stringify([input]))) continue;
        const result = node.tryDeserialize(input, { strict: true });
        expect(takes(input)).toBe(result.ok);
        if (result.ok) expect(gives(node.serialize(result.value))).toBe(true);
        verdicts.add(result.ok);
      }
    }),
    { ...SEED, numRuns: 200 },
  );
  expect(verdicts.size).toBe(2);
});

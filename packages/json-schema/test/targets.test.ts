import { execFileSync } from 'node:child_process';
import { Ajv } from 'ajv';
import formats from 'ajv-formats';
import { Ajv2020 } from 'ajv/dist/2020';
import fc from 'fast-check';
import { Field, Optional, SchemaError, partial, t, v } from 'tamis';
import { fromJsonSchema, toJsonSchema } from 'tamis/json-schema';
import { SEED, schemaWithInputs } from '../../../test/support/random-schemas';

class Cat {
  @Field(t.literal('cat')) kind!: 'cat';
  @Field(t.integer(), { widget: 'range' }) @Optional(9) lives!: number;
  @Field(() => Cat, { title: 'Mother' }) @Optional() mother?: object;
}
class Dog {
  @Field(t.enum(['dog', 'pup'])) kind!: 'dog' | 'pup';
}
const shop = t.object({
  pet: t.union([Cat, Dog], { by: 'kind' }),
  price: t
    .money()
    .check(v.range({ min: 0 }), v.range({ min: 1 }), v.multipleOf(0.5))
    .optional(),
  code: t
    .union([t.string(), t.integer()])
    .check(v.range({ max: 5 }) as any)
    .nullable(),
  size: t.enum(['s', 'm']).optional(),
  'x-tags': t.array(t.string().check(v.uuid())).check(v.unique()).optional(),
  link: t.string().check(v.url()).optional(),
});
const compile = (document, Validator: typeof Ajv = Ajv2020, strict = true) =>
  formats(new Validator({ strict, ownProperties: true }) as any).compile(document);
const strict = { target: 'strict' } as const;

test.each([
  ['draft-2020-12', Ajv2020],
  ['draft-07', Ajv],
  ['strict', Ajv2020],
] as const)('Ajv in strict mode takes %s, and keeps its bounds', (target, Validator) => {
  const validate = compile(toJsonSchema(shop, { target, extensions: false }), Validator);
  const input = { pet: { kind: 'dog' }, price: 1.5, code: 5, size: 's', 'x-tags': [], link: 'https://a.test' };
  expect([{}, { price: 0.5 }, { price: 1.2 }, { code: 6 }].map((change) => validate({ ...input, ...change }))).toEqual([
    true,
    false,
    false,
    false,
  ]);
});

test.each([
  ['openapi-3.0', '3.0.3'],
  ['openapi-3.1', '3.1.0'],
] as const)('an OpenAPI validator takes %s, whose references work as components', (target, openapi) => {
  const { components, ...Shop } = toJsonSchema(shop, { target }) as any;
  const document = {
    openapi,
    info: { title: 'T', version: '1' },
    paths: {},
    components: { schemas: { ...components.schemas, Shop } },
  };
  // The validator is ESM only.
  const script = `import { Validator } from '@seriousme/openapi-schema-validator';
    console.log(JSON.stringify(await new Validator().validate(JSON.parse(process.argv[1]))));`;
  const answer = execFileSync(process.execPath, ['--input-type=module', '-e', script, JSON.stringify(document)]);
  expect(JSON.parse(String(answer))).toEqual({ valid: true });
  const [cat, dog] = ['Cat', 'Dog'].map((name) => `#/components/schemas/${name}`);
  expect(Shop.properties.pet.discriminator).toEqual({ propertyName: 'kind', mapping: { cat, dog, pup: dog } });
});

test.each(['openapi-3.0', 'openapi-3.1'] as const)('%s has a discriminator only for text', (target) => {
  const tagged = (...tags) =>
    toJsonSchema(
      t.union(
        tags.map((tag) => t.object({ n: t.number(), tag: t.literal(tag) })),
        { by: 'tag' },
      ),
      { target },
    );
  expect([tagged(1, 2).discriminator, tagged('a', 'b').discriminator]).toEqual([undefined, { propertyName: 'tag' }]);
});

test('a rule beside a reference states the type that it speaks of', () => {
  const node = t.object({ cat: t.lazy(() => Cat).check(v.atLeastOne('mother', 'kind') as any) });
  expect(compile(toJsonSchema(node, { extensions: false }))({ cat: { kind: 'cat' } })).toBe(true);
});

test('the node reads what a model answers under the strict target', () => {
  const answer = {
    pet: { kind: 'cat', lives: null, mother: null },
    price: null,
    code: null,
    size: null,
    'x-tags': null,
    link: null,
  };
  const document = toJsonSchema(shop, strict);
  expect([answer, { ...answer, size: undefined }, { ...answer, more: 1 }].map((x) => compile(document)(x))).toEqual([
    true,
    false,
    false,
  ]);
  expect(JSON.stringify(document)).not.toMatch(/oneOf|allOf|default|x-widget|uniqueItems|\$schema/);
  expect(shop.deserialize(answer)).toEqual({ pet: { kind: 'cat', lives: 9 }, code: null });
});

test.each([
  [t.record(t.string()), /"a.b" has keys that are data/],
  [t.object({}, { unknown: 'preserve' }), /"a.b" has keys that are data/],
  [t.unknown(), /"a.b" has no type/],
  [t.tuple([t.string()]), /"a.b" is a tuple/],
  [t.file(), /"a.b" is a file/],
  [t.custom({ deserialize: String, jsonSchema: { $ref: 'urn:x' } }), /"a.b" refers to another/],
  [t.string({ strict: true }).optional(), /"a.b" may be absent but not null/],
  [partial(Dog), /"a.b.kind" may be absent but not null/],
])('the strict target names what it cannot say: case %#', (b, message) => {
  const write = () => toJsonSchema(t.object({ a: t.array(t.object({ b: b as any })) }), strict);
  expect(write).toThrow(message);
  expect(write).toThrow(SchemaError);
});

test('the strict target describes input only', () => {
  expect(() => toJsonSchema(shop, { ...strict, io: 'output' })).toThrow(/Leave out io/);
  expect(() => toJsonSchema(t.unknown(), strict)).toThrow(/^The schema has no type/);
});

test.each([
  [v.url(), 'https://example.org/Köln?ids[]=1'],
  [v.email(), 'a..b@bücher.de'],
])('what case %# writes meets its output document', (rule, value) => {
  expect(compile(toJsonSchema(t.string().check(rule), { io: 'output' }))(value)).toBe(true);
});

test.each([
  ['^a\\-b$', '', 'a-b'],
  ['^[a\\-z]\\_\\ $', '', '-_ '],
  ['^[\\w-.]{2}$', '', '-.'],
  ['^{a}]$', '', '{a}]'],
  ['^\\d+[0-9]$', 'is', '12'],
])('the pattern /%s/%s needs no flag, and is written', (source, flags, sample) => {
  const pattern = new RegExp(toJsonSchema(t.string().check(v.regex(new RegExp(source, flags)))).pattern as string, 'u');
  expect([pattern.test(sample), pattern.test('b_ ')]).toEqual([true, false]);
});

test.each(['draft-2020-12', 'draft-07', 'openapi-3.0', 'openapi-3.1', 'strict'] as const)(
  'tamis loads all that it writes as %s, and judges as Ajv does',
  (target) => {
    const verdicts = new Set();
    fc.assert(
      fc.property(
        schemaWithInputs('json'),
        fc.constantFrom('input' as const, 'output' as const),
        ({ build, inputs }, io) => {
          let document;
          try {
            document = toJsonSchema(build([]), { target, io: target === 'strict' ? 'input' : io });
          } catch (error) {
            return expect([target, String(error)]).toEqual(['strict', expect.stringContaining('cannot say')]);
          }
          const loaded = fromJsonSchema(document, { dialect: target === 'openapi-3.0' ? target : undefined });
          // Ajv does not read OpenAPI 3.0, so there the loaded node is compared with its own 2020-12 document.
          const validate = compile(
            target === 'openapi-3.0' ? toJsonSchema(loaded) : document,
            target === 'draft-07' ? Ajv : Ajv2020,
            false,
          );
          for (const input of JSON.parse(JSON.stringify(inputs))) {
            expect([input, loaded.tryDeserialize(input, { strict: true }).ok]).toEqual([input, validate(input)]);
            verdicts.add(validate(input));
          }
        },
      ),
      { ...SEED, numRuns: 30 },
    );
    expect(verdicts.size).toBe(2);
  },
);

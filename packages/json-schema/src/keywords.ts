/** A schema in a document: an object of keywords, or a boolean. */
export type Keywords = Readonly<Record<string, unknown>>;

export const TYPES = ['object', 'array', 'string', 'number', 'integer', 'boolean', 'null'] as const;
export type TypeName = (typeof TYPES)[number];

export const isKeywords = (value: unknown): value is Keywords =>
  Object.prototype.toString.call(value) === '[object Object]';

type Expectation = readonly [test: (value: unknown) => boolean, wanted: string];

const COUNT: Expectation = [(value) => Number.isInteger(value) && (value as number) >= 0, 'a whole number from 0 up'];
const NUMBER: Expectation = [Number.isFinite, 'a number'];
const TEXT: Expectation = [(value) => typeof value === 'string', 'a string'];
const SCHEMA: Expectation = [(value) => typeof value === 'boolean' || isKeywords(value), 'a schema'];
const SCHEMAS: Expectation = [(value) => Array.isArray(value) && value.length > 0, 'a list of schemas'];

/** The validation keywords that are honoured, with what their values must be. */
export const HONOURED: Readonly<Record<string, Expectation>> = {
  $ref: TEXT,
  allOf: SCHEMAS,
  anyOf: SCHEMAS,
  oneOf: SCHEMAS,
  type: [
    (value) => [value].flat().every((name) => TYPES.includes(name as TypeName)),
    `one or several of ${TYPES.join(', ')}`,
  ],
  enum: [Array.isArray, 'a list'],
  const: [() => true, 'any value'],
  properties: [isKeywords, 'an object of schemas'],
  required: [(value) => Array.isArray(value) && value.every((name) => typeof name === 'string'), 'a list of names'],
  additionalProperties: SCHEMA,
  minProperties: COUNT,
  maxProperties: COUNT,
  items: SCHEMA,
  prefixItems: [Array.isArray, 'a list of schemas'],
  minItems: COUNT,
  maxItems: COUNT,
  uniqueItems: [(value) => typeof value === 'boolean', 'true or false'],
  minimum: NUMBER,
  maximum: NUMBER,
  exclusiveMinimum: NUMBER,
  exclusiveMaximum: NUMBER,
  multipleOf: [(value) => Number.isFinite(value) && (value as number) > 0, 'a number above 0'],
  minLength: COUNT,
  maxLength: COUNT,
  pattern: TEXT,
  format: TEXT,
};

/** Validation keywords that a node cannot honour. Ignoring one would accept what the document refuses. */
export const REFUSED: readonly string[] = [
  'not',
  'if',
  'then',
  'else',
  'contains',
  'minContains',
  'maxContains',
  'patternProperties',
  'propertyNames',
  'dependencies',
  'dependentRequired',
  'dependentSchemas',
  'unevaluatedItems',
  'unevaluatedProperties',
  '$dynamicRef',
  '$recursiveRef',
];

/** The keywords that speak of each type. */
export const KEYWORDS_OF: Readonly<Partial<Record<TypeName, readonly string[]>>> = {
  object: ['properties', 'required', 'additionalProperties', 'minProperties', 'maxProperties'],
  array: ['items', 'prefixItems', 'minItems', 'maxItems', 'uniqueItems'],
  string: ['minLength', 'maxLength', 'pattern', 'format'],
  number: ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'],
};

/** A schema in a document: an object of keywords, or a boolean. */
export type Keywords = Readonly<Record<string, unknown>>;

export const TYPES = ['object', 'array', 'string', 'number', 'integer', 'boolean', 'null'] as const;
export type TypeName = (typeof TYPES)[number];

export const isKeywords = (value: unknown): value is Keywords =>
  Object.prototype.toString.call(value) === '[object Object]';

type Expectation = readonly [test: (value: unknown) => boolean, wanted: string];

const isNames = (value: unknown): boolean => Array.isArray(value) && value.every((name) => typeof name === 'string');
const objectOf =
  (test: Expectation[0]) =>
  (value: unknown): boolean =>
    isKeywords(value) && Object.values(value).every(test);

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
  required: [isNames, 'a list of names'],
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
  $dynamicRef: TEXT,
  $recursiveRef: TEXT,
  not: SCHEMA,
  if: SCHEMA,
  then: SCHEMA,
  else: SCHEMA,
  contains: SCHEMA,
  minContains: COUNT,
  maxContains: COUNT,
  patternProperties: [isKeywords, 'an object of schemas'],
  propertyNames: SCHEMA,
  dependencies: [objectOf((value) => isNames(value) || SCHEMA[0](value)), 'an object of schemas or lists of names'],
  dependentRequired: [objectOf(isNames), 'an object of lists of names'],
  dependentSchemas: [objectOf(SCHEMA[0]), 'an object of schemas'],
  unevaluatedItems: SCHEMA,
  unevaluatedProperties: SCHEMA,
};

/** The keywords that speak of each type. */
export const KEYWORDS_OF: Readonly<Partial<Record<TypeName, readonly string[]>>> = {
  object: [
    'properties',
    'required',
    'additionalProperties',
    'minProperties',
    'maxProperties',
    'patternProperties',
    'propertyNames',
  ],
  array: ['items', 'prefixItems', 'minItems', 'maxItems', 'uniqueItems', 'contains'],
  string: ['minLength', 'maxLength', 'pattern', 'format'],
  number: ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'],
};

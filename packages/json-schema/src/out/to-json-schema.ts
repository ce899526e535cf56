import { SchemaError, schemaOf, type JsonSchema, type JsonSchemaOptions, type SchemaLike } from 'tamis';
import { besideTypes } from './beside-types.js';
import { mapSchemas } from './map-schemas.js';
import { toOpenApi31 } from './openapi.js';
import { expectNullIsMissing, toStrict } from './strict.js';

/** Which JSON Schema `toJsonSchema` writes. */
export interface ToJsonSchemaOptions extends Omit<JsonSchemaOptions, 'target'> {
  /** By default, `'draft-2020-12'`. `'strict'` is for language models' structured output. */
  target?: JsonSchemaOptions['target'] | 'openapi-3.1' | 'strict';
  /** False leaves out every `x-` keyword. */
  extensions?: boolean;
}

const TARGETS = ['draft-2020-12', 'draft-07', 'openapi-3.0', 'openapi-3.1', 'strict'];

const withoutExtensions = (schema: JsonSchema): JsonSchema =>
  Object.fromEntries(Object.entries(schema).filter(([keyword]) => !keyword.startsWith('x-')));

/** Describes a schema as JSON Schema. The root is written inline, and nested classes as named definitions. */
export function toJsonSchema(
  schema: SchemaLike,
  { target = 'draft-2020-12', io = 'input', extensions = true }: ToJsonSchemaOptions = {},
): JsonSchema {
  if (io !== 'input' && io !== 'output')
    throw new SchemaError(`toJsonSchema() was given io: "${String(io)}". Give 'input' or 'output'.`);
  if (!TARGETS.includes(target))
    throw new SchemaError(`The JSON Schema target "${target}" is not known. Give one of: ${TARGETS.join(', ')}.`);
  if (target === 'strict' && io === 'output')
    throw new SchemaError(
      "The target 'strict' describes what a model answers, which is input. Leave out io: 'output'.",
    );
  const node = schemaOf(schema);
  const isDerived = target === 'openapi-3.1' || target === 'strict';
  const written = node['~standard'].jsonSchema[io]({ target: isDerived ? 'draft-2020-12' : target });
  const document = mapSchemas(written, (part) => besideTypes(extensions ? part : withoutExtensions(part), written));
  if (target !== 'strict') return target === 'openapi-3.1' ? toOpenApi31(document) : document;
  const strict = toStrict(document);
  expectNullIsMissing(node);
  return strict;
}

import { SchemaError, schemaOf, type JsonSchema, type JsonSchemaOptions, type SchemaLike } from 'tamis';

/** Describes a schema as JSON Schema. The root is written inline, and nested classes as named definitions. */
export function toJsonSchema(
  schema: SchemaLike,
  { target = 'draft-2020-12', io = 'input' }: JsonSchemaOptions = {},
): JsonSchema {
  if (io !== 'input' && io !== 'output')
    throw new SchemaError(`toJsonSchema() was given io: "${String(io)}". Give 'input' or 'output'.`);
  return schemaOf(schema)['~standard'].jsonSchema[io]({ target });
}

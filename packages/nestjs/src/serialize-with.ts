import { SetMetadata } from '@nestjs/common';
import { t, type SchemaLike, type SchemaNode, schemaOf } from 'tamis';

export const RESPONSE_SCHEMA = 'tamis:response';

/** Serialises what a handler returns through a schema, so that undeclared fields never leave. `[Class]` is a list of them. */
export function SerializeWith(schema: SchemaLike | readonly [SchemaLike]): MethodDecorator & ClassDecorator {
  const node: SchemaNode = Array.isArray(schema) ? t.array(schema[0] as SchemaLike) : schemaOf(schema as SchemaLike);
  return SetMetadata(RESPONSE_SCHEMA, node);
}

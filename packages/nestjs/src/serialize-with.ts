import type { Type } from '@nestjs/common';
import { MetadataScanner } from '@nestjs/core';
import { t, type SchemaLike, type SchemaNode, schemaOf } from 'tamis';
import { interceptLast } from './innermost.js';
import { RESPONSE_SCHEMA } from './response.js';

function methodsOf({ prototype }: Type): object[] {
  const methods = prototype as Record<string, object>;
  return new MetadataScanner().getAllMethodNames(methods).map((name) => methods[name]);
}

/** Serialises what a handler returns through a schema, so that undeclared fields never leave. `[Class]` is a list of them. */
export function SerializeWith(schema: SchemaLike | readonly [SchemaLike]): MethodDecorator & ClassDecorator {
  const node: SchemaNode = Array.isArray(schema) ? t.array(schema[0] as SchemaLike) : schemaOf(schema as SchemaLike);
  return (target: object, _name?: string | symbol, descriptor?: PropertyDescriptor): void => {
    const method = descriptor?.value as object | undefined;
    Reflect.defineMetadata(RESPONSE_SCHEMA, node, method ?? target);
    // TamisModule does this too, after every other decorator. Doing it here keeps fields in where there is no module.
    for (const handler of method ? [method] : methodsOf(target as Type)) interceptLast(handler);
  };
}

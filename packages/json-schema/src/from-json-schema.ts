import type { SchemaNode } from 'tamis';
import { Builder } from './builder.js';
import { Document } from './document.js';
import type { FromJsonSchemaOptions } from './options.js';

/**
 * Reads a JSON Schema (draft 2020-12 or draft-07) into an ordinary node. It never fetches, and a
 * validation keyword that it cannot honour is a `SchemaError`. `T` is your word for what it gives.
 */
export function fromJsonSchema<T = unknown>(document: unknown, options: FromJsonSchemaOptions = {}): SchemaNode<T> {
  const read = new Document(document, options);
  return new Builder(read, options).node([read.root]).node as SchemaNode<T>;
}

import { SchemaError, type SchemaNode } from 'tamis';
import { Budget } from './budget.js';
import { Builder } from './builder.js';
import { Document } from './document.js';
import type { FromJsonSchemaOptions } from './options.js';

/**
 * Reads a JSON Schema (draft 4 to 2020-12, or OpenAPI 3.0) into an ordinary node. It never fetches, and a
 * document that it cannot honour is a `SchemaError`. `T` is your word for what it gives.
 */
export function fromJsonSchema<T = unknown>(document: unknown, options: FromJsonSchemaOptions = {}): SchemaNode<T> {
  const { unknown = 'ignore' } = options;
  if (unknown !== 'ignore' && unknown !== 'preserve')
    throw new SchemaError(`fromJsonSchema() was given unknown: "${String(unknown)}". Give 'ignore' or 'preserve'.`);
  const budget = new Budget(options.limits);
  const { root } = new Document(document, options, budget);
  return new Builder(budget, unknown === 'preserve').node([root]).node as SchemaNode<T>;
}

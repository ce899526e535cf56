/** A JSON Schema document, or a part of one. */
export type JsonSchema = Record<string, unknown>;

/** Which JSON Schema to write. */
export interface JsonSchemaOptions {
  /** By default, `'draft-2020-12'`. */
  target?: 'draft-2020-12' | 'draft-07' | 'openapi-3.0';
  /** What `deserialize` takes with `strict: true` (the default), or what `serialize` gives. */
  io?: 'input' | 'output';
}

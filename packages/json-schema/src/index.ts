export { fromJsonSchema } from './in/from-json-schema.js';
export type { FromJsonSchemaOptions } from './in/options.js';
export { toJsonSchema, type ToJsonSchemaOptions } from './out/to-json-schema.js';

export { fromJsonSchema } from './from-json-schema.js';
export type { FromJsonSchemaOptions } from './options.js';
export { toJsonSchema } from './to-json-schema.js';

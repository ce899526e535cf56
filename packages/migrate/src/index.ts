// What converted classes import where class-validator did something that tamis does another way. It loads none of the command.
export { checkedDefault } from './adapters/checked-default.js';
export { constraint } from './adapters/constraint.js';
export { asSent, typedAs } from './adapters/declared-types.js';
export type { TransformAndValidateOptions } from './adapters/direct-call.js';
export { discriminated, type Discrimination } from './adapters/discriminated.js';
export { nestedAsSent } from './adapters/nested-as-sent.js';
export { optionalFields } from './adapters/optional-fields.js';
export type { PropertyError } from './adapters/property-errors.js';
export { transformAndValidate, transformAndValidateSync, type Validated } from './adapters/transform-and-validate.js';
export { castTo, refuseDateText, transformed, type Transform } from './adapters/transformed.js';

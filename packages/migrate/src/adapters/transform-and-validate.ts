import { isSchemaClass, type Result, type SchemaNode } from 'tamis';
import { contextFor, readByFallback, type DirectCall, type TransformAndValidateOptions } from './direct-call.js';
import { convertedSchemaOf } from './own-schema.js';
import { propertyErrors, type PropertyError } from './property-errors.js';
import { readRest } from './rest-of-input.js';

/** What `plainToInstance` and `validate` gave. */
export interface Validated<T> {
  /** Use it only if there are no errors: a converted class makes no instance of input that it refuses. */
  instance: T;
  /** Empty if the input is valid. */
  errors: PropertyError[];
}

function validated<T>(schema: SchemaNode, input: unknown, result: Result<unknown>, call: DirectCall): Validated<T> {
  const value = result.ok ? result.value : undefined;
  const issues = [...(result.ok ? [] : result.issues), ...readRest(schema, input, value, call)];
  return { instance: (issues.length === 0 ? value : undefined) as T, errors: propertyErrors(issues, input) };
}

/**
 * `plainToInstance` and then `validateSync`, for a converted class. As there, keys with no rule are kept unless
 * `whitelist` is set. A class that is not converted goes to `fallback`, and is a `SchemaError` without one.
 */
export function transformAndValidateSync<T>(
  cls: new (...args: never[]) => T,
  input: unknown,
  options: TransformAndValidateOptions = {},
): Validated<T> {
  if (options.fallback && !isSchemaClass(cls)) return readByFallback(cls, input, options) as Validated<T>;
  const schema = convertedSchemaOf(cls as new () => object);
  return validated(schema, input, schema.tryDeserialize(input, { context: contextFor(options) }), options);
}

/** `plainToInstance` and then `validate`: like `transformAndValidateSync`, but it awaits async rules. */
export async function transformAndValidate<T>(
  cls: new (...args: never[]) => T,
  input: unknown,
  options: TransformAndValidateOptions<Promise<PropertyError[]>> = {},
): Promise<Validated<T>> {
  if (options.fallback && !isSchemaClass(cls)) {
    const { instance, errors } = readByFallback(cls, input, options);
    return { instance: instance as T, errors: await errors };
  }
  const schema = convertedSchemaOf(cls as new () => object);
  return validated(schema, input, await schema.tryDeserializeAsync(input, { context: contextFor(options) }), options);
}

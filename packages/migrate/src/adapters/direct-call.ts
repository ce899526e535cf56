import type { Check } from 'tamis';
import type { PropertyError } from './property-errors.js';

/** The options of `transformAndValidate` and `transformAndValidateSync`. */
export interface TransformAndValidateOptions<Errors = PropertyError[]> {
  /** The options of `validate`. A converted class heeds `whitelist` and `forbidNonWhitelisted`. */
  validator?: { whitelist?: boolean; forbidNonWhitelisted?: boolean; [option: string]: unknown };
  /** The options of `plainToInstance`, for `fallback` alone: a converted class says itself what it converts. */
  transformer?: object;
  /** The two libraries' own functions, which go on reading the classes that are not converted. */
  fallback?: {
    plainToInstance(cls: never, input: never, options?: never): unknown;
    validate(instance: never, options?: never): Errors;
  };
}

export type DirectCall = TransformAndValidateOptions<PropertyError[] | Promise<PropertyError[]>>;

// Registered, since a program may load this package both as a module and by require().
const DIRECT_CALL = Symbol.for('tamis.migrate.directCall');

/** A context by which nodes at any depth can tell that they are read by a direct call, and not by a pipe. */
export const contextFor = (call: DirectCall): object => ({ [DIRECT_CALL]: call });

export const directCallOf = ({ context }: Check): DirectCall | undefined => context?.[DIRECT_CALL];

/** Has class-transformer and class-validator read `input`, with the options that they had before. */
export function readByFallback<Errors>(
  cls: unknown,
  input: unknown,
  { fallback, transformer, validator }: TransformAndValidateOptions<Errors>,
): { instance: unknown; errors: Errors } {
  const instance = fallback!.plainToInstance(cls as never, input as never, transformer as never);
  return { instance, errors: fallback!.validate(instance as never, validator as never) };
}

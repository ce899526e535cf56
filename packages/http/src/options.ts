import { SchemaError, type CallOptions, type ContextOf, type SchemaClass, type UnflattenOptions } from 'tamis';

/** Call options, flat options for forms and query strings, and the limits on a body. */
export interface RequestOptions<C = unknown> extends CallOptions<C>, Omit<UnflattenOptions, 'form'> {
  /** False says that a form body comes from a program, not a browser: nothing is inferred from absent keys. */
  form?: boolean;
  /** By default, 10 MiB. It holds while streaming, and again after decompression. */
  maxBodyBytes?: number;
  /**
   * How many objects, lists and decimals a body may unfold into, with what fallbacks add.
   * By default 1,048,576, or a tenth of `maxBodyBytes` if that is more.
   */
  maxBodyValues?: number;
}

/** The context that a schema is bound to. */
export type ContextFor<S> = S extends SchemaClass
  ? ContextOf<S>
  : S extends { bind(context: infer C): unknown }
    ? C
    : unknown;

/** What a call with no options is given, so that it can be told from others at a glance. */
export const NO_OPTIONS: RequestOptions<never> = {};

/** A copy of some options with changes. On Node 20, a spread that is followed by new keys takes ten times as long. */
export function changed(options: RequestOptions, changes: RequestOptions): RequestOptions {
  return Object.assign({}, options, changes);
}

const MAX_BODY_BYTES = 10 * 1024 * 1024;
/** A real object or list, such as `{"x":1,"y":2}`, takes more than this. */
const BYTES_PER_VALUE = 10;
/** Core's own default for `limits.depth`. */
const DEPTH = 128;

function checked(name: string, max: unknown, unit: string): number {
  if (typeof max === 'number' && max >= 0) return max;
  throw new SchemaError(`${name} is ${JSON.stringify(max)}. Give a number of ${unit}.`);
}

export function maxBytesOf({ maxBodyBytes = MAX_BODY_BYTES }: RequestOptions): number {
  return checked('maxBodyBytes', maxBodyBytes, 'bytes');
}

export function maxValuesOf(options: RequestOptions): number {
  return options.maxBodyValues === undefined
    ? Math.floor(Math.max(maxBytesOf(options), MAX_BODY_BYTES) / BYTES_PER_VALUE)
    : checked('maxBodyValues', options.maxBodyValues, 'values');
}

export function maxDepthOf({ limits }: RequestOptions): number {
  return limits?.depth ?? DEPTH;
}

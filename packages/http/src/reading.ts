import {
  SchemaError,
  createIssue,
  schemaOf,
  type CallOptions,
  type ContextOf,
  type Result,
  type SchemaClass,
  type SchemaLike,
  type UnflattenOptions,
} from 'tamis';
import { readBody, type Content, type RawBody } from './body.js';
import { Refusal } from './refusal.js';

/** Call options, flat options for forms and query strings, and the body limit. */
export interface RequestOptions<C = unknown> extends CallOptions<C>, Omit<UnflattenOptions, 'form'> {
  /** By default, 10 MB. It holds while streaming, and again after decompression. */
  maxBodyBytes?: number;
}

/** The context that a schema is bound to. */
export type ContextFor<S> = S extends SchemaClass
  ? ContextOf<S>
  : S extends { bind(context: infer C): unknown }
    ? C
    : unknown;

const MAX_BODY_BYTES = 10 * 1024 * 1024;

export function readRaw(body: RawBody, { maxBodyBytes = MAX_BODY_BYTES, limits }: RequestOptions): Promise<Content> {
  if (typeof maxBodyBytes !== 'number' || !(maxBodyBytes >= 0))
    throw new SchemaError(`maxBodyBytes is ${JSON.stringify(maxBodyBytes)}. Give a number of bytes.`);
  return readBody(body, maxBodyBytes, limits?.pairs);
}

/** The result for a request that could not be read. Any other error is thrown on. */
export function refused(error: unknown, { locale }: RequestOptions): Result<never> {
  if (!(error instanceof Refusal)) throw error;
  return { ok: false, issues: [createIssue(error.code, error.params, { locale })], warnings: [] };
}

/** Runs a schema on what a request holds. */
export async function judge<T>(
  schema: SchemaLike,
  read: () => Content | Promise<Content>,
  { context, ...options }: RequestOptions,
): Promise<Result<T>> {
  const node = context === undefined ? schemaOf(schema) : schemaOf(schema).bind(context);
  let content: Content;
  try {
    content = await read();
  } catch (error) {
    return refused(error, options);
  }
  // JSON has one notation in every language; flat pairs are text, however strict JSON is to be.
  const result =
    'data' in content
      ? node.tryDeserializeAsync(content.data, { ...options, localized: false })
      : node.tryDeserializeAsync(node.unflatten(content.pairs, { ...options, form: content.form }), {
          ...options,
          strict: false,
        });
  return result as Promise<Result<T>>;
}

import { SchemaError } from '../issues/schema-error.js';
import type { SchemaNode } from './schema-node.js';

/** A value that `bind` works out from its context. Made by `deferred`. */
export class Deferred<T> {
  /** @internal Where binding keeps its value. Only binding/ knows the type. */
  slot: unknown = undefined;

  /** @internal */
  constructor(resolve: (context: never, node: SchemaNode) => T) {
    this.resolve = resolve;
  }

  readonly resolve: (context: never, node: SchemaNode) => T;
}

/** A value, or one that is deferred. */
export type Deferrable<T> = T | Deferred<T>;

/** Stands for a value that depends on the request: an option, a validator, an argument or a whole field. */
// An untyped context is the caller's choice; `unknown` would force a cast in every one-line function.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export function deferred<const T, C = any>(resolve: (context: C, node: SchemaNode) => T): Deferred<T> {
  if (typeof resolve !== 'function')
    throw new SchemaError('deferred() was given no function. Write deferred((context) => value).');
  return new Deferred(resolve);
}

/** What a type or a validator makes of a whole argument that is deferred. Null gives none. */
export function whenResolved(
  argument: Deferred<unknown>,
  owner: string,
  make: (resolved: never) => unknown,
): Deferred<unknown> {
  return new Deferred((context, node) => {
    const resolved = argument.resolve(context, node);
    if (resolved === undefined)
      throw new SchemaError(
        `The argument of ${owner} is deferred and gave undefined. Check the context, or return null to mean none.`,
      );
    return resolved === null ? null : make(resolved as never);
  });
}

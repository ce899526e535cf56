import { tryMaybeAsync, type CallOptions } from '../read/call.js';
import type { Issue, Result } from '../issues/issue.js';
import type { SchemaNode } from '../model/schema-node.js';
import { describe, type JsonSchema } from '../describe/describer.js';

/** A result as Standard Schema has it. */
export type StandardResult<T> =
  { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly Issue[] };

/** `libraryOptions` are call options. */
export interface StandardOptions {
  readonly libraryOptions?: Record<string, unknown> | undefined;
}

/** Standard Schema v1 and Standard JSON Schema. */
export interface StandardProps<T> {
  readonly version: 1;
  readonly vendor: 'tamis';
  /** Answers at once, unless a validator returns a promise. */
  readonly validate: (input: unknown, options?: StandardOptions) => StandardResult<T> | Promise<StandardResult<T>>;
  readonly jsonSchema: Readonly<
    Record<'input' | 'output', (options: StandardOptions & { readonly target: string }) => JsonSchema>
  >;
  readonly types?: { readonly input: unknown; readonly output: T };
}

const standardResult = (result: Result<unknown>): StandardResult<unknown> =>
  result.ok ? { value: result.value } : { issues: result.issues };

export function standardProps(node: SchemaNode): StandardProps<unknown> {
  return {
    version: 1,
    vendor: 'tamis',
    validate(input, options) {
      const result = tryMaybeAsync(node, input, options?.libraryOptions as CallOptions | undefined);
      return result instanceof Promise ? result.then(standardResult) : standardResult(result);
    },
    jsonSchema: {
      input: ({ target, libraryOptions }) => describe(node, target, 'input', libraryOptions?.context),
      output: ({ target, libraryOptions }) => describe(node, target, 'output', libraryOptions?.context),
    },
  };
}

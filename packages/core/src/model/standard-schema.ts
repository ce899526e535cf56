import type { Issue } from '../issues/issue.js';
import type { JsonSchema } from './json-schema.js';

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

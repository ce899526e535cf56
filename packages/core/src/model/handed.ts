import type { Params } from '../issues/issue.js';
import type { Locale } from '../issues/locale.js';
import type { IssueDraft } from './issue-draft.js';
import type { JsonSchema, JsonSchemaOptions } from './json-schema.js';
import type { Limits } from './limits.js';
import type { OptionValues } from './options.js';

/* What a scalar type is handed when it reads, writes and describes itself. Containers get the whole frame or writer. */

/** One input being read. */
export interface Reading {
  /** Whether only exact JSON passes here. */
  readonly strict: boolean;
  readonly limits: Readonly<Limits>;
  /** The locale whose notation a `localized` field reads, if the call allows one. */
  readonly notation: Locale | undefined;
  /** Beneath a `t.json`: that node's input, as text or as data. */
  readonly json: unknown;
  /** Reports a built-in issue. It gives undefined, which is what a failed conversion returns. */
  fail(code: string, params?: Params): undefined;
  /** The same for an issue that is known beforehand, and so is worded only once. */
  refuse(draft: IssueDraft): undefined;
  /** Reports input of the wrong type. */
  mismatch(kind: 'string' | 'number' | 'boolean' | 'object' | 'array' | 'file'): undefined;
  /** Notes that the input was not of the exact type, so that a union prefers a variant for which it is. */
  coerce(): void;
  /** Ends the call at number text past the limit, unless another variant of a union takes that text. */
  tooManyDigits(): undefined;
  /** Ends the whole call at a breached limit. */
  halt(limit: string): never;
}

/** One value being written. */
export interface Writing {
  /** Whether every scalar becomes a string. */
  readonly text: boolean;
  /** Whether that text is for a form's control. */
  readonly form: boolean;
  readonly locale: Locale | undefined;
  /** A JSON-safe copy of a value that no node describes. */
  anything(value: unknown): unknown;
}

/** One JSON Schema document being written. */
export interface Describing extends Readonly<Required<JsonSchemaOptions>> {
  /** A schema for exactly these values. */
  choices(values: readonly unknown[]): JsonSchema;
}

/** The node that is read, written or described, with its deferred options resolved. */
export interface Resolved {
  readonly options: OptionValues;
}

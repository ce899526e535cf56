import type { Params, Path } from '../issues/issue.js';
import type { Locale } from '../issues/locale.js';
import type { Template } from '../issues/message.js';
import type { SchemaNode } from './schema-node.js';

/** Returned by a validator: the rest of its list does not run, and the value is valid. */
export const Skip: unique symbol = Symbol('Skip');

/** Returned by a descent validator: the container counts as missing, and its children are not judged. */
export const SkipAll: unique symbol = Symbol('SkipAll');

/** Returned by a descent validator: the container is invalid, and its children are not judged. */
export const SkipAllFalse: unique symbol = Symbol('SkipAllFalse');

/** Details of an error or a warning. */
export interface ReportOptions {
  /** The issue code. By default, `custom`. */
  code?: string;
  params?: Params;
  /** The child that the issue belongs to: its name, or a path to it. */
  at?: string | number | readonly (string | number)[];
}

/** What user code is given beside the value. */
// The context and the parent are typed by the validator's author: `Check<Request>`.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export interface Check<C = any, P = any> {
  readonly context: C;
  readonly node: SchemaNode;
  readonly path: Path;
  /** The converted value, or the input until there is one. */
  readonly value: unknown;
  /** The input as it came. */
  readonly input: unknown;
  /** The container being built, with the earlier siblings: converted, perhaps not yet validated. */
  readonly parent: P;
  /** The part of the call's `current` that is at this position. */
  // Its type is known to the validator's author, as the parent's is.
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  readonly current: any;
  readonly locale: Locale | undefined;
  /** Whether only exact JSON passes here. */
  readonly strict: boolean;
  /** Reports an issue from a template. With no message, that of the code is used. */
  error(message?: Message, options?: ReportOptions): false;
  /** Reports a warning, which does not fail. */
  warn(message?: Message, options?: ReportOptions): true;
}

/** What a validator answers: `true` or nothing passes; `false` or a text fails. */
export type Verdict = boolean | string | undefined | void | typeof Skip | typeof SkipAll | typeof SkipAllFalse;

/** Judges a value. */
export type Validator<T> = (value: T, check: Check) => Verdict | PromiseLike<Verdict>;

/** Cleans a converted value before its validators. */
export type Preparer<T> = (value: T, check: Check) => T | null | undefined | PromiseLike<T | null | undefined>;

/** A template, or a function of the check that gives one. */
export type Message = Template | ((check: Check) => Template);

import type { Locale } from '../issues/locale.js';
import type { Limits } from './limits.js';

/** Options of one call. */
export interface CallOptions<C = unknown> {
  /** Binds the schema for this call. Validators see it as `check.context`. */
  context?: C;
  /** The language of messages, and the notation of `localized` fields. */
  locale?: Locale;
  /** Exact JSON only: no text for numbers or booleans, and no null or blank for missing. */
  strict?: boolean;
  /** False makes `localized` fields read plain notation, as JSON bodies need. */
  localized?: boolean;
  /** The stored value that this input edits. Rules see a patch laid over it, and `check.current` is a part of it. */
  current?: unknown;
  limits?: Partial<Limits>;
  /** How many promises of validators and preparers may be open at once. By default, 16. */
  concurrency?: number;
}

/** Options of `serialize`. */
export interface SerializeOptions {
  /** Make every scalar a string. */
  text?: boolean;
  /** The notation of `localized` fields. Only text uses it. */
  locale?: Locale;
  /** Text as form controls show it: a date-time is in its field's zone. */
  form?: boolean;
}

/** How flat keys are spelled. */
export interface FlatOptions {
  /** What stands between the segments of a key. By default a dot. */
  separator?: string;
  /** A first segment for every key, so that two forms can share a page. */
  prefix?: string;
}

/** Options of `flatten`. */
export interface FlattenOptions extends FlatOptions {
  /** The notation of `localized` fields. */
  locale?: Locale;
  /** False keeps native values. */
  text?: boolean;
}

/** Options of `unflatten`. */
export interface UnflattenOptions extends FlatOptions {
  /** False keeps blank rows, and makes gaps between indexes missing items. */
  prune?: boolean;
  /** The pairs are a browser's, which leaves out unticked boxes and empty lists. */
  form?: boolean;
  limits?: Partial<Limits>;
}

/** Flat input: a query string, `URLSearchParams`, `FormData`, a record, or any iterable of pairs. */
export type Pairs =
  string | Iterable<readonly [string, unknown] | readonly unknown[]> | Readonly<Record<string, unknown>>;

/** `'lines.0.sku'`, or `['lines', 0, 'sku']` where a name holds a dot. */
export type ValuePath = string | readonly (string | number)[];

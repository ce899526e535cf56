import type { CallOptions, Deferred, SchemaClass, SchemaLike } from 'tamis';
import type { Request } from '../job.js';

/** Values that the lines take in turn. */
export class Turns {
  constructor(readonly values: readonly unknown[]) {}
}

/** As an `input` or a `value`: the first line has the first of these, the next line the next, and round again. */
export const inTurn = (...values: unknown[]): Turns => new Turns(values);

/** One feature, added to every line of the plain order or to the call that reads it. */
export interface Cliff {
  /** The type of one more field on the line, called `extra`. */
  field?: SchemaLike | Deferred<SchemaLike | undefined> | (() => SchemaLike);
  /** More decorators for that field. */
  onField?: unknown[];
  /** Decorators for the line's class. */
  onLine?: unknown[];
  /** What to read each line with, in place of its class. */
  line?(Line: SchemaClass<{ quantity: number; price: number }>): SchemaLike;

  /** The options of each call. */
  call?(request: Request): CallOptions<Request>;
  /** Each call binds the order to its request first. */
  bound?: true;
  /** Each call is `deserializeAsync`. */
  async?: true;

  /** What each line sends for `extra`. Undefined leaves the key out. */
  input?: unknown;
  /** The key that it is sent under, if not `extra`. */
  key?: string;
  /** What `extra` must then be, if not the input. Undefined means that the line must not have it. */
  value?: unknown;
  /** A change to one line that the feature must refuse. It shows an effect that `value` cannot. */
  refuses?: object;
  /** What the message of that refusal must match. */
  saying?: RegExp;
  /** Whether the feature had its effect, where neither a value nor a refusal can show it. */
  happened?(): boolean;

  /** The work that the feature must do for one line in any library, as straight-line code. It may give a promise. */
  work?(input: never, line: { quantity: number; price: number }, request: Request): unknown;
}

/** Features by name. Each is a function, so that a process builds only the one that it times. */
export type Cliffs = Record<string, () => Cliff>;

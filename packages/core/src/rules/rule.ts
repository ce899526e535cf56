import type { Params } from '../issues/issue.js';
import type { Check, Message, Verdict } from '../model/check.js';
import type { Deferrable, Deferred } from '../model/deferred.js';

/** What every built-in validator takes. */
export interface RuleOptions {
  message?: Deferrable<Message | null>;
}

/** Params of which any may be deferred. */
export type DeferrableParams<P> = { [K in keyof P]: Deferrable<P[K]> };

/** A built-in rule's params and message as one object. Each may be deferred, or the whole. */
export type RuleArgument<P> = (DeferrableParams<P> & RuleOptions) | Deferred<(P & RuleOptions) | null>;

/** Params as a test sees them. */
export type ResolvedParams<P> = { [K in keyof P]: P[K] extends { resolve: (...args: never[]) => infer R } ? R : P[K] };

/** A reusable validator with a code, a message and params. */
export interface Rule<T, P = Params> {
  (value: T, check: Check): Verdict | PromiseLike<Verdict>;
  /** Its name in `v`, or the code of your own rule. */
  readonly kind: string;
  readonly params: Readonly<Params>;
  /** A variant with another message, or with some params changed. */
  with(changes: RuleOptions & { params?: Partial<DeferrableParams<P>> & Params }): Rule<T, P>;
}

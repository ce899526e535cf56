import type { Params } from '../issues/issue.js';
import type { Validator } from './check.js';
import type { Deferred } from './deferred.js';
import type { Describing, Resolved } from './handed.js';
import type { IssueDraft } from './issue-draft.js';
import type { JsonSchema } from './json-schema.js';
import type { Source } from './source.js';

/** What a rule is told when it writes its test as source. */
export interface Inlining {
  /** The kind of the type that gave the value, or undefined when a preparer may have given anything. */
  kind: string | undefined;
  /** The value of a param that is deferred. */
  valueOf(param: Deferred<unknown>): Source;
  /** The condition under which text matches a pattern that keeps no state. */
  matches(text: Source, pattern: RegExp): Source;
}

/** What core knows about a validator that tamis made. A plain function has none of this. */
export interface RuleInfo {
  /** All that a rule was made of. Two rules made of the same do the same. */
  madeOf?: { type: object; params: Params; message: unknown; usual: unknown };
  /** Its arguments, if they hold deferred values. */
  parts?: unknown;
  /** Makes it again from resolved `parts`. */
  rebuild?(parts: never): Validator<unknown>;
  /** For a validator made of others: its name in `v`, and the `parts` that `rebuild` takes. Options may end the members. */
  combines?: { kind: string; members: readonly unknown[]; predicate: unknown };
  params?: Params;
  /** Checks params that were deferred, and gives them as `passes` wants them. */
  accept?(params: Params): Params;
  /** Whether `accept` is sure to take this value of any param as it is, so that `bind` need not ask it. */
  isPlainParam?(value: unknown): boolean;
  /** A test with no side effects, which may therefore run without a check, or twice. A rule that has one is pure. */
  passes?(value: unknown, params: Params): boolean;
  /** Set if a value that `passes` does not pass may get no more than a warning. */
  warns?: boolean;
  /** For a rule that is not pure: a pure test that is true of some of the values that it passes. */
  plainlyPasses?(value: unknown, params: Params): boolean;
  /** The issue of a value that `passes` did not pass. */
  explain?(value: unknown): IssueDraft;
  /** For a rule that only wraps a test of the user's: that test, and what makes a verdict of any answer but true. */
  userTest?: {
    code: unknown;
    takesParams: boolean;
    conclude(answer: unknown, value: never, check: never, findingsBefore?: number): unknown;
  };
  /** `passes` as source. With deferred params, it may be false where `passes` is not. */
  inline?(value: Source, params: Params, inlining: Inlining): Source | undefined;
  /** True when it calls no user code itself, and so never waits for a turn. */
  builtIn?: boolean;
  /** The fields that it reads: it runs once those are valid, whatever the others are. */
  fields?: readonly string[];
  /** For such a rule: whether a patch passes it, whatever the fields that were not sent hold. */
  passesAsPatch?(value: unknown, params: Params): boolean;
  /** The name of the method that it calls. A method runs whenever the fields are valid, whatever other validators said. */
  method?: string;
  /** JSON Schema keywords, given those of the node's type. */
  describe?(type: JsonSchema, describing: Describing, node: Resolved): JsonSchema | undefined;
}

export function infoOf(validator: unknown): RuleInfo | undefined {
  return typeof validator === 'function' ? (validator as { info?: RuleInfo }).info : undefined;
}

import type { Code } from '../compile/code.js';
import type { Validator } from './check.js';
import type { IssueDraft } from '../read/wording.js';
import type { Params } from '../issues/issue.js';
import type { Describer, JsonSchema } from '../describe/describer.js';

/** What the engine knows about a validator that tamis made. A plain function has none of this. */
export interface RuleInfo {
  /** Its arguments, which may hold deferred values, and how to make it again from resolved ones. */
  parts?: unknown;
  rebuild?(parts: never): Validator<unknown>;
  /** Throws if its deferred arguments, put through `resolve`, are not ones that it can use. */
  verify?(resolve: (argument: unknown) => unknown): void;
  params?: Params;
  /** A test with no side effects, which may therefore run without a check, or twice. */
  passes?(value: unknown, params: Params): boolean;
  /** The report on a value that `passes` did not pass. */
  explain?(value: unknown): IssueDraft;
  /** Source for `passes` on a value of the type `kind`. Only with deferred params may it be false where `passes` is not. */
  inline?(value: string, params: Params, code: Code, kind: string): string | undefined;
  /** True when it calls no user code itself, and so never waits for a turn. */
  builtIn?: boolean;
  /** The fields that it reads: it runs once those are valid, whatever the others are. */
  fields?: readonly string[];
  /** A method runs whenever the fields are valid, whatever other validators said. */
  method?: boolean;
  /** JSON Schema keywords, given those of the node's type. */
  describe?(type: JsonSchema, describer: Describer): JsonSchema | undefined;
}

export function infoOf(validator: unknown): RuleInfo | undefined {
  return typeof validator === 'function' ? (validator as { info?: RuleInfo }).info : undefined;
}

import { SchemaError } from '../issues/schema-error.js';
import { Deferred, whenResolved } from '../model/deferred.js';
import { makeRule, type RuleType } from './make-rule.js';
import type { DeferrableParams, Rule, RuleArgument, RuleOptions } from './rule.js';

/** A built-in rule whose params come as one object, which may hold the message too. A misspelt name would check nothing. */
export function ruleOf<T, P extends object>(
  type: RuleType<T, P>,
  names: readonly string[],
  given: RuleArgument<P>,
  options?: RuleOptions,
): Rule<T, P> {
  // It stands wherever a rule can, though it becomes one only when bound.
  if (given instanceof Deferred)
    return whenResolved(given, `v.${type.kind}()`, (resolved) => ruleOf(type, names, resolved, options)) as never;
  const { message, ...params } = given;
  const unknown = typeof given === 'object' ? Object.keys(params).find((name) => !names.includes(name)) : given;
  if (unknown !== undefined)
    throw new SchemaError(
      `v.${type.kind}() was given "${String(unknown)}". Give an object with any of: ${names.join(', ')}.`,
    );
  return makeRule(type, params as DeferrableParams<P>, { message: options?.message ?? message });
}

import { SchemaError } from '../issues/schema-error.js';
import type { Deferrable } from '../model/deferred.js';
import { makeRule, type RuleType } from './make-rule.js';
import type { Rule, RuleOptions } from './rule.js';

/** The arguments of a rule across fields: their names, and then perhaps options. */
export type FieldRuleArguments = [...fields: Deferrable<string>[], options: RuleOptions] | Deferrable<string>[];

export function ruleOfFields(type: RuleType<object, { fields: string[] }>, args: FieldRuleArguments): Rule<object> {
  const last = args.at(-1);
  const options = typeof last === 'object' && !('resolve' in last) ? last : undefined;
  const fields = (options ? args.slice(0, -1) : args) as string[];
  if (fields.length < 2) throw new SchemaError(`v.${type.kind}() has nothing to compare. Name two fields or more.`);
  return makeRule(type, { fields }, options);
}

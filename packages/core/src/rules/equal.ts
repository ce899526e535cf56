import type { Keyed } from '../data/plain-data.js';
import { translatable } from '../issues/message.js';
import { SchemaError } from '../issues/schema-error.js';
import type { Deferrable } from '../model/deferred.js';
import { fingerprinter } from './fingerprint.js';
import { makeRule, type RuleType } from './make-rule.js';
import type { Rule, RuleOptions } from './rule.js';

const equalRule: RuleType<object, { fields: string[] }> = {
  kind: 'equal',
  test(value, { fields }, frame) {
    const fingerprint = fingerprinter(frame);
    return new Set(fields.map((field) => fingerprint((value as Keyed)[field]))).size === 1;
  },
  explain: (_, { fields }, frame) => ({
    code: 'not_equal',
    at: fields.at(-1),
    params: { other: translatable(frame!.plan.field(fields[0])?.title ?? fields[0]) },
  }),
  fields: ({ fields }) => fields,
};

/** On an object: requires fields to be equal. It runs once they are valid, and reports at the last. */
export function equal(
  ...args: [...fields: Deferrable<string>[], options: RuleOptions] | Deferrable<string>[]
): Rule<object> {
  const last = args.at(-1);
  const options = typeof last === 'object' && !('resolve' in last) ? last : undefined;
  const fields = (options ? args.slice(0, -1) : args) as string[];
  if (fields.length < 2) throw new SchemaError('v.equal() has nothing to compare. Name two fields or more.');
  return makeRule(equalRule, { fields }, options);
}

import type { Keyed } from '../data/plain-data.js';
import { translatable } from '../issues/message.js';
import { ruleOfFields, type FieldRuleArguments } from './field-names.js';
import { fingerprinter } from './fingerprint.js';
import type { RuleType } from './make-rule.js';
import type { Rule } from './rule.js';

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
export function equal(...args: FieldRuleArguments): Rule<object> {
  return ruleOfFields(equalRule, args);
}

import type { Plan } from '../binding/plan.js';
import { propertyOf, type Keyed } from '../data/plain-data.js';
import type { Describing } from '../model/handed.js';
import type { JsonSchema } from '../model/json-schema.js';
import { drop, required } from '../model/options.js';
import { ruleOfFields, type FieldRuleArguments } from './field-names.js';
import type { RuleType } from './make-rule.js';
import type { Rule } from './rule.js';

type Counting = RuleType<object, { fields: string[] }>;

function countFilled(value: object, fields: readonly string[]): number {
  let count = 0;
  for (let i = 0; i < fields.length; i++) if (propertyOf(value as Keyed, fields[i]) != null) count++;
  return count;
}

/** A schema for each field, which holds where it has a value. Undefined unless the data alone shows that. */
function presences(plan: Plan, names: readonly string[], { io }: Describing): JsonSchema[] | undefined {
  const fields = names.map((name) => plan.field(name));
  const isPlainToSee = (field: Plan | undefined): field is Plan =>
    field !== undefined &&
    !(field.partial || field.onlyIf || (io === 'input' ? field.readOnly : field.writeOnly)) &&
    (field.missing === drop || field.missing === required || field.missing === null);
  return fields.every(isPlainToSee)
    ? fields.map(({ name }) => ({ required: [name], properties: { [name]: { not: { enum: [null] } } } }))
    : undefined;
}

function counting(kind: string, code: string, keyword: string, most: number): Counting {
  const test = (value: object, { fields }: { fields: string[] }): boolean => {
    const count = countFilled(value, fields);
    return count >= 1 && count <= most;
  };
  return {
    kind,
    test,
    passesAsPatch: most > 1 ? test : undefined,
    explain(_, { fields }, frame) {
      const titles = fields.map((field) => frame!.plan.field(field)?.title ?? field);
      // With the kind, the message's key does not end in `_one`, which to i18next is a singular.
      return {
        code,
        params: { kind: 'fields', fields, labels: titles.map((title) => frame!.locale?.translate(title) ?? title) },
      };
    },
    fields: ({ fields }) => fields,
    describe({ fields }, _, describer, plan: Plan) {
      const schemas = presences(plan, fields, describer);
      return schemas && { [keyword]: schemas };
    },
  };
}

const exactlyOneRule = /* @__PURE__ */ counting('exactlyOne', 'exactly_one', 'oneOf', 1);
const atLeastOneRule = /* @__PURE__ */ counting('atLeastOne', 'at_least_one', 'anyOf', Infinity);

/** On an object: requires exactly one of the fields to hold a value other than `null`. */
export function exactlyOne(...args: FieldRuleArguments): Rule<object> {
  return ruleOfFields(exactlyOneRule, args);
}

/** On an object: requires one or more of the fields to hold a value other than `null`. */
export function atLeastOne(...args: FieldRuleArguments): Rule<object> {
  return ruleOfFields(atLeastOneRule, args);
}

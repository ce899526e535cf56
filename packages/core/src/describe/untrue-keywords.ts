import type { Plan } from '../binding/plan.js';
import type { JsonSchema } from '../model/json-schema.js';
import type { RuleInfo } from '../model/rule-info.js';
import { isNeverWritten } from '../write/writer.js';

/* A rule judges the value, and a document describes the data. Where the two differ, a rule's keywords may refuse good data. */

const OF_CHOICES = ['enum', 'not'];
const OF_TEXT = [...OF_CHOICES, 'minLength', 'maxLength', 'pattern', 'format'];

/** Whether a node, or any node beneath it, passes a test. */
export function anyWithin(top: Plan, test: (plan: Plan) => boolean): boolean {
  const found = new Set([top]);
  for (const plan of found) {
    if (test(plan)) return true;
    for (const child of plan.children) found.add(child);
    if (plan.rest) found.add(plan.rest);
  }
  return false;
}

const hasInitial = (plan: Plan | undefined): boolean => plan?.options.initial !== undefined;

/** Whether `serialize` may write two different values alike. */
export const blursValues = (plan: Plan): boolean => plan.writeOnly || plan.decodes || hasInitial(plan);

/** For a type whose data spells its value in another way: the keywords that would judge the spelling. */
function ofSpelling({ declaration, options }: Plan): readonly string[] {
  const { kind } = declaration.type;
  if (kind === 'decimal' || kind === 'bigint') return OF_CHOICES;
  if (kind === 'compound') return [...OF_TEXT, 'minProperties', 'maxProperties'];
  return kind === 'joined' || kind === 'json' || (kind === 'date' && options.format) ? OF_TEXT : [];
}

/** The keywords that stop holding once `serialize` has left fields out, or filled them in. */
function ofWriting(plan: Plan, { fields }: RuleInfo): string[] {
  const keywords: string[] = [];
  const holders = plan.alternatives.filter(({ shape }) => shape !== 'union');
  const parts = holders.flatMap(({ children, rest }) => (rest ? [...children, rest] : children));
  if (holders.some(({ shape }) => shape !== 'object') && parts.some((part) => anyWithin(part, blursValues)))
    keywords.push('uniqueItems');
  if (parts.some(isNeverWritten)) keywords.push('minProperties');
  if (parts.some((part) => part.declaration.computed || hasInitial(part))) keywords.push('maxProperties');
  if (fields?.some((name) => hasInitial(plan.field(name)))) keywords.push('oneOf');
  return keywords;
}

/** Also looks under the keywords that `v.all` and `v.any` write. Gives the same object if nothing is left out. */
function without(schema: JsonSchema, untrue: readonly string[]): JsonSchema {
  const kept: JsonSchema = {};
  let changed = false;
  for (const [keyword, value] of Object.entries(schema)) {
    if (untrue.includes(keyword)) changed = true;
    else if (keyword === 'allOf' || keyword === 'anyOf') {
      const members = value as JsonSchema[];
      const left = members.map((member) => without(member, untrue));
      changed ||= left.some((member, index) => member !== members[index]);
      kept[keyword] = left;
    } else kept[keyword] = value;
  }
  return changed ? kept : schema;
}

/** Those of a rule's keywords that hold for the data too. */
export function trueOfData(keywords: JsonSchema, rule: RuleInfo, plan: Plan, io: 'input' | 'output'): JsonSchema {
  // The author of a custom rule states its keywords for the data.
  const spelling = rule.builtIn ? ofSpelling(plan) : [];
  return without(keywords, io === 'output' ? [...spelling, ...ofWriting(plan, rule)] : spelling);
}

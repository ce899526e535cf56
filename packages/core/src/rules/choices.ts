import { fixedCopy } from '../data/fixed-list.js';
import { isA, isDate, isObject, isSet } from '../data/plain-data.js';
import type { Params } from '../issues/issue.js';
import { SchemaError } from '../issues/schema-error.js';
import { Deferred, type Deferrable } from '../model/deferred.js';
import type { Describing } from '../model/handed.js';
import type { JsonSchema } from '../model/json-schema.js';
import { js } from '../model/source.js';
import { makeRule, type RuleType } from './make-rule.js';
import type { Rule, RuleOptions } from './rule.js';

/** The values that a rule such as `v.oneOf` compares with. */
export interface ChoiceParams {
  values: readonly unknown[] | ReadonlySet<unknown> | null;
}

type Items = string | readonly unknown[] | ReadonlySet<unknown>;
type List<T> = Deferrable<readonly Deferrable<T>[] | ReadonlySet<T> | null>;

/** More than this make a message too long to read. */
const LISTED = 8;

/** Params of an issue that names the allowed values. */
export function choiceParams(choices: Iterable<unknown>, most = LISTED): Params {
  const values = Array.from(choices, (value) =>
    isDate(value) ? value.toJSON() : isObject(value) || typeof value === 'bigint' ? String(value) : value,
  );
  Object.freeze(values);
  return values.length > 0 && values.length <= most ? { kind: 'listed', values } : { values };
}

/** A choice as decimal.js takes it. It throws at text that `Number` would read, such as that of `true` or of a date. */
function asNumber(choice: unknown): number | string {
  if (typeof choice === 'number') return choice;
  const text = String(choice).trim();
  return text === '' || Number.isNaN(Number(text)) ? NaN : text;
}

function includes(values: NonNullable<ChoiceParams['values']>, value: unknown): boolean {
  if (Array.isArray(values) ? values.includes(value) : accept({ values }) && (values as Set<unknown>).has(value))
    return true;
  if (isDate(value)) return [...values].some((choice) => isDate(choice) && Number(choice) === Number(value));
  return (
    isObject(value) &&
    isA(value, 'Decimal') &&
    [...values].some((choice) => (value.eq as (other: unknown) => boolean)(asNumber(choice)))
  );
}

function accept(params: ChoiceParams): ChoiceParams {
  const { values } = params;
  if (values !== null && !Array.isArray(values) && !isSet(values))
    throw new SchemaError('A list of choices is not a list. Give an array or a Set.');
  return params;
}

/** Values that JSON holds as they are can be listed. */
function listed({ values }: ChoiceParams, describer: Describing): JsonSchema | undefined {
  const all = [...(values ?? [undefined])];
  if (!all.every((value) => typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value)))
    return undefined;
  return all.length > 0 ? { enum: [...new Set(all)] } : describer.choices(all);
}

const oneOfRule: RuleType<unknown, ChoiceParams> = {
  kind: 'oneOf',
  accept,
  isPlainParam: Array.isArray,
  passes: (value, { values }) => values === null || includes(values, value),
  explain: (_, { values }) => ({ code: 'not_one_of', params: choiceParams(values!) }),
  inline(value, { values }, { valueOf }) {
    const list = values instanceof Deferred ? valueOf(values) : undefined;
    return list && js`Array.isArray(${list}) && ${list}.includes(${value})`;
  },
  describe: (params, _, describer) => listed(params, describer),
};

const noneOfRule: RuleType<unknown, ChoiceParams> = {
  kind: 'noneOf',
  accept,
  isPlainParam: Array.isArray,
  passes: (value, { values }) => values === null || !includes(values, value),
  // The list holds the rejected value, so it stays out of the issue.
  explain: (_, { values }) => ({ code: 'forbidden', hidden: { values: [...values!] } }),
  describe: (params, _, describer) => listed(params, describer) && { not: listed(params, describer) },
};

const containsOnlyRule: RuleType<Items, ChoiceParams> = {
  kind: 'containsOnly',
  accept,
  passes: (items, { values }) =>
    values === null ||
    ((typeof items === 'string' || Array.isArray(items) || isSet(items)) &&
      [...items].every((item) => includes(values, item))),
  explain: (_, { values }) => ({ code: 'not_one_of', params: choiceParams(values!) }),
  describe: (params, { type }, describer) =>
    type === 'array' && listed(params, describer) ? { items: listed(params, describer) } : undefined,
};

const snapshot = (values: List<unknown>): Deferrable<ChoiceParams['values']> =>
  Array.isArray(values) ? fixedCopy(values) : values;

/** Requires the value to be in a list. */
export function oneOf<T>(values: List<T>, options?: RuleOptions): Rule<unknown, ChoiceParams> {
  return makeRule(oneOfRule, { values: snapshot(values) }, options);
}

/** Refuses the values of a list. */
export function noneOf<T>(values: List<T>, options?: RuleOptions): Rule<unknown, ChoiceParams> {
  return makeRule(noneOfRule, { values: snapshot(values) }, options);
}

/** Requires every item of a list or a set to be in a list. */
export function containsOnly<T>(values: List<T>, options?: RuleOptions): Rule<Items, ChoiceParams> {
  return makeRule(containsOnlyRule, { values: snapshot(values) }, options);
}

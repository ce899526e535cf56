import type { Params } from '../issues/issue.js';
import { SchemaError } from '../issues/schema-error.js';
import type { Check } from '../model/check.js';
import type { JsonSchema, JsonSchemaOptions } from '../model/json-schema.js';
import { makeRule, type RuleType } from './make-rule.js';
import type { ResolvedParams, Rule, RuleOptions } from './rule.js';

/** What `rule` takes. */
export interface RuleDefinition<T, P> extends RuleOptions {
  /** The issue code. By default, `custom`. */
  code?: string;
  params?: P;
  /** Passes only by a truthy result. */
  test: (value: T, params: ResolvedParams<P>, check: Check) => unknown;
  /** The fields that it reads, on an object: it runs once those are valid, whatever the others are. */
  fields?: readonly string[];
  /** The JSON Schema keywords that say the same. */
  jsonSchema?: JsonSchema | ((params: ResolvedParams<P>, about: Required<JsonSchemaOptions>) => JsonSchema | undefined);
}

/** Makes a reusable validator. */
export function rule<T, P extends object = Params>(definition: RuleDefinition<T, P>): Rule<T, ResolvedParams<P>> {
  const { code = 'custom', test, fields, jsonSchema } = definition;
  if (typeof test !== 'function')
    throw new SchemaError(`The rule "${code}" has no test. Give { test: (value, params) => boolean }.`);
  const type: RuleType<T, ResolvedParams<P>> = {
    kind: code,
    test: (value, params, check) => test(value, params, check),
    userCode: () => [test, true],
    explain: (_, params) => ({ code, params: params as Params }),
    describe: (params, _, { io, target }) =>
      typeof jsonSchema === 'function' ? jsonSchema(params, { io, target }) : jsonSchema,
    fields: () => fields,
  };
  return makeRule(type, { ...definition.params } as never, undefined, definition.message);
}

import { SchemaError } from '../issues/schema-error.js';
import type { Deferrable } from '../model/deferred.js';
import { makeRule, type RuleType } from './make-rule.js';
import type { Rule, RuleOptions } from './rule.js';

/** Makes a validator of a predicate, such as one from validator.js. It is given the value alone. */
export function satisfies<T>(
  predicate: Deferrable<((value: T) => unknown) | null>,
  options?: RuleOptions & { code?: string },
): Rule<T> {
  const type: RuleType<T, { predicate: ((value: T) => unknown) | null }> = {
    kind: 'satisfies',
    userCode: (params) => [params.predicate, false],
    accept(params) {
      if (params.predicate !== null && typeof params.predicate !== 'function')
        throw new SchemaError('v.satisfies() was given no function. Give (value) => boolean.');
      return params;
    },
    test: (value, { predicate: test }) => test === null || test(value),
    explain: () => ({ code: options?.code ?? 'custom' }),
  };
  return makeRule(type, { predicate }, options);
}

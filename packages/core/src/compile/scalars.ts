import { Deferred, holdsDeferred } from '../model/deferred.js';
import { tasksOf } from '../binding/tasks.js';
import type { Params } from '../issues/issue.js';
import { drop } from '../model/options.js';
import { isPlain } from '../data/plain-data.js';
import { hasDeferredArguments, type Plan } from '../binding/plan.js';
import type { Code } from './code.js';

/* The cases that need no frame. Each is source of the form `if (...) { ... } else `, for the caller to end. */

/** Gives the statement that keeps a value. */
export type Keep = (value: string) => string;

/** Whether a node's conversion is known before binding, and is the first thing to happen to its input. */
export function convertsFirst(plan: Plan): boolean {
  return !hasDeferredArguments(plan.options) && plan.descentValidators.length === 0;
}

/**
 * A scalar that is valid as it stands, or nothing when only the walker can tell.
 * With `refuse`, also one that breaks a rule, given the rule's index, so that no test is made twice.
 */
export function validScalar(
  code: Code,
  plan: Plan,
  input: string,
  keep: Keep,
  refuse?: (value: string, index: string) => string,
): string {
  if (!convertsFirst(plan) || !plan.converter.quick) return '';
  const { inline, quick } = plan.converter;
  const value = inline ? input : code.name();
  const tests = ruleTests(code, plan, value);
  if (tests === undefined) return '';
  const converts = inline
    ? `if (${inline(input, code)}`
    : `const ${value} = ${code.call(quick, input)}; if (${value} !== undefined`;
  if (!refuse || tests.length === 0 || tasksOf(plan.node).slots.length > 0)
    return `${[converts, ...tests].join(' && ')}) { ${keep(value)} } else `;
  const broken = code.name();
  const first = tests.map((test, index) => `!(${test}) ? ${index} : `).join('');
  return `${converts}) { const ${broken} = ${first}-1; if (${broken} < 0) { ${keep(value)} } else { ${refuse(value, broken)} } } else `;
}

/** A scalar that is valid once its text is read, as in a form, while the condition `readsText` holds. */
export function validText(code: Code, plan: Plan, input: string, keep: Keep, readsText: string): string {
  const quickText = convertsFirst(plan) ? plan.converter.quickText : undefined;
  if (!quickText) return '';
  const value = code.variable();
  const tests = ruleTests(code, plan, value);
  if (!tests) return '';
  const converts = `typeof ${input} === "string" && ${readsText} && (${value} = ${code.call(quickText, input)}) !== undefined`;
  return `if (${[converts, ...tests].join(' && ')}) { ${keep(value)} } else `;
}

/** Null and absent input, where the answer needs no user code and no copy. `skip` is what a dropped child needs. */
export function absent(code: Code, plan: Plan, input: string, keep: Keep, skip: string | undefined): string {
  const nulls =
    plan.nullable && !hasDeferredArguments(plan.options) ? `if (${input} === null) { ${keep('null')} } else ` : '';
  const missing = plan.partial ? drop : plan.missing;
  if (missing === drop) return skip === undefined ? nulls : `if (${input} === undefined) { ${skip} } else ${nulls}`;
  const empty =
    Array.isArray(missing) && missing.length === 0
      ? '[]'
      : isPlain(missing) && Object.keys(missing).length === 0
        ? '{}'
        : undefined;
  if (empty) return `if (${input} === undefined) { ${keep(empty)} } else ${nulls}`;
  if (!(missing instanceof Deferred) && !needsNoCopy(missing)) return nulls;
  code.owner = plan;
  const fallback = code.param(missing);
  const usable = missing instanceof Deferred ? ` && ${code.call(needsNoCopy, fallback)}` : '';
  return `if (${input} === undefined${usable}) { ${keep(fallback)} } else ${nulls}`;
}

/** A condition for each of a node's rules, or undefined when the node has steps that need a check. */
export function ruleTests(code: Code, plan: Plan, value: string): string[] | undefined {
  if (!plan.rules) return undefined;
  code.owner = plan;
  const tests: string[] = [];
  for (const rule of plan.rules) {
    const entries = Object.entries(rule.params as Params);
    if (entries.some(([, param]) => !(param instanceof Deferred) && holdsDeferred(param))) return undefined;
    const params = (): string =>
      holdsDeferred(rule.params)
        ? code.hoist(`{ ${entries.map(([name, param]) => `${code.constant(name)}: ${code.param(param)}`).join(', ')} }`)
        : code.constant(rule.params);
    tests.push(
      rule.inline?.(value, rule.params!, code, plan.declaration.type.kind) ?? code.call(rule.passes!, value, params()),
    );
  }
  return tests;
}

function needsNoCopy(value: unknown): boolean {
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean' || value === null;
}

import type { SchemaNode } from 'tamis';

interface Known {
  kind?: string;
  params?: Readonly<Record<string, unknown>>;
  validators?: readonly Known[];
}

/** The params of the node's rules of one kind that every value must meet. A browser may enforce only those. */
export function rulesOf(node: SchemaNode, kind: string): Readonly<Record<string, unknown>>[] {
  const flatten = (list: readonly Known[]): Known[] =>
    list.flatMap((rule) => (rule.kind === 'all' ? flatten(rule.validators ?? []) : [rule]));
  return flatten((node.options.validators ?? []) as Known[]).flatMap((rule) =>
    rule.kind === kind && rule.params ? [rule.params] : [],
  );
}

/** Whether validators see what was typed: nothing cleans it first, and no function of the application can skip them. */
export function judgesAsTyped(node: SchemaNode): boolean {
  const validators = (node.options.validators ?? []) as Known[];
  const lastRule = validators.findLastIndex((validator) => validator.kind !== undefined);
  const maySkip = validators.slice(0, Math.max(lastRule, 0)).some((validator) => validator.kind === undefined);
  return !maySkip && ((node.options.preparers ?? []) as unknown[]).length === 0;
}

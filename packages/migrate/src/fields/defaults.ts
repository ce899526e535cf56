import ts from 'typescript';
import { Obstacle } from '../classes/obstacle.js';
import { call, then, type Chain } from '../rewrite/chain.js';
import type { Literal } from '../source/syntax.js';
import type { FieldContext } from './context.js';
import { isAsyncConstraint } from './custom-constraints.js';
import { valueOf } from './types.js';
import { isWithin } from './validators.js';
import type { ValueNode } from './value-node.js';

/** Whether a value can be seen to pass, without running anything. */
function surelyPasses(value: Literal, { kind, choices, integer, checks }: ValueNode, checker: ts.TypeChecker): boolean {
  const isOfKind = Array.isArray(value) ? kind === 'array' && value.length === 0 : typeof value === kind;
  if (!(choices ? choices.includes(value) : isOfKind) || (integer && !Number.isInteger(value))) return false;
  const size = typeof value === 'number' ? value : Array.from(value as string).length;
  return checks.every((rule) => isWithin(rule, size, kind, checker));
}

/** `chain`, with an initialiser as its fallback. class-validator judges a default, and tamis does so only when asked. */
export function withDefault(
  chain: Chain,
  node: ValueNode,
  initializer: ts.Expression,
  nullable: boolean,
  context: FieldContext,
): Chain {
  const { checker, names } = context;
  const text = initializer.getText();
  const value = valueOf(checker, initializer);
  if (value === null ? nullable : value !== undefined && surelyPasses(value, node, checker))
    return then(chain, 'optional', text);
  if (/\b(this|super)\b/.test(text))
    throw new Obstacle(
      initializer,
      'An initialiser reads the instance',
      'Convert it by hand, with .optional((check) => ...).',
    );
  if (node.checks.some((rule) => rule.custom && isAsyncConstraint(rule, context)))
    throw new Obstacle(
      initializer,
      'An initialiser is judged by an async constraint',
      'Convert it by hand: tamis does not judge a fallback.',
    );
  return call(names.adapter('checkedDefault'), chain, `() => ${text.startsWith('{') ? `(${text})` : text}`);
}

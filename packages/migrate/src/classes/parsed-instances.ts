import ts from 'typescript';
import { libraryUsesIn } from '../source/origins.js';
import { bare, findAll, isReference, returnedBy } from '../source/syntax.js';
import { isPlainToInstance } from './call-pairs.js';
import type { Dtos } from './dto.js';
import type { Use } from './uses.js';

/** What a function may return. */
function resultsOf(fn: ts.ArrowFunction): (ts.Expression | undefined)[] {
  const branches = (result: ts.Expression | undefined): (ts.Expression | undefined)[] => {
    const node = result && bare(result);
    return node && ts.isConditionalExpression(node) ? [node.whenTrue, node.whenFalse].flatMap(branches) : [node];
  };
  if (!ts.isBlock(fn.body)) return branches(fn.body);
  return findAll(fn.body, ts.isReturnStatement)
    .filter((statement) => ts.findAncestor(statement, ts.isFunctionLike) === fn)
    .flatMap(({ expression }) => branches(expression));
}

/** Whether a use of the value gives the same for a plain object as for the instance that `@Type` made of it. */
function ignoresClass(word: ts.Identifier): boolean {
  const { parent } = word;
  if (ts.isCallExpression(parent)) return parent.expression.getText() === 'JSON.parse';
  if (ts.isPrefixUnaryExpression(parent)) return parent.operator === ts.SyntaxKind.ExclamationToken;
  return ts.isIfStatement(parent) || (ts.isConditionalExpression(parent) && parent.condition === word);
}

/**
 * For a nested property whose one `@Transform` parses JSON text and makes the class of its `@Type` of that:
 * those calls of `plainToInstance`. They can go, since tamis makes the instance after the transform.
 */
export function parsedInstancesOf(uses: readonly Use[], dtos: Dtos): ts.CallExpression[] | undefined {
  const { checker } = dtos;
  const named = (name: string): Use[] => uses.filter((use) => use.name === name && use.source !== 'custom');
  const [[type], [transform, ...more]] = [named('Type'), named('Transform')];
  const fn = transform?.args[0];
  if (!type || type.args[1] || !fn || more.length > 0 || named('ValidateNested').length === 0) return undefined;
  if (!ts.isArrowFunction(fn) || !/^\{\s*value\s*\}$/.test(fn.parameters[0]?.name.getText() ?? '')) return undefined;
  const words = findAll(fn.body, ts.isIdentifier).filter((word) => word.text === 'value' && isReference(word));
  const cls = returnedBy(type.args[0]);
  const target = cls && dtos.named(cls);
  const makesTarget = (node: ts.Expression): node is ts.CallExpression =>
    isPlainToInstance(checker, node) && node.arguments.length === 2 && dtos.named(node.arguments[0]) === target;
  const results = resultsOf(fn).filter((result) => result && !/^(null|undefined)$/.test(result.getText()));
  const calls = (results as ts.Expression[]).filter(makesTarget);
  const isAll = calls.length === results.length && calls.length === libraryUsesIn(checker, fn).length;
  return target && calls.length > 0 && isAll && words.every(ignoresClass) ? calls : undefined;
}

import ts from 'typescript';
import { definitionOf, isLibrary, libraryUsesIn, meansTheSameAt, originOf, reachedFrom } from '../source/origins.js';
import { decoratorsOf, isPlainFunction, returnedBy } from '../source/syntax.js';

/** One decorator on a property. */
export interface Use {
  /**
   * `validator` and `transformer` are the two libraries' own, and `custom` is the project's, built on them.
   * `other` has nothing to do with either. Of an `unknown` one, that cannot be told.
   */
  source: 'validator' | 'transformer' | 'custom' | 'tamis' | 'other' | 'unknown';
  /** As its package exports it. */
  name: string;
  module?: string;
  args: readonly ts.Expression[];
  decorator: ts.Decorator;
  /** For a custom one: the code behind it. */
  code?: ts.Node[];
}

/** Packages whose decorators are known to validate nothing. */
const UNRELATED =
  /^(@nestjs\/|@mikro-orm\/|@typegoose\/|@automapper\/|(typeorm|type-graphql|sequelize-typescript|class-validator-jsonschema)$)/;

/** The `Transform(...)` that a decorator of the project's only gives a name to, if its text can be copied to `place`. */
function namedTransform(checker: ts.TypeChecker, definition: ts.Node, place: ts.Node): ts.CallExpression | undefined {
  const result = isPlainFunction(definition) && definition.parameters.length === 0 && returnedBy(definition);
  if (!result || !ts.isCallExpression(result)) return undefined;
  const origin = originOf(checker, result.expression);
  const isTransform = origin?.module === 'class-transformer' && origin.name === 'Transform';
  return isTransform && result.arguments.every((part) => meansTheSameAt(checker, part, place)) ? result : undefined;
}

function useOf(checker: ts.TypeChecker, decorator: ts.Decorator): Use {
  const { expression } = decorator;
  const [callee, args] = ts.isCallExpression(expression)
    ? [expression.expression, expression.arguments]
    : [expression, []];
  const origin = originOf(checker, callee);
  const use = { name: origin?.name ?? callee.getText(), module: origin?.module, args, decorator };
  if (origin && isLibrary(origin))
    return { ...use, source: origin.module === 'class-validator' ? 'validator' : 'transformer' };
  if (origin?.module === 'tamis') return { ...use, source: 'tamis' };
  const definition = definitionOf(checker, callee);
  if (!definition) return { ...use, source: origin && UNRELATED.test(origin.module) ? 'other' : 'unknown' };
  const transform = ts.isCallExpression(expression) && namedTransform(checker, definition, decorator.parent);
  if (transform) return { ...use, source: 'transformer', name: 'Transform', args: transform.arguments };
  const code = reachedFrom(checker, definition, 3);
  const isCustom = code.some((node) => libraryUsesIn(checker, node).length > 0);
  return isCustom ? { ...use, source: 'custom', code } : { ...use, source: 'other' };
}

export const usesOn = (checker: ts.TypeChecker, node: ts.Node): Use[] =>
  decoratorsOf(node).map((decorator) => useOf(checker, decorator));

/** Whether it makes its property one that class-validator knows, and `whitelist` keeps. */
export const validates = ({ source }: Use): boolean => source === 'validator' || source === 'custom';

/** Whether conversion replaces it. */
export const isReplaced = (use: Use): boolean => validates(use) || use.source === 'transformer';

/** A subclass that redeclares a property loses its inherited decorators of each family that it uses itself. */
export function familyOf({ name, source }: Use): string {
  if (source === 'custom') return 'check';
  if (name === 'IsOptional' || name === 'ValidateIf') return 'condition';
  return source === 'transformer' || ['IsDefined', 'ValidateNested', 'Allow'].includes(name) ? name : 'check';
}

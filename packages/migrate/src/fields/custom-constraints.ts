import ts from 'typescript';
import { Obstacle } from '../classes/obstacle.js';
import { definitionOf, libraryUsesIn, reachedFrom } from '../source/origins.js';
import { findAll, isPlainFunction, membersRead, type PlainFunction } from '../source/syntax.js';
import { CATALOGUE } from './catalogue.js';
import type { FieldContext } from './context.js';
import type { Rule } from './rules.js';

const isFunction = (node: ts.Node): node is PlainFunction => ts.isMethodDeclaration(node) || isPlainFunction(node);

function nameOf(fn: PlainFunction): string | undefined {
  return (fn.name ?? (fn.parent as ts.NamedDeclaration).name)?.getText();
}

/** Whether a constraint of the project's own is async. It is an obstacle unless it judges the value alone. */
export function isAsyncConstraint({ use, name, args }: Rule, { checker }: Pick<FieldContext, 'checker'>): boolean {
  const refuse = (reason: string, advice: string): never => {
    throw new Obstacle(use.decorator, reason, advice);
  };
  const start = use.code ? undefined : definitionOf(checker, args[0]);
  const code = use.code ?? (start ? reachedFrom(checker, start, 2) : []);
  const uses = code.flatMap((node) => libraryUsesIn(checker, node));
  if (uses.some((origin) => origin.module === 'class-transformer' || CATALOGUE.has(origin.name)))
    refuse(
      `@${name} combines other decorators`,
      'Put those decorators on the property itself, or write a shared node by hand.',
    );
  const functions = code.flatMap((node) => findAll(node, isFunction));
  const validators = functions.filter((fn) => nameOf(fn) === 'validate');
  if (validators.length === 0) refuse(`The validate() of @${name} was not found`, 'Convert it by hand, with rule().');
  const readers = [
    ...validators.map((fn) => membersRead(fn, 1)),
    ...functions.filter((fn) => nameOf(fn) === 'defaultMessage').map((fn) => membersRead(fn, 0)),
  ];
  if (readers.some((read) => !read || read.includes('object')))
    refuse(`@${name} reads other properties`, 'Convert it by hand, as a @Validator({ fields }) method or v.equal().');
  const isSync = (fn: PlainFunction): boolean => {
    const result = checker.getReturnTypeOfSignature(checker.getSignatureFromDeclaration(fn)!);
    return !/Promise|\bany\b|unknown/.test(checker.typeToString(result));
  };
  // validateSync would pass over a constraint that is flagged as async, whatever it returns.
  return !validators.every(isSync) || code.some((node) => /\basync\s*:(?!\s*false)/.test(node.getText()));
}

/** The same decorator, run by class-validator from inside a tamis validator. */
export function wrappedConstraint(rule: Rule, context: FieldContext): string {
  const { names, property, note } = context;
  const isAsync = isAsyncConstraint(rule, context);
  if (isAsync) note('a constraint may be async, so outside a pipe the class needs deserializeAsync');
  const validate = names.from('class-validator', isAsync ? 'validate' : 'validateSync');
  return `${names.adapter('constraint')}(${names.quote(property.name)}, ${rule.use.decorator.expression.getText()}, ${validate})`;
}

import ts from 'typescript';
import { insert, type Edit } from '../rewrite/edits.js';
import { findAll } from '../source/syntax.js';
import type { FieldContext } from './context.js';
import type { Declared } from './types.js';

/** What a field may hold besides a value. */
export interface Absences {
  null: boolean;
  undefined: boolean;
}

const hasExplicitType = (args: readonly ts.Expression[]): boolean =>
  args.some((argument) => ts.isArrowFunction(argument) || /\btype\s*:/.test(argument.getText()));

const GRAPHQL_TYPES: Readonly<Record<string, string>> = {
  string: 'String',
  number: 'Number',
  boolean: 'Boolean',
  Date: 'Date',
};

/**
 * Adds `?` and `| null` to a declaration that lacks them.
 * Undefined if that would break an interface, a base class, a method, or a decorator that reads the emitted type.
 */
export function widen(
  declared: Declared,
  allowed: Absences,
  { dto, property, note }: FieldContext,
): Edit[] | undefined {
  const { declaration, inherited, name } = property;
  const needs = { null: allowed.null && !declared.null, undefined: allowed.undefined && !declared.undefined };
  if (!needs.null && !needs.undefined) return [];
  const isReadHere = findAll(dto.node, ts.isPropertyAccessExpression).some(
    (access) => access.getText() === `this.${name}`,
  );
  // A function that makes the class may have promised its type.
  const isPromised = ts.findAncestor(dto.node, ts.isFunctionLike)?.type !== undefined;
  if (
    inherited ||
    isPromised ||
    isReadHere ||
    dto.node.heritageClauses?.some(({ token }) => token === ts.SyntaxKind.ImplementsKeyword)
  )
    return undefined;
  const edits: Edit[] = [];
  const { type, exclamationToken, questionToken } = declaration;
  if (needs.null) {
    // Under strictNullChecks, the emitted type of `string | null` is Object.
    for (const { source, module, name: decorator, args, decorator: node } of dto.members.get(declaration)!) {
      if (source !== 'other' || module === '@nestjs/swagger' || hasExplicitType(args) || declared.text.endsWith('[]'))
        continue;
      const isGraphQl =
        decorator === 'Field' && /graphql/.test(module ?? '') && Object.hasOwn(GRAPHQL_TYPES, declared.text);
      if (!isGraphQl) return undefined;
      edits.push(
        insert(
          (node.expression as ts.CallExpression).arguments.pos,
          `() => ${GRAPHQL_TYPES[declared.text]}${args.length > 0 ? ', ' : ''}`,
        ),
      );
    }
  }
  const end = (questionToken ?? declaration.name).end;
  if (needs.undefined)
    edits.push(
      exclamationToken
        ? { start: exclamationToken.getStart(), end: exclamationToken.end, text: '?' }
        : insert(end, '?'),
    );
  if (needs.null) edits.push(type ? insert(type.end, ' | null') : insert(end, `: ${declared.text} | null`));
  note(
    `${[needs.undefined && '?', needs.null && '| null'].filter(Boolean).join(' and ')} added to the declaration, as the rules allowed`,
  );
  return edits;
}

/** The `!` that `strictPropertyInitialization` wants on a property that tamis fills. */
export function assertAssigned({ property: { declaration } }: FieldContext): Edit[] {
  const { type, initializer, questionToken, exclamationToken } = declaration;
  const isBodiless = ts.getCombinedModifierFlags(declaration) & (ts.ModifierFlags.Ambient | ts.ModifierFlags.Abstract);
  return !type || initializer || questionToken || exclamationToken || isBodiless
    ? []
    : [insert(declaration.name.end, '!')];
}

import ts from 'typescript';
import { literalOf, type Literal } from '../source/syntax.js';
import type { Kind } from './catalogue.js';

/** What a property, or each item of it, is declared as. */
export interface Declared {
  /** Without null and undefined. */
  type: ts.Type;
  /** The same, as source text. */
  text: string;
  node?: ts.TypeNode;
  /** Declared as `any` or `unknown`, or not at all. A type that could not be found is not. */
  open: boolean;
  null: boolean;
  undefined: boolean;
}

export const partsOf = (type: ts.Type): readonly ts.Type[] => (type.isUnion() ? type.types : [type]);

const isNothing = (node: ts.TypeNode): boolean => /^(null|undefined)$/.test(node.getText());

function declared(checker: ts.TypeChecker, whole: ts.Type, written: ts.TypeNode | undefined): Declared {
  while (written && ts.isParenthesizedTypeNode(written)) written = written.type;
  const all = written && (ts.isUnionTypeNode(written) ? [...written.types] : [written]);
  const parts = all?.filter((part) => !isNothing(part));
  const type = whole.flags & ts.TypeFlags.Unknown ? whole : checker.getNonNullableType(whole);
  const text =
    parts?.map((part) => part.getText()).join(' | ') ||
    checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation);
  const open = /^(any|unknown)$/.test(text);
  const has = (word: string, flag: ts.TypeFlags): boolean =>
    open || partsOf(whole).some(({ flags }) => flags & flag) || all?.some((part) => part.getText() === word) === true;
  return {
    type,
    text,
    node: parts?.length === 1 ? parts[0] : undefined,
    open,
    null: has('null', ts.TypeFlags.Null),
    undefined: has('undefined', ts.TypeFlags.Undefined),
  };
}

export function declaredType(checker: ts.TypeChecker, property: ts.PropertyDeclaration): Declared {
  const found = declared(checker, checker.getTypeAtLocation(property), property.type);
  return { ...found, undefined: found.undefined || property.questionToken !== undefined };
}

/** An array, a tuple, or a type that extends Array. */
const isList = (checker: ts.TypeChecker, type: ts.Type): boolean =>
  (type.flags & ts.TypeFlags.Object) !== 0 && checker.isArrayLikeType(type);

/** The items of an array. Anything else is taken for a list of anything. */
export function itemOf(checker: ts.TypeChecker, { type, node }: Declared): Declared {
  if (!checker.isArrayType(type)) return declared(checker, checker.getAnyType(), undefined);
  if (node && ts.isTypeOperatorNode(node)) node = node.type;
  const generic =
    node && ts.isTypeReferenceNode(node) && /^(Readonly)?Array$/.test(node.typeName.getText())
      ? node.typeArguments![0]
      : undefined;
  const item = declared(
    checker,
    checker.getTypeArguments(type as ts.TypeReference)[0],
    node && ts.isArrayTypeNode(node) ? node.elementType : generic,
  );
  // Behind an alias, the item's own name may not be in scope.
  const isHidden =
    node && !generic && !ts.isArrayTypeNode(node) && !/^(string|number|boolean|any|unknown)$/.test(item.text);
  return isHidden ? { ...item, text: `${node!.getText()}[number]` } : item;
}

export function kindOf(checker: ts.TypeChecker, type: ts.Type): Kind | undefined {
  const kinds = partsOf(type).map((part): Kind | undefined => {
    if (part.flags & ts.TypeFlags.StringLike) return 'string';
    if (part.flags & ts.TypeFlags.NumberLike) return 'number';
    if (part.flags & ts.TypeFlags.BooleanLike) return 'boolean';
    return isList(checker, part) ? 'array' : part.getSymbol()?.name === 'Date' ? 'date' : undefined;
  });
  return kinds.every((kind) => kind === kinds[0]) ? kinds[0] : undefined;
}

export const mayBeList = (checker: ts.TypeChecker, { open, type }: Declared): boolean =>
  open || partsOf(type).some((part) => isList(checker, part) || part.flags & ts.TypeFlags.Any);

/** The value of a literal, a constant or an enum's member. */
export function valueOf(checker: ts.TypeChecker, expression: ts.Expression | undefined): Literal | undefined {
  const literal = literalOf(expression);
  if (literal !== undefined || !expression) return literal;
  const type = checker.getTypeAtLocation(expression);
  return type.isStringLiteral() || type.isNumberLiteral() ? type.value : undefined;
}

/** The types of the values in a list or an enum. */
export function choicesOf(checker: ts.TypeChecker, expression: ts.Expression): readonly ts.Type[] {
  if (ts.isArrayLiteralExpression(expression))
    return expression.elements.flatMap((element) =>
      ts.isSpreadElement(element)
        ? choicesOf(checker, element.expression)
        : partsOf(checker.getTypeAtLocation(element)),
    );
  const type = checker.getTypeAtLocation(expression);
  if (type.flags & ts.TypeFlags.Any) return [type];
  if (checker.isArrayType(type) || checker.isTupleType(type))
    return checker.getTypeArguments(type as ts.TypeReference).flatMap(partsOf);
  return type.flags & ts.TypeFlags.Object
    ? type.getProperties().flatMap((member) => partsOf(checker.getTypeOfSymbolAtLocation(member, expression)))
    : [];
}

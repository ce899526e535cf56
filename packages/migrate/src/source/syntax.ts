import path from 'node:path';
import ts from 'typescript';

/** The nodes at or under `root` that pass `test`, in source order. */
export function findAll<T extends ts.Node>(root: ts.Node, test: (node: ts.Node) => node is T): T[] {
  const found: T[] = [];
  // A stack, since generated files hold expressions too deep for recursion.
  for (const pending = [root]; pending.length > 0;) {
    const node = pending.pop()!;
    if (test(node)) found.push(node);
    const children: ts.Node[] = [];
    node.forEachChild((child) => void children.push(child));
    while (children.length > 0) pending.push(children.pop()!);
  }
  return found;
}

/** An expression without its parentheses and type assertions. */
export function bare(node: ts.Expression): ts.Expression {
  const wraps =
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isNonNullExpression(node);
  return wraps ? bare(node.expression) : node;
}

export type Literal = string | number | boolean | null | Literal[];

/** The value of an expression that is written out, or else undefined. */
export function literalOf(expression: ts.Expression | undefined): Literal | undefined {
  if (!expression) return undefined;
  const node = bare(expression);
  if (ts.isStringLiteralLike(node)) return node.text;
  if (ts.isNumericLiteral(node)) return Number(node.text);
  if (ts.isArrayLiteralExpression(node)) {
    const items = node.elements.map(literalOf);
    return items.includes(undefined) ? undefined : (items as Literal[]);
  }
  const text = node.getText();
  return /^(true|false|null|-[1-9]\d*(\.\d+)?)$/.test(text) ? JSON.parse(text) : undefined;
}

/** The members of an object literal, or undefined if it is none or has a spread, a method or a computed key. */
export function membersOf(expression: ts.Expression): Map<string, ts.Expression> | undefined {
  const node = bare(expression);
  if (!ts.isObjectLiteralExpression(node)) return undefined;
  const members = new Map<string, ts.Expression>();
  for (const member of node.properties) {
    if (ts.isShorthandPropertyAssignment(member)) members.set(member.name.text, member.name);
    else if (ts.isPropertyAssignment(member) && !ts.isComputedPropertyName(member.name))
      members.set(member.name.text, member.initializer);
    else return undefined;
  }
  return members;
}

export type PlainFunction = ts.ArrowFunction | ts.FunctionExpression | ts.FunctionDeclaration;

export const isPlainFunction = (node: ts.Node): node is PlainFunction =>
  ts.isArrowFunction(node) || ts.isFunctionExpression(node) || ts.isFunctionDeclaration(node);

/** What a function returns, if that is all it does. */
export function returnedBy(node: ts.Node | undefined): ts.Expression | undefined {
  if (!node || !isPlainFunction(node) || !node.body) return undefined;
  if (!ts.isBlock(node.body)) return bare(node.body);
  const [only, ...more] = node.body.statements;
  return only && more.length === 0 && ts.isReturnStatement(only) && only.expression ? bare(only.expression) : undefined;
}

/** The members of a parameter that its function reads, or undefined if it also uses the parameter as a whole. */
export function membersRead(fn: PlainFunction, position: number): string[] | undefined {
  const name = fn.parameters[position]?.name;
  if (!name) return [];
  if (ts.isArrayBindingPattern(name)) return undefined;
  const read = ts.isObjectBindingPattern(name)
    ? name.elements.map((element) =>
        element.dotDotDotToken ? undefined : (element.propertyName ?? element.name).getText(),
      )
    : findAll(fn.body ?? fn, ts.isIdentifier)
        .filter((word) => word.text === name.text && isReference(word))
        .map(({ parent }) => (ts.isPropertyAccessExpression(parent) ? parent.name.text : undefined));
  return read.includes(undefined) ? undefined : (read as string[]);
}

/** Whether a word stands for a variable or a type, and is not the name of a member or of a declaration. */
export function isReference(word: ts.Identifier): boolean {
  const parent = word.parent as ts.Node & { name?: ts.Node };
  if (ts.isExportSpecifier(parent) || ts.isShorthandPropertyAssignment(parent)) return true;
  return parent.name !== word && !ts.isImportSpecifier(parent);
}

export const decoratorsOf = (node: ts.Node): readonly ts.Decorator[] =>
  (ts.canHaveDecorators(node) && ts.getDecorators(node)) || [];

export const fileOf = (node: ts.Node): string => path.relative('.', node.getSourceFile().fileName);

export const lineOf = (node: ts.Node): number =>
  node.getSourceFile().getLineAndCharacterOfPosition(node.getStart()).line + 1;

export const placeOf = (node: ts.Node): string => `${fileOf(node)}:${lineOf(node)}`;

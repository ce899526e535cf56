import ts from 'typescript';
import { bare, findAll, isReference } from './syntax.js';

/** An export of a package. */
export interface Origin {
  module: string;
  name: string;
}

function moduleOf(node: ts.Node): string | undefined {
  const statement = ts.findAncestor(node, (above) => ts.isImportDeclaration(above) || ts.isExportDeclaration(above));
  const specifier = (statement as ts.ImportDeclaration | undefined)?.moduleSpecifier as ts.StringLiteral | undefined;
  return specifier?.text.replace(/^(?:@nestjs\/)?(class-validator|class-transformer)(\/.*)?$/, '$1');
}

/** The import that a name comes from, through aliases, namespaces and the project's own re-exports. */
export function originOf(checker: ts.TypeChecker, expression: ts.Expression): Origin | undefined {
  const node = bare(expression);
  if (ts.isPropertyAccessExpression(node)) {
    const space = checker.getSymbolAtLocation(node.expression)?.declarations?.[0];
    const isSpace = space && (ts.isNamespaceImport(space) || ts.isImportClause(space));
    return isSpace ? { module: moduleOf(space)!, name: node.name.text } : undefined;
  }
  let origin: Origin | undefined;
  const seen = new Set<ts.Symbol>();
  let symbol = checker.getSymbolAtLocation(node);
  for (
    ;
    symbol && symbol.flags & ts.SymbolFlags.Alias && !seen.has(symbol);
    symbol = checker.getImmediateAliasedSymbol(symbol)
  ) {
    seen.add(symbol);
    const [declaration] = symbol.declarations!;
    const module = moduleOf(declaration);
    if (module && (ts.isImportSpecifier(declaration) || ts.isExportSpecifier(declaration)))
      origin = { module, name: (declaration.propertyName ?? declaration.name).text };
    if (declaration.getSourceFile().fileName.includes('/node_modules/')) break;
  }
  return origin;
}

/** The class, function or constant's value that a name stands for, if its source is at hand. Other expressions stand for themselves. */
export function definitionOf(checker: ts.TypeChecker, expression: ts.Expression): ts.Node | undefined {
  const node = bare(expression);
  if (!ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node)) return node;
  let symbol = checker.getSymbolAtLocation(node);
  if (symbol && symbol.flags & ts.SymbolFlags.Alias) symbol = checker.getAliasedSymbol(symbol);
  const declaration = symbol?.valueDeclaration;
  if (!declaration || declaration.getSourceFile().isDeclarationFile) return undefined;
  if (ts.isExportAssignment(declaration)) return bare(declaration.expression);
  if (ts.isVariableDeclaration(declaration)) return declaration.initializer && bare(declaration.initializer);
  // An overloaded function's body is in its last declaration.
  return ts.isFunctionDeclaration(declaration) ? symbol!.declarations!.findLast(ts.isFunctionDeclaration) : declaration;
}

/** `root`, and the project's definitions that it names, as far as `depth` steps away. */
export function reachedFrom(checker: ts.TypeChecker, root: ts.Node, depth: number): ts.Node[] {
  const reached = new Map([[root, 0]]);
  for (const [node, steps] of reached) {
    if (steps === depth) continue;
    for (const word of findAll(node, ts.isIdentifier)) {
      const found = isReference(word) && !ts.isTypeReferenceNode(word.parent) && definitionOf(checker, word);
      const isCode =
        found &&
        (ts.isClassLike(found) || ts.isFunctionLike(found) || ts.isCallExpression(found) || ts.isIdentifier(found));
      if (isCode && !reached.has(found)) reached.set(found, steps + 1);
    }
  }
  return [...reached.keys()];
}

/** What `root` uses of class-validator and class-transformer, types aside. */
export function libraryUsesIn(checker: ts.TypeChecker, root: ts.Node): Origin[] {
  const isName = (node: ts.Node): node is ts.Expression =>
    ts.isPropertyAccessExpression(node) || (ts.isIdentifier(node) && isReference(node));
  return findAll(root, isName)
    .filter(
      (node) =>
        !ts.findAncestor(
          node,
          (above) =>
            ts.isTypeReferenceNode(above) ||
            (ts.isHeritageClause(above) && above.token === ts.SyntaxKind.ImplementsKeyword),
        ),
    )
    .flatMap((node) => originOf(checker, node) ?? [])
    .filter(isLibrary);
}

export const isLibrary = ({ module }: Origin): boolean =>
  module === 'class-validator' || module === 'class-transformer';

/** Whether loading `from` may load `to`. A class that is imported in a circle is undefined at first. */
export function loads(checker: ts.TypeChecker, from: ts.SourceFile, to: ts.SourceFile): boolean {
  const reached = new Set([from]);
  for (const file of reached) {
    for (const statement of file.statements) {
      const specifier =
        (ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement)) && statement.moduleSpecifier;
      const next = specifier && checker.getSymbolAtLocation(specifier)?.valueDeclaration;
      if (next && ts.isSourceFile(next) && !next.isDeclarationFile) reached.add(next);
    }
  }
  return reached.has(to);
}

/** Whether the text of `node` could be copied to `place` and name the same things. */
export function meansTheSameAt(checker: ts.TypeChecker, node: ts.Node, place: ts.Node): boolean {
  const scopeOf = (at: ts.Node): ts.Node => ts.findAncestor(at.parent, ts.isFunctionLike) ?? at.getSourceFile();
  if (scopeOf(node) === scopeOf(place)) return true;
  const meaning = (name: string, at: ts.Node): ts.Symbol | undefined => {
    const symbol = checker.resolveName(name, at, ts.SymbolFlags.All, false);
    return (
      symbol &&
      (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : checker.getExportSymbolOfSymbol(symbol))
    );
  };
  return findAll(node, ts.isIdentifier)
    .filter(isReference)
    .every((word) => {
      const there = meaning(word.text, word);
      return (
        ts.findAncestor(there?.valueDeclaration, (above) => above === node) !== undefined ||
        there === meaning(word.text, place)
      );
    });
}

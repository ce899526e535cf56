// With `declaration: true`, a user's compiler writes out the types that our signatures mention. It writes an alias that
// is private to its file in full. Any other type it must import, and it can do so only from one of the package's entries.
import path from 'node:path';
import ts from 'typescript';

const root = path.resolve(__dirname, '../..');
const { exports: entries } = JSON.parse(ts.sys.readFile(path.join(root, 'package.json'))!);
const files = Object.values<{ types?: string }>(entries).flatMap(({ types }) =>
  types ? [path.join(root, types)] : [],
);
const program = ts.createProgram(files, { module: ts.ModuleKind.Node16, target: ts.ScriptTarget.ES2022, types: [] });
const checker = program.getTypeChecker();

const resolve = (symbol: ts.Symbol) =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;

/** A module's exports, with those of namespaces such as `t`. */
function exportsOf(module: ts.Symbol): ts.Symbol[] {
  const symbols = checker.getExportsOfModule(module).map(resolve);
  return symbols.flatMap((symbol) => (symbol.flags & ts.SymbolFlags.ValueModule ? exportsOf(symbol) : [symbol]));
}

function isOurType({ flags, declarations }: ts.Symbol): boolean {
  const isType = flags & (ts.SymbolFlags.Interface | ts.SymbolFlags.TypeAlias | ts.SymbolFlags.Class);
  // `File` is the host's, and only merged into here.
  const isOurs = ({ parent }: ts.Node) =>
    ts.isSourceFile(parent) && parent.fileName.startsWith(path.join(root, 'packages'));
  return isType !== 0 && (declarations ?? []).some(isOurs);
}

const isPrivateAlias = (declaration: ts.Declaration) =>
  ts.isTypeAliasDeclaration(declaration) && !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export);

test('every type that a public signature mentions can be named', () => {
  const exported = new Set(
    files.flatMap((file) => exportsOf(checker.getSymbolAtLocation(program.getSourceFile(file)!)!)),
  );
  const mentioned = new Set(exported);
  const visit = (node: ts.Node): void => {
    const symbol = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
    if (symbol && isOurType(resolve(symbol))) mentioned.add(resolve(symbol));
    ts.forEachChild(node, visit);
  };
  // The loop also reaches what it adds to the set.
  for (const symbol of mentioned) symbol.declarations?.forEach(visit);

  const unnameable = [...mentioned].filter(
    (symbol) => !exported.has(symbol) && !symbol.declarations!.every(isPrivateAlias),
  );
  expect(mentioned.size).toBeGreaterThan(exported.size);
  expect(unnameable.map((symbol) => symbol.name)).toEqual([]);
});

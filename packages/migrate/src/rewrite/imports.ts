import ts from 'typescript';
import { findAll, isReference } from '../source/syntax.js';
import { applyEdits, commentsIn, insert, lineEndOf, remove, replace, type Edit } from './edits.js';
import type { Names } from './names.js';

const wordsUsedIn = (file: ts.SourceFile): Set<string> =>
  new Set(findAll(file, ts.isIdentifier).flatMap((word) => (isReference(word) ? word.text : [])));

const REPLACED = /class-(validator|transformer)|^@nestjs\/(mapped-types|swagger)$/;

/** Gives `text`, the edited `original`, the imports that it now needs, and takes out those that the edits left unused. */
export function tidyImports(original: ts.SourceFile, text: string, names: Names): string {
  const file = ts.createSourceFile(original.fileName, text, ts.ScriptTarget.Latest, true);
  const [before, now] = [wordsUsedIn(original), wordsUsedIn(file)];
  const lineEnd = lineEndOf(file);
  const imports = file.statements.filter(ts.isImportDeclaration);
  const additions = new Map<string, string[]>();
  for (const { module, name, local } of names.wanted.toSorted((a, b) => (a.name < b.name ? -1 : 1)))
    if (now.has(local))
      additions.set(module, [...(additions.get(module) ?? []), name === local ? name : `${name} as ${local}`]);
  const braces = (list: string[], multiline: boolean): string =>
    multiline ? `{${lineEnd}${list.map((item) => `  ${item},${lineEnd}`).join('')}}` : `{ ${list.join(', ')} }`;

  const edits: Edit[] = [];
  for (const statement of imports) {
    const module = (statement.moduleSpecifier as ts.StringLiteral).text;
    const clause = statement.importClause;
    const bindings = clause?.namedBindings;
    if (!bindings) continue;
    const isUnused = ({ name }: { name: ts.Identifier }): boolean =>
      !now.has(name.text) && (module.startsWith('class-') || before.has(name.text));
    const named = ts.isNamedImports(bindings) ? bindings.elements : [bindings];
    const kept = named.filter((binding) => !isUnused(binding)).map((binding) => binding.getText());
    const added = (ts.isNamedImports(bindings) && !clause.isTypeOnly && additions.get(module)) || [];
    if (added.length > 0) additions.delete(module);
    else if (kept.length === named.length) continue;
    const list = [...kept, ...added];
    const comments = commentsIn(bindings).map((comment) => comment + lineEnd);
    edits.push(insert(statement.getStart(), comments.join('')));
    if (list.length === 0 && !clause.name) edits.push(remove(statement));
    else edits.push(replace(bindings, braces(list, /[\r\n]/.test(bindings.getText()) && list.join(', ').length > 45)));
  }
  const last =
    imports.findLast((statement) => REPLACED.test(statement.moduleSpecifier.getText().slice(1, -1))) ?? imports.at(-1);
  const semicolon = last && !last.getText().endsWith(';') ? '' : ';';
  const lines = [...additions]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([module, list]) => `import ${braces(list, false)} from ${names.quote(module)}${semicolon}${lineEnd}`);
  // On the line after that import, unless more code shares its line.
  const restOfLine = last && /^[ \t]*(\/\/.*)?(\r\n|\n|\r)/.exec(text.slice(last.end));
  edits.push(
    insert(restOfLine ? last.end + restOfLine[0].length : (last ?? file.statements[0]).getStart(), lines.join('')),
  );
  return applyEdits(text, edits);
}

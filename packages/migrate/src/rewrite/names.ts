import ts from 'typescript';
import { findAll } from '../source/syntax.js';

/** An import that the new code may need. */
export interface Wanted {
  module: string;
  name: string;
  local: string;
}

/** Gives the new code of one file names that clash with none of its own, and text in its style. */
export class Names {
  readonly wanted: Wanted[] = [];
  private readonly imported: Wanted[];
  private readonly taken = new Set<string>();
  private readonly quoteMark: string;

  constructor(file: ts.SourceFile) {
    const imports = file.statements.filter(ts.isImportDeclaration);
    this.quoteMark = imports[0]?.moduleSpecifier.getText()[0] ?? "'";
    this.imported = imports.flatMap((statement) =>
      findAll(statement, ts.isImportSpecifier)
        .filter((specifier) => !ts.isTypeOnlyImportDeclaration(specifier))
        .map(({ name, propertyName }) => ({
          module: (statement.moduleSpecifier as ts.StringLiteral).text,
          name: (propertyName ?? name).text,
          local: name.text,
        })),
    );
    // A variable of a function matters only if that function also holds a class, or a call that may be rewritten.
    const scopes = new Set<ts.Node | undefined>([undefined]);
    const calls = findAll(file, ts.isCallExpression).filter(({ expression }) =>
      /plainTo\w+$/.test(expression.getText()),
    );
    for (const place of [...findAll(file, ts.isClassLike), ...calls])
      for (let above = place.parent; above; above = above.parent) scopes.add(above);
    for (const word of findAll(file, ts.isIdentifier)) {
      const parent = word.parent as ts.Node & { name?: ts.Node };
      const isMember =
        ts.isClassElement(parent) ||
        ts.isTypeElement(parent) ||
        ts.isObjectLiteralElement(parent) ||
        ts.isPropertyAccessExpression(parent) ||
        ts.isEnumMember(parent);
      const scope = ts.findAncestor(ts.isParameter(parent) ? parent : parent.parent, ts.isFunctionLike);
      if (parent.name === word && !isMember && scopes.has(scope)) this.taken.add(word.text);
    }
  }

  /** The local name of an export. */
  from(module: string, name: string): string {
    const known = [...this.imported, ...this.wanted].find((entry) => entry.module === module && entry.name === name);
    if (known) return known.local;
    const prefix = module === 'class-validator' ? 'validator' : /^[A-Z]/.test(name) ? 'Tamis' : 'tamis';
    const local = this.free(this.taken.has(name) ? prefix + name[0].toUpperCase() + name.slice(1) : name);
    this.taken.add(local);
    this.wanted.push({ module, name, local });
    return local;
  }

  core(name: string): string {
    return this.from('tamis', name);
  }

  adapter(name: string): string {
    return this.from('tamis/migrate', name);
  }

  /** `name`, numbered if the file has one already. */
  free(name: string): string {
    let local = name;
    for (let number = 2; this.taken.has(local); number++) local = `${name}${number}`;
    return local;
  }

  /** A name for a new variable. */
  claim(name: string): string {
    const local = this.free(name);
    this.taken.add(local);
    return local;
  }

  /** Text as a string literal. */
  quote(text: string): string {
    const json = JSON.stringify(text).replace(/[\u2028\u2029]/g, (mark) => `\\u${mark.charCodeAt(0).toString(16)}`);
    if (this.quoteMark === '"' || (text.includes("'") && !text.includes('"'))) return json;
    return `'${json.slice(1, -1).replace(/\\.|'/g, (part) => (part === '\\"' ? '"' : part === "'" ? "\\'" : part))}'`;
  }
}

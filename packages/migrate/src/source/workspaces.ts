import path from 'node:path';
import ts from 'typescript';

interface Package {
  folder: string;
  name: string;
  dependencies: string[];
}

/** The name of the package in an import's specifier, and the path inside it. */
const partsOf = (specifier: string): string[] => /^((?:@[^/]+\/)?[^/]*)(.*)$/s.exec(specifier)!.slice(1);

/** The packages that hold the given files. Those of a monorepo import each other's build output, in which no decorator is left. */
export class Workspaces {
  private readonly byFolder = new Map<string, Package | undefined>();
  private readonly byName: Map<string | undefined, Package | undefined>;

  constructor(files: readonly string[]) {
    this.byName = new Map(files.map((file) => this.packageOf(file)).map((found) => [found?.name, found]));
  }

  /** The paths at which the source of an import may be. */
  sourcesOf(specifier: string): string[] {
    const [name, inside] = partsOf(specifier);
    const folder = this.byName.get(name)?.folder;
    return folder ? ['src', '.'].map((root) => path.join(folder, root, inside || 'index')) : [];
  }

  /** Whether an import in the file `from` may lead to the file `to`. That of a dependency does not lead back to the same package. */
  mayLead(specifier: string, from: string, to: string): boolean {
    const own = this.packageOf(from);
    return !own?.dependencies.includes(partsOf(specifier)[0]) || own !== this.packageOf(to);
  }

  /** The nearest package with a name above a file or a folder. */
  private packageOf(inside: string): Package | undefined {
    const folder = path.dirname(path.resolve(inside));
    if (this.byFolder.has(folder)) return this.byFolder.get(folder);
    const manifest = ts.readConfigFile(path.join(folder, 'package.json'), ts.sys.readFile).config ?? {};
    const dependencies = Object.keys({ ...manifest.dependencies, ...manifest.devDependencies });
    const own = typeof manifest.name === 'string' ? { folder, name: manifest.name, dependencies } : undefined;
    const found = own ?? (path.dirname(folder) === folder ? undefined : this.packageOf(folder));
    this.byFolder.set(folder, found);
    return found;
  }
}

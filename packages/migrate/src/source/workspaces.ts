import path from 'node:path';
import ts from 'typescript';

/** The folder of each named package that holds one of `files`. */
function packagesOf(files: readonly string[]): Map<string, string> {
  const packages = new Map<string, string>();
  // The set grows while it is walked, upwards from each file as far as the first manifest with a name.
  const folders = new Set(files.map((file) => path.dirname(file)));
  for (const folder of folders) {
    const name: unknown = ts.readConfigFile(path.join(folder, 'package.json'), ts.sys.readFile).config?.name;
    if (typeof name === 'string') packages.set(name, folder);
    else folders.add(path.dirname(folder));
  }
  return packages;
}

/**
 * The packages of a monorepo import each other's build output, in which no decorator is left. For an import of a
 * package that holds one of `files`, this gives the paths at which its source may be.
 */
export function workspaceSources(files: readonly string[]): (specifier: string) => string[] {
  const packages = packagesOf(files);
  return (specifier) => {
    const [, name, inside] = /^((?:@[^/]+\/)?[^/]*)(.*)$/s.exec(specifier)!;
    const folder = packages.get(name);
    return folder ? ['src', '.'].map((root) => path.join(folder, root, inside || 'index')) : [];
  };
}

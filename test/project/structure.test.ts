import { readFileSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { buildSync } from 'esbuild';
import ts from 'typescript';

test.each(['core', 'forms', 'html', 'i18n', 'json-schema', 'http', 'nestjs', 'migrate'])(
  '%s has no import cycle at run time',
  (name) => {
    const entry = `packages/${name}/src/index.ts`;
    const { inputs } = buildSync({
      entryPoints: [entry],
      absWorkingDir: path.join(__dirname, '../..'),
      bundle: true,
      packages: 'external',
      write: false,
      metafile: true,
    }).metafile;
    const done = new Set<string>();
    const cyclesFrom = (file: string, trail: string[]): string[] => {
      if (trail.includes(file)) return [[...trail.slice(trail.indexOf(file)), file].join(' > ')];
      if (done.has(file)) return [];
      done.add(file);
      return inputs[file].imports.flatMap((edge) => (edge.external ? [] : cyclesFrom(edge.path, [...trail, file])));
    };
    expect(cyclesFrom(entry, [])).toEqual([]);
    expect(done.size).toBeGreaterThan(3);
  },
);

const LAYERS = 'data issues model binding read write held describe flat rules types compile classes api'.split(' ');
const PACKAGES = ['core', 'forms', 'html', 'i18n', 'json-schema', 'http', 'nestjs', 'migrate'];

/** What each source file of a package imports from the same package, types included. */
function importsOf(name: string): Map<string, string[]> {
  const home = path.join(__dirname, '../../packages', name, 'src');
  const files = readdirSync(home, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.ts'));
  return new Map(
    files.map((file) => [
      file,
      ts
        .preProcessFile(readFileSync(path.join(home, file), 'utf8'))
        .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
        .map(({ fileName }) => path.join(path.dirname(file), fileName).replace(/js$/, 'ts')),
    ]),
  );
}

/** The groups of files in which each leads to every other. */
function circlesOf(imports: Map<string, string[]>): string[][] {
  const reach = new Map(
    [...imports].map(([file, direct]) => {
      const reached = new Set(direct);
      for (const next of reached) for (const further of imports.get(next)!) reached.add(further);
      return [file, reached];
    }),
  );
  const circles = [...reach].map(([file, reached]) =>
    [...reached].filter((other) => reach.get(other)!.has(file)).sort(),
  );
  return [...new Map(circles.filter(({ length }) => length > 0).map((circle) => [circle[0], circle])).values()];
}

test('a folder of core imports only from the layers above it, types included', () => {
  const layerOf = (file: string) => (file === 'index.ts' ? LAYERS.length : LAYERS.indexOf(file.split(path.sep)[0]));
  const imports = [...importsOf('core')];
  expect(imports.filter(([file]) => layerOf(file) < 0)).toEqual([]);
  const edges = imports.flatMap(([file, targets]) => targets.map((target) => [file, target]));
  expect(edges.filter(([file, target]) => layerOf(target) > layerOf(file))).toEqual([]);
  expect(edges.length).toBeGreaterThan(500);
});

test('only the entry points reach into compile/, so deleting it would change nothing but speed', () => {
  const users = [...importsOf('core')].filter(
    ([file, targets]) => !file.startsWith('compile') && targets.some((target) => target.startsWith('compile')),
  );
  expect(users.map(([file]) => file).sort()).toEqual([path.join('api', 'index.ts'), 'index.ts']);
});

test.each(PACKAGES)('with types counted, %s has no circle of more files than it may', (name) => {
  const most = name === 'core' ? 6 : 0;
  expect(circlesOf(importsOf(name)).filter(({ length }) => length > most)).toEqual([]);
});

test('a circle is found when there is one', () => {
  const imports = new Map(Object.entries({ a: ['b'], b: ['c'], c: ['a'], d: ['a'] }));
  expect(circlesOf(imports)).toEqual([['a', 'b', 'c']]);
});

import path from 'node:path';
import { buildSync } from 'esbuild';

test.each(['core', 'forms', 'html', 'i18n', 'json-schema', 'http', 'nestjs'])(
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

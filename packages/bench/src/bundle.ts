import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build, type Plugin, type Rollup } from 'vite';

/** What the smallest program carries without using it, by the paths of its modules. */
export const UNUSED_PARTS: Readonly<Record<string, RegExp>> = {
  'flat keys and value paths': /esm\/(flat\/|write\/value-path)/,
  'the types of a bare @Field()': /esm\/(types\/(date-time|number|boolean|text\/(zone|date-format))|data\/calendar)/,
  'serialising and JSON Schema': /esm\/(write\/(writer|fields)|describe\/)/,
  binding: /esm\/binding\/bind\./,
  'reflect-metadata': /reflect-metadata\//,
};

/** Leaves only the exported names of some modules, to weigh them. The result cannot run. */
function emptying(modules: readonly RegExp[]): Plugin {
  const exported = /^export (?:function|class|const) (\w+)/gm;
  return {
    name: 'emptying',
    transform: (code, path) =>
      modules.some((module) => module.test(path))
        ? Array.from(code.matchAll(exported), ([, name]) => `export const ${name} = globalThis.gone;`).join('\n')
        : undefined,
  };
}

/** The gzipped bytes of a page's script that declares and uses one small class. */
export async function bundleSize(without: readonly RegExp[] = []): Promise<number> {
  const input = fileURLToPath(new URL('probes/two-fields.js', import.meta.url));
  const { output } = (await build({
    configFile: false,
    logLevel: 'error',
    plugins: [emptying(without)],
    build: { write: false, rollupOptions: { input } },
  })) as Rollup.RollupOutput;
  return gzipSync(output[0].code).length;
}

import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build, type Rollup } from 'vite';

/** The gzipped bytes of a page's script that declares and uses one small class. */
export async function bundleSize(): Promise<number> {
  const input = fileURLToPath(new URL('probes/two-fields.js', import.meta.url));
  const { output } = (await build({
    configFile: false,
    logLevel: 'error',
    build: { write: false, rollupOptions: { input } },
  })) as Rollup.RollupOutput;
  return gzipSync(output[0].code).length;
}

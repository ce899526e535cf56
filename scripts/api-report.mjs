// Compares the public types with the reports in api/. `npm run api -- --update` rewrites the reports.
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { PACKAGES, root } from './packages.mjs';

const scratch = mkdtempSync(path.join(tmpdir(), 'tamis-api-'));
const silent = { default: { logLevel: 'none' } };
mkdirSync(path.join(root, 'api'), { recursive: true });

for (const [name, { entries }] of Object.entries(PACKAGES)) {
  for (const [specifier, entry] of Object.entries(entries)) {
    const home = path.join(root, 'packages', name);
    const types = path.join(home, 'dist/types', `${entry}.d.ts`);
    const config = ExtractorConfig.prepare({
      packageJsonFullPath: path.join(home, 'package.json'),
      configObject: {
        projectFolder: home,
        mainEntryPointFilePath: types,
        newlineKind: 'lf',
        compiler: {
          overrideTsconfig: {
            files: [types],
            compilerOptions: { target: 'es2022', module: 'preserve', strict: true, skipLibCheck: true, types: [] },
          },
        },
        apiReport: {
          enabled: true,
          includeForgottenExports: true,
          reportFileName: specifier.replaceAll('/', '-'),
          reportFolder: path.join(root, 'api'),
          reportTempFolder: scratch,
        },
        messages: {
          extractorMessageReporting: silent,
          tsdocMessageReporting: silent,
          compilerMessageReporting: { default: { logLevel: 'error' } },
        },
      },
    });
    if (Extractor.invoke(config, { localBuild: process.argv.includes('--update') }).succeeded) continue;
    console.error(
      `The public types of ${specifier} differ from its report. If that is meant, run: npm run api -- --update`,
    );
    process.exitCode = 1;
  }
}
rmSync(scratch, { recursive: true });

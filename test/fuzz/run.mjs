// npm run fuzz [-- seconds [seed]]
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';

const [seconds = '60', seed = String(Date.now() % 2 ** 31)] = process.argv.slice(2);
console.log(`Fuzzing for ${seconds} seconds with the seed ${seed}.`);
const jest = createRequire(import.meta.url).resolve('jest/bin/jest');
const options = { stdio: 'inherit', env: { ...process.env, FUZZ_SECONDS: seconds, FUZZ_SEED: seed } };
// A hang cannot be interrupted from inside, so it shows as this process being killed.
const { status } = spawnSync(process.execPath, [jest, 'test/fuzz/parsers', '--runInBand'], {
  ...options,
  timeout: (Number(seconds) * 2 + 120) * 1000,
});
process.exit(status ?? 1);

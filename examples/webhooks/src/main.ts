import path from 'node:path';
import { showExamples, showFile } from './run.js';

async function main(files: readonly string[]): Promise<void> {
  // npm runs a script from the project's root, wherever it was started.
  const outcomes =
    files.length === 0
      ? [showExamples()]
      : await Promise.all(files.map((file) => showFile(path.resolve(process.env.INIT_CWD ?? '.', file))));
  for (const { text, failed } of outcomes) {
    (failed ? console.error : console.log)(text);
    if (failed) process.exitCode = 1;
  }
}

void main(process.argv.slice(2));

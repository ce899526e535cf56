import { parseArgs } from 'node:util';
import { replaceFiles } from '../source/files.js';
import { reportText } from './report-text.js';

const HELP = `Usage: tamis migrate PATH... [--write] [--json]

Rewrites class-validator and class-transformer DTOs as tamis classes.
Give it all the source that uses them, such as src. It runs none of that code.

  --write                    Rewrite the files. Without this, it only reports.
  --json                     Print the report as { converted, left }.
  --implicit-conversion      Your pipes have enableImplicitConversion.
  --no-implicit-conversion   They have not, whatever the source suggests.
  -h, --help                 Show this text.

It exits with 0 even if classes are left, 1 if it could not do its work, and 2 for wrong arguments.
`;

const NO_COMPILER =
  'tamis migrate reads your code with TypeScript 5.4 to 6, which was not found. Run: npm install --save-dev typescript@6';

export interface Terminal {
  out(text: string): void;
  error(text: string): void;
}

/** Progress is told once for so many files or classes, so a small tree shows none. */
const PROGRESS_STEP = 250;

function parse(args: string[]): { paths: string[]; flags: Record<string, boolean | undefined> } {
  const flag = { type: 'boolean' } as const;
  const options = {
    write: flag,
    json: flag,
    'implicit-conversion': flag,
    'no-implicit-conversion': flag,
    help: { ...flag, short: 'h' },
  };
  const { values: flags, positionals } = parseArgs({ args, options, allowPositionals: true });
  const [command, ...paths] = positionals;
  if (flags.help) return { paths, flags };
  if (command !== 'migrate') throw new Error(command ? `There is no command "${command}".` : 'Give a command.');
  if (paths.length === 0) throw new Error('Give the files or folders to convert.');
  if (flags['implicit-conversion'] && flags['no-implicit-conversion'])
    throw new Error('Give --implicit-conversion or its opposite, not both.');
  return { paths, flags };
}

async function hasCompiler(): Promise<boolean> {
  const loaded = await import('typescript').catch(() => undefined);
  const ts = loaded?.default ?? loaded;
  return typeof ts?.createProgram === 'function' && parseFloat(ts.versionMajorMinor) >= 5.4;
}

/** Runs the command, and gives its exit code. */
export async function run(args: string[], terminal: Terminal): Promise<number> {
  let parsed;
  try {
    parsed = parse(args);
  } catch (error) {
    terminal.error(`${(error as Error).message}\n\n${HELP}`);
    return 2;
  }
  const { paths, flags } = parsed;
  if (flags.help) {
    terminal.out(HELP);
    return 0;
  }
  try {
    if (!(await hasCompiler())) throw new Error(NO_COMPILER);
    // Loaded only now, since it imports the compiler.
    const { migrate } = await import('../conversion/migrate.js');
    const { report, texts } = migrate(paths, {
      implicitConversion: flags['no-implicit-conversion'] ? false : flags['implicit-conversion'],
      onProgress: (stage, done, total) =>
        done % PROGRESS_STEP === 0 && terminal.error(`${stage}: ${done} of ${total}\n`),
    });
    if (flags.write) replaceFiles(texts);
    terminal.out(flags.json ? `${JSON.stringify(report, null, 2)}\n` : reportText(report, flags.write === true));
    return 0;
  } catch (error) {
    terminal.error(`${(error as Error).message}\n`);
    return 1;
  }
}

// npm run bench [-- section...]
//
// Environment variables narrow or widen a run:
//   ROUNDS=10                 Run this many rounds. Fewer give a quick, rough figure.
//   ONLY=tamis,zod-compiled   Time only these libraries.
//   BASELINE=../other         Add the tamis of another built checkout to each compared workload, as "tamis, baseline".
//                             It runs this checkout's schemas, and nothing is written there.
//   CLIFFS='union|deferred'   In the section `cliffs`, time only the features whose names match this pattern.
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { UNUSED_PARTS, bundleSize } from './bundle.js';
import { cliffs } from './cliffs/section.js';
import { compare, type Entry } from './compare.js';
import { undisturbed } from './rounds.js';
import { servers } from './servers/section.js';
import { BASELINE, ONLY, isWanted, refuse, roundCount } from './settings.js';
import { WORKLOADS } from './workloads.js';

function printTimes(title: string, times: Map<string, number>, unit: string): void {
  if (times.size === 0) return;
  const own = times.get('tamis');
  console.log(`\n${title}`);
  for (const [label, time] of [...times].sort(([, a], [, b]) => a - b)) {
    console.log(
      `  ${label.padEnd(26)}${time.toFixed(1).padStart(11)} ${unit}${label === 'tamis' || own === undefined ? '' : `   tamis is ${(time / own).toFixed(2)} times as fast`}`,
    );
  }
}

/** The numbers that a script prints as JSON, from a fresh process. */
function probe(script: string, args: string[] = [], flags: string[] = []): Record<string, number> {
  return JSON.parse(
    execFileSync(
      process.execPath,
      ['--expose-gc', ...flags, fileURLToPath(new URL(script, import.meta.url)), ...args],
      {
        encoding: 'utf8',
      },
    ),
  ) as Record<string, number>;
}

function startup(): void {
  const libraries = ['tamis', 'zod', 'valibot'].filter(isWanted);
  const rounds = Array.from({ length: roundCount(15) }, () =>
    libraries.map((library) => probe('startup/measure.js', [library]).milliseconds),
  );
  printTimes(
    'import, declare 50 classes and use each once',
    new Map(libraries.map((library, index) => [library, undisturbed(rounds.map((round) => round[index]))])),
    'ms',
  );
}

function loaded(): void {
  const libraries = ['tamis', 'ajv'].filter(isWanted);
  const rounds = Array.from({ length: roundCount(3) }, () =>
    libraries.map((library) => probe('probes/loaded-schema.js', [library])),
  );
  const times = (figure: string): Map<string, number> =>
    new Map(libraries.map((library, index) => [library, undisturbed(rounds.map((round) => round[index][figure]))]));
  printTimes("load GitHub's webhook schema, up to the first answer", times('milliseconds'), 'ms');
  printTimes('judge its valid examples, all events mixed', times('nanoseconds'), 'ns');
}

const NO_COLLECTION = ['--min-semi-space-size=512', '--max-semi-space-size=512'];

function scale(): void {
  for (const [kind, sizes] of [
    ['items', [10_000, 100_000, 1_000_000]],
    ['pairs', [1000, 10_000, 100_000]],
  ] as const) {
    console.log(`\nscale: the same total of ${kind}, in calls of each size`);
    const rounds = Array.from({ length: roundCount(5) }, () =>
      sizes.map((size) => ({
        ...probe('probes/scale.js', [kind, String(size), 'ns']),
        ...probe('probes/scale.js', [kind, String(size), 'bytes'], NO_COLLECTION),
      })),
    );
    const of = (index: number, figure: string): number => undisturbed(rounds.map((round) => round[index][figure]));
    const show = (index: number, figure: string): string =>
      `${of(index, figure).toFixed(0).padStart(5)} ${figure} (${(of(index, figure) / of(0, figure)).toFixed(2)} times linear)`;
    sizes.forEach((size, index) =>
      console.log(`  ${String(size).padStart(8)}: ${show(index, 'ns')}, ${show(index, 'bytes')} at peak, each`),
    );
  }
}

function state(): void {
  const rounds = Array.from({ length: roundCount(7) }, () =>
    ['2000', '0'].map((count) => probe('probes/other-classes.js', [count]).ns),
  );
  const of = (index: number): number => undisturbed(rounds.map((round) => round[index]));
  console.log(
    `\nwith 2,000 other classes declared and used, the order takes ${(of(0) / of(1)).toFixed(2)} times as long`,
  );
  console.log(`a million binds change the heap by ${probe('probes/binds.js').kilobytes.toFixed(0)} kB`);
}

async function bundle(): Promise<void> {
  const kilobytes = (bytes: number): string => `${(bytes / 1000).toFixed(1)} kB`;
  const whole = await bundleSize();
  console.log(`\na two-field class, bundled with Vite: ${kilobytes(whole)} gzipped`);
  for (const [part, modules] of Object.entries(UNUSED_PARTS))
    console.log(`  ${part}: ${kilobytes(whole - (await bundleSize([modules])))}`);
  console.log(`  with none of these: ${kilobytes(await bundleSize(Object.values(UNUSED_PARTS)))}`);
}

function entriesOf(name: string): Entry[] {
  const entries = WORKLOADS[name].libraries.map((library): Entry => [library, name, library]);
  if (name === 'bound') entries.push(['tamis, unbound', 'order', 'tamis']);
  if (BASELINE) entries.push(['tamis, baseline', name, 'tamis', BASELINE]);
  if (BASELINE && name.startsWith('dialects'))
    entries.push(['tamis-standard, baseline', name, 'tamis-standard', BASELINE]);
  return entries.filter(([, , library, checkout]) => checkout !== undefined || isWanted(library));
}

const sections: Record<string, () => unknown> = {};
for (const [name, { title }] of Object.entries(WORKLOADS))
  sections[name] = async () => printTimes(title, await compare(entriesOf(name)), 'ns');
Object.assign(sections, { cliffs, servers, startup, loaded, scale, state, bundle });

const asked = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(sections);
const unknown = asked.find((name) => !Object.hasOwn(sections, name));
if (unknown) refuse(`There is no section "${unknown}". Choose from: ${Object.keys(sections).join(', ')}.`);
const known = new Set(Object.values(WORKLOADS).flatMap(({ libraries }) => libraries));
const stranger = ONLY?.find((library) => !known.has(library));
if (stranger !== undefined) refuse(`ONLY names "${stranger}". Choose from: ${[...known].join(', ')}.`);
console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
for (const name of asked) await sections[name]();

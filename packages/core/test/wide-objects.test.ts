import { execFileSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import fc from 'fast-check';
import { configure, deferred, t, v } from 'tamis';
import { suiteMode } from '../../../test/support/engine-mode';
import { SEED, portrait } from '../../../test/support/random-schemas';

const WIDTH = 60;
const fieldsOf = (make: (index: number) => any) =>
  Object.fromEntries(Array.from({ length: WIDTH }, (_, index) => [`f${index}`, make(index)]));

function wideSchema(log: unknown[]) {
  const kinds = [
    () => t.integer().check(v.range({ min: 0 })),
    () => t.integer().optional(),
    () => t.integer().check((value, check) => (log.push(check.path), value !== 2 || check.warn('Two'))),
    () => t.integer().check((value) => (value === 3 ? Promise.resolve('Three') : true)),
    () => deferred(() => t.integer()),
    () => t.integer({ requiredIf: (object: any) => object.f1 === 1 }),
    () => t.integer().check(v.range({ max: 3 })),
  ];
  return t.object({
    plain: t.array(t.object(fieldsOf(() => kinds[0]()))),
    mixed: t.object(fieldsOf((index) => kinds[index % kinds.length]())),
    row: t.tuple(Array.from({ length: WIDTH }, kinds[0])),
  });
}

test('a reader that is split among functions reads as the walker does', async () => {
  const logs: unknown[][] = [[], []];
  const nodes = logs.map((log) => wideSchema(log).bind({}));
  const read = async (side: number, input: unknown) => {
    configure({ compile: side === 0 ? false : 'eager' });
    return [portrait(await nodes[side].tryDeserializeAsync(input)), logs[side].splice(0)];
  };
  const change = fc.tuple(fc.nat(2), fc.nat(WIDTH - 1), fc.constantFrom<unknown>(-1, 2, 3, 4, '1', 'x', undefined));
  const agree = fc.asyncProperty(fc.array(change, { maxLength: 5 }), async (changes) => {
    const parts = [fieldsOf(() => 1), fieldsOf(() => 1), fieldsOf(() => 1)];
    for (const [part, index, value] of changes) parts[part][`f${index}`] = value;
    const input = { plain: [parts[0]], mixed: parts[1], row: Object.values(parts[2]) };
    expect(await read(1, input)).toEqual(await read(0, input));
  });
  try {
    await fc.assert(agree, { ...SEED, numRuns: 300 });
  } finally {
    configure({ compile: suiteMode });
  }
});

test('no generated function is too long for V8 to optimise', () => {
  const script = `
    const { configure, t, v } = require(${JSON.stringify(path.join(__dirname, '../dist'))});
    configure({ compile: 'eager' });
    const each = (count, make) => Object.fromEntries(Array.from({ length: count }, (_, i) => ['f' + i, make()]));
    const text = () => t.string().check(v.length({ max: 9 }), (value) => value !== 'no');
    t.object(each(150, text)).deserialize(each(150, () => 'a'));
    t.object(each(30, () => t.object(each(4, text)))).deserialize(each(30, () => each(4, () => 'a')));`;
  const folder = mkdtempSync(path.join(tmpdir(), 'tamis-'));
  const listing = path.join(folder, 'bytecode');
  // V8 loses what it prints to a full pipe.
  const output = openSync(listing, 'w');
  try {
    execFileSync(process.execPath, ['--print-bytecode', '-e', script], { stdio: ['ignore', output, 'inherit'] });
    const lengths = [...readFileSync(listing, 'utf8').matchAll(/^Bytecode length: (\d+)/gm)].map(([, n]) => Number(n));
    expect(Math.max(...lengths)).toBeGreaterThan(10_000);
    expect(Math.max(...lengths)).toBeLessThan(60 * 1024);
  } finally {
    closeSync(output);
    rmSync(folder, { recursive: true });
  }
});

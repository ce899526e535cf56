import fc from 'fast-check';
import { configure } from 'tamis';
import { compileReader } from '../src/compile/reader';
import { compileValidOnly } from '../src/compile/valid-only';
import { compileWriter } from '../src/compile/writer';
import { followLazy } from '../src/model/lazy';
import { suiteMode } from '../../../test/support/engine-mode';
import { CONTEXT, CURRENT, GERMAN, SEED, portrait, schemaWithInputs } from '../../../test/support/random-schemas';
import { withEngine } from '../../../test/support/results';

const options = { ...SEED, numRuns: Number(process.env.TAMIS_RUNS ?? 1000) };

test('walker and compiled code give the same values, issues and calls to user code', () => {
  const calls = fc.constantFrom(
    undefined,
    undefined,
    { strict: true },
    { current: CURRENT },
    { limits: { depth: 2 } },
    { limits: { items: 1 } },
    { limits: { issues: 1 } },
    { limits: { digits: 4 } },
    { locale: GERMAN },
    { locale: GERMAN, localized: false },
  );
  let valid = 0;
  fc.assert(
    fc.property(schemaWithInputs('wild'), calls, ({ build, inputs }, call) => {
      const run = () => {
        const log = [];
        const node = build(log).bind(CONTEXT);
        // An issue takes a shorter way once it has been worded.
        return [[...inputs, ...inputs].map((input) => portrait(node.tryDeserialize(input, call))), log];
      };
      const walked = withEngine(false, run);
      expect(withEngine('eager', run)).toEqual(walked);
      valid += walked[0].filter((result) => result[1][1]).length;
    }),
    options,
  );
  expect(valid).toBeGreaterThan(500);
});

test('walker and compiled code write the same data, or refuse alike', () => {
  let written = 0;
  fc.assert(
    fc.property(schemaWithInputs('wild'), ({ build, inputs }) => {
      const run = () => {
        const node = build([]).bind(CONTEXT);
        const values = inputs.flatMap((input) => [input, node.tryDeserialize(input).value]);
        return values.map((value) => {
          try {
            return { data: portrait(node.serialize(value)) };
          } catch (error) {
            return String(error);
          }
        });
      };
      const walked = withEngine(false, run);
      expect(withEngine('eager', run)).toEqual(walked);
      written += walked.filter((outcome) => outcome.data).length;
    }),
    options,
  );
  expect(written).toBeGreaterThan(500);
});

test('the compiler can generate code for every random schema', () => {
  let compiled = 0;
  fc.assert(
    fc.property(schemaWithInputs('wild'), ({ build }) => {
      // Called directly, since in a call the walker would step in for a generator that throws.
      const node = followLazy(build([]));
      compiled += Number(compileReader(node) !== undefined);
      compileValidOnly(node);
      if (node.shape === 'object') compileWriter(node);
    }),
    { ...options, numRuns: 400 },
  );
  expect(compiled).toBeGreaterThan(250);
});

test('an async call gives what a sync one does', async () => {
  await fc.assert(
    fc.asyncProperty(schemaWithInputs('wild'), async ({ build, inputs: [input] }) => {
      const node = build([]).bind(CONTEXT);
      expect(portrait(await node.tryDeserializeAsync(input))).toEqual(portrait(node.tryDeserialize(input)));
    }),
    { ...options, numRuns: 200 },
  );
});

test('with promises from all user code, walker and compiled code agree, and end as a sync call does', async () => {
  const calls = fc.constantFrom(undefined, { strict: true }, { concurrency: 1 }, { current: CURRENT });
  await fc
    .assert(
      fc.asyncProperty(schemaWithInputs('wild'), calls, async ({ build, inputs }, call) => {
        const run = async (compile) => {
          const log = Object.assign([], { awaits: true });
          const node = build(log).bind(CONTEXT);
          const results = [];
          configure({ compile });
          for (const input of inputs) results.push(portrait(await node.tryDeserializeAsync(input, call)));
          return [results, log];
        };
        const walked = await run(false);
        expect(await run('eager')).toEqual(walked);
        const node = build([]).bind(CONTEXT);
        expect(walked[0]).toEqual(inputs.map((input) => portrait(node.tryDeserialize(input, call))));
      }),
      options,
    )
    .finally(() => configure({ compile: suiteMode }));
});

test('any JSON value gives a result or issues, and is never changed', () => {
  fc.assert(
    fc.property(schemaWithInputs('wild'), fc.jsonValue(), ({ build, inputs }, other) => {
      const node = build([]).bind(CONTEXT);
      for (const input of [other, ...inputs]) {
        const before = portrait(input);
        const result = node.tryDeserialize(input);
        expect(result.ok || result.issues.length > 0).toBe(true);
        expect(portrait(input)).toEqual(before);
      }
    }),
    options,
  );
});

test.each([
  ['serialize', 'plain', (node, value) => node.serialize(value)],
  ['flatten', 'flat', (node, value) => node.unflatten(node.flatten(value))],
  [
    'flatten with underscores',
    'flat',
    (node, value) => node.unflatten(node.flatten(value, { separator: '_' }), { separator: '_' }),
  ],
  ['flatten without text', 'flat', (node, value) => node.unflatten(node.flatten(value, { text: false }))],
] as const)('a value comes back from %s', (_, flavour, outAndIn) => {
  let tried = 0;
  fc.assert(
    fc.property(schemaWithInputs(flavour), ({ build, inputs }) => {
      const node = build([]);
      for (const { ok, value } of inputs.map((input) => node.tryDeserialize(input))) {
        if (!ok) continue;
        tried++;
        expect(portrait(node.deserialize(outAndIn(node, value)))).toEqual(portrait(value));
      }
    }),
    { ...options, numRuns: 400 },
  );
  expect(tried).toBeGreaterThan(500);
});

test('what was read is valid as it is held, and validate never changes or fails on any value', () => {
  let tried = 0;
  fc.assert(
    fc.property(schemaWithInputs('plain'), ({ build, inputs }) => {
      const node = build([]);
      for (const input of inputs) {
        const { ok, value } = node.tryDeserialize(input);
        const before = portrait([input, value]);
        const verdict = node.validate(input);
        expect(verdict.ok || verdict.issues.length > 0).toBe(true);
        if (ok) expect(node.validate(value)).toEqual({ ok, value, warnings: [] });
        expect(portrait([input, value])).toEqual(before);
        tried += Number(ok);
      }
    }),
    { ...options, numRuns: 400 },
  );
  expect(tried).toBeGreaterThan(500);
});

test('the order of distinct flat keys does not matter', () => {
  fc.assert(
    fc.property(schemaWithInputs('flat'), fc.infiniteStream(fc.nat()), ({ build, inputs }, ranks) => {
      const node = build([]);
      for (const { ok, value } of inputs.map((input) => node.tryDeserialize(input))) {
        if (!ok) continue;
        const pairs = Object.entries(node.flatten(value));
        const shuffled = pairs.map((pair) => ({ pair, rank: ranks.next().value })).sort((a, b) => a.rank - b.rank);
        expect(node.unflatten(shuffled.map(({ pair }) => pair))).toEqual(node.unflatten(pairs));
      }
    }),
    { ...options, numRuns: 300 },
  );
});

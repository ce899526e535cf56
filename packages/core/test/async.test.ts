import { Invalid, SchemaError, SkipAll, rule, t, v } from 'tamis';
import { found, tick, withEngine } from '../../../test/support/results';

const after = (milliseconds, verdict) => async () => (await tick(milliseconds), verdict);

test.each([false, 'eager'] as const)('issues keep schema order, however late they come (compile: %s)', async (mode) => {
  const node = t.object({
    slow: t.string().check(after(20, false)),
    sync: t.integer(),
    list: t.array(t.string().check(after(5, 'No'))),
    kind: t.union([t.object({ k: t.literal('a').check(after(1, false)) })], { by: 'k' }),
  });
  const result = await withEngine(mode, () =>
    node.tryDeserializeAsync({ slow: 'a', list: ['a', 'b'], kind: { k: 'a' } }),
  );
  expect(found(result)).toEqual(['slow:custom', 'sync:required', 'list.0:custom', 'list.1:custom', 'kind.k:custom']);
});

test('every kind of user code may be async', async () => {
  const later = <T>(value: T) => Promise.resolve(value);
  const node = t
    .object({
      prepared: t.array(
        t.string({ preparers: [(text) => later(text === 'x' ? undefined : text.toUpperCase())] }).optional(),
      ),
      gone: t.string({ preparers: [() => later(null)] }).optional(),
      fallback: t.integer().optional(() => later(4)),
      custom: t.custom({ deserialize: (input) => later(input * 2) }),
      compound: t.compound({ a: t.integer() }, { compose: ({ a }) => later(a + 1), explode: (a) => ({ a }) }),
      skipped: t.object({ a: t.string() }, { descentValidators: [() => later(SkipAll)] }).optional(),
      union: t.union([t.string().check(() => later(false)), t.integer().check(() => later(true))]),
      keys: t.record(t.integer(), { key: t.string({ preparers: [(key) => later(`${key}!`)] }) }),
      combined: t.string().check(
        v.any(
          () => later(false),
          v.when(() => later(true), rule({ test: () => later(1) })),
        ),
        v.warn(() => later(false)),
      ),
    })
    .check(() => later(true));
  const result: any = await node.tryDeserializeAsync({
    prepared: ['a', 'x', 'b'],
    gone: 'x',
    custom: 2,
    compound: { a: 1 },
    skipped: {},
    union: '7',
    keys: { a: 1 },
    combined: 'c',
  });
  expect(Object.entries(result.value)).toEqual(
    Object.entries({
      prepared: ['A', 'B'],
      fallback: 4,
      custom: 4,
      compound: 2,
      union: 7,
      keys: { 'a!': 1 },
      combined: 'c',
    }),
  );
  expect(found({ issues: result.warnings })).toEqual(['combined:custom']);
});

test.each([
  [undefined, 16],
  [1, 1],
  [3, 3],
])('with concurrency %p, %p run side by side', async (concurrency, expected) => {
  let open = 0;
  let most = 0;
  const probe = async () => {
    most = Math.max(most, ++open);
    await tick();
    open--;
  };
  const node = t.array(
    t.integer().check(
      probe,
      () => true,
      async (value, check) => (await tick(), v.all(probe)(value, check)),
    ),
  );
  expect(await node.deserializeAsync(Array(40).fill(1), { concurrency })).toHaveLength(40);
  expect(most).toBe(expected);
});

test.each([false, 'eager'] as const)(
  'a long list waits in batches, and keeps its order (compile: %s)',
  async (mode) => {
    const node = t.array(t.object({ n: t.integer().check(async (n) => n % 1000 !== 999) }));
    const input = Array.from({ length: 3000 }, (_, n) => ({ n }));
    const [bad, good] = await Promise.all(
      withEngine(mode, () =>
        [input, input.map(({ n }) => ({ n: n * 2 }))].map((list) => node.tryDeserializeAsync(list)),
      ),
    );
    expect([found(bad), (good as any).value.at(-1)]).toEqual([
      ['999.n:custom', '1999.n:custom', '2999.n:custom'],
      { n: 5998 },
    ]);
  },
);

test('a later sibling sees an earlier one that is still being validated', async () => {
  const node = t.object({
    a: t.integer().check(after(5, true)),
    b: t.integer().check((b, check) => b === check.parent.a),
  });
  expect(await node.deserializeAsync({ a: '1', b: 1 })).toEqual({ a: 1, b: 1 });
});

test('what returns no promise stays synchronous', () => {
  const ran = jest.fn();
  void t
    .object({ a: t.string().check(ran), b: t.string().check(after(0, true)), c: t.string().check(ran) })
    .tryDeserializeAsync({ a: 'a', b: 'b', c: 'c' });
  expect(ran).toHaveBeenCalledTimes(2);
  expect(t.string().check(ran)['~standard'].validate('a')).toEqual({ value: 'a' });
});

test('one rejection ends the call, starts nothing more, and leaves none unhandled', async () => {
  const unhandled = jest.fn();
  process.on('unhandledRejection', unhandled);
  const failing = jest.fn(async (n) => {
    await tick(n);
    throw new Error(`failed ${n}`);
  });
  await expect(t.array(t.integer().check(failing)).deserializeAsync([1, 5, 9, 9], { concurrency: 2 })).rejects.toThrow(
    'failed 1',
  );
  const thrower = (n) => {
    if (n === 0) throw new Error('at once');
    return n === 1 ? tick() : failing(n);
  };
  for (const concurrency of [1, 2])
    await expect(
      t.array(t.integer().check(thrower as any)).deserializeAsync([concurrency, 0], { concurrency }),
    ).rejects.toThrow('at once');
  expect(() => t.integer().check(failing).deserialize(1)).toThrow(/promise in a synchronous call/);
  await tick(30);
  process.off('unhandledRejection', unhandled);
  expect([failing.mock.calls.map(([n]) => n), unhandled.mock.calls]).toEqual([[1, 5, 2, 1], []]);
});

test('a rejected Invalid is adopted, and limits hold', async () => {
  const nested = t.object({
    a: t.string().check((text) =>
      t
        .integer()
        .deserializeAsync(text)
        .then(() => true),
    ),
  });
  await expect(nested.deserializeAsync({ a: 'x' })).rejects.toThrow(Invalid);
  const flood = await t
    .array(t.integer().check(after(0, false)))
    .tryDeserializeAsync(Array(50).fill(1), { limits: { issues: 2 } });
  expect(found(flood)).toEqual(['0:custom', '1:custom', '2:limit_exceeded']);
  await expect(t.string().tryDeserializeAsync('a', { concurrency: 0, limits: {} })).rejects.toThrow(SchemaError);
});

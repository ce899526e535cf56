import { deferred, t, v } from 'tamis';
import { withEngine } from '../../../test/support/results';

/* Compiled code remembers what earlier binds gave. No bind may see anything of another. */

describe.each([false, 'eager'] as const)('with compile: %s', (mode) => {
  const read = (node, context, input) =>
    withEngine(mode, () => {
      const result = node.bind(context).tryDeserialize(input);
      return result.ok ? result.value : result.issues.map(({ path, code }) => `${path.join('.')}:${code}`);
    });

  test('a deferred name, flag and bound hold for their own bind, however many others there were', () => {
    const field = t
      .integer({ name: deferred((c) => c.name), readOnly: deferred((c) => c.locked) })
      .check(v.range({ max: deferred((c) => c.max) }));
    const node = t.object({ count: field });
    for (let round = 0; round < 3; round++) {
      for (let max = 0; max < 300; max++) {
        const name = max % 2 ? 'odd' : 'even';
        const input = { odd: max, even: max + 1, count: 0 };
        expect(read(node, { name, max, locked: false }, input)).toEqual(max % 2 ? { count: max } : ['even:too_big']);
        expect(read(node, { name, max, locked: true }, input)).toEqual({});
      }
    }
  });

  test("a type's deferred argument holds for its own bind", () => {
    const node = t.array(t.dateTime({ zone: deferred((c) => c.zone) }));
    const hours = ['Europe/Paris', 'Asia/Tokyo', 'Europe/Paris', null].map((zone) =>
      read(node, { zone }, ['2026-01-15T12:00'])[0].getUTCHours(),
    );
    expect(hours).toEqual([11, 3, 11, 12]);
  });

  test('a Set of choices beside a deferred flag is read at each bind', () => {
    const choices = new Set(['a']);
    const node = t.array(t.enum(choices as any, { ignoreCase: deferred(() => true) }));
    const before = [read(node, {}, ['a']), read(node, {}, ['a'])];
    choices.delete('a');
    expect([...before, read(node, {}, ['a'])]).toEqual([['a'], ['a'], ['0:not_one_of']]);
  });

  test('a deferred function is given a whole check whenever it needs one', () => {
    const seen = [];
    const rules = [() => true, (_, check) => void seen.push(check.node.name), (_, { context }) => context.passes];
    const node = t.object({ a: t.integer().check(deferred((c) => rules[c.rule])) });
    const results = [0, 1, 2, 1].map((rule) => read(node, { rule, passes: false }, { a: 1 }));
    expect([results, seen]).toEqual([
      [{ a: 1 }, { a: 1 }, ['a:custom'], { a: 1 }],
      ['a', 'a'],
    ]);
  });

  test('an item that afterBind edits alike at each bind keeps the deferred values of its own', () => {
    const calls = [];
    const max = deferred((c, node) => (calls.push(node.name), c.max));
    const item = t.object(
      { count: t.integer().check(v.range({ max })), secret: t.string() },
      { afterBind: (node, c) => (c.admin ? undefined : node.without('secret')) },
    );
    const input = [{ count: 5, secret: 's' }];
    const contexts = [{ max: 9 }, { max: 1 }, { max: 9, admin: true }, { max: 9 }, { max: 1, admin: true }];
    const node = t.array(item);
    expect(contexts.map((context) => read(node, context, input))).toEqual([
      [{ count: 5 }],
      ['0.count:too_big'],
      input,
      [{ count: 5 }],
      ['0.count:too_big'],
    ]);
    expect(calls).toHaveLength(contexts.length);
  });

  test('a deferred value that afterBind adds is resolved once for each bind', () => {
    const calls = [];
    const rule = v.range({ max: deferred((c) => (calls.push(c.max), c.max)) });
    const node = t.array(t.integer({ afterBind: (item: any) => item.check(rule) }));
    expect([9, 1, 9].map((max) => read(node, { max }, [5]))).toEqual([[5], ['0:too_big'], [5]]);
    expect(calls).toEqual([9, 1, 9]);
  });
});

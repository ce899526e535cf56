import { SchemaError, t, v } from 'tamis';
import { messageOf, withEngine } from '../../../test/support/results';

/* A usual message is worded once and then recalled. Each issue must still be its own. */

describe.each([false, 'eager'] as const)('with compile: %s', (mode) => {
  const issues = (node, input) => withEngine(mode, () => node.tryDeserialize(input).issues);
  const messages = (node, inputs) => withEngine(mode, () => inputs.map((input) => messageOf(node, input)));

  test.each([
    ['a missing value', () => t.string(), undefined],
    ['a wrong type', () => t.string(), {}],
    ['a wrong choice', () => t.enum(['a']), 'b'],
    ['a rule with no params', () => t.string().check(v.email()), 'b'],
    ['a rule with params', () => t.integer().check(v.range({ min: 1 })), 0],
  ])('%s has the label and path of its own field, and params of its own', (_, build, input) => {
    const field = build();
    const node = t.object({ first: field, second: field, third: field.with({ title: 'Last' }) });
    const read = () => issues(node, { first: input, second: input, third: input });
    const earlier = read();
    const expected = JSON.stringify(earlier);
    expect(earlier.map(({ path, params }) => [path, params.label])).toEqual([
      [['first'], 'First'],
      [['second'], 'Second'],
      [['third'], 'Last'],
    ]);
    for (const { params } of [...earlier, ...read()]) Object.assign(params, { label: 'changed', min: 9, added: true });
    expect(JSON.stringify(read())).toBe(expected);
  });

  test('a root with no title has an empty label', () => {
    expect(issues(t.string(), undefined)[0].params).toEqual({ label: '' });
  });

  test.each([
    ['a template', '{{value}} is too big'],
    ['a function', (check) => `${check.value} is too big`],
  ])('a message that is %s is worded for each value', (_, message) => {
    const node = t.integer().check(v.range({ max: 1 }, { message }));
    expect(messages(node, [2, 3, 2])).toEqual(['2 is too big', '3 is too big', '2 is too big']);
  });

  test("one node's own messages do not reach another that has the same rule", () => {
    const plain = t.integer().check(v.range({ max: 1 }));
    const own = plain.with({ messages: { too_big: 'Own' } });
    const [first, usual, second, again] = [own, plain, own, plain].flatMap((node) => messages(node, [2]));
    expect([first, second, again]).toEqual(['Own', 'Own', usual]);
    expect(usual).toContain('1');
  });

  test('a rule that fails in two ways says which, each time', () => {
    const node = t.integer().check(v.range({ min: 1, max: 5 }));
    expect([0, 6, 6, 0].map((n) => issues(node, n)[0].code)).toEqual(['too_small', 'too_big', 'too_big', 'too_small']);
  });

  test('a Date that moves is read afresh, also beside a bound that cannot', () => {
    const max = new Date('2020-01-01');
    const node = t.dateTime().check(v.range({ min: '2000-01-01', max }));
    const bound = () => issues(node, '2030-01-01T00:00:00Z')[0].params.max.slice(0, 4);
    expect([bound(), (max.setUTCFullYear(2025), bound())]).toEqual(['2020', '2025']);
  });

  test('the title of another field is plain text in the params', () => {
    const node = t.object({ password: t.string(), again: t.string() }).check(v.equal('password', 'again'));
    expect(issues(node, { password: 'a', again: 'b' })[0].params).toEqual({ label: 'Again', other: 'Password' });
  });

  test('a message function that gives nothing is a slip', () => {
    const node = t.string().check(v.email({ message: () => undefined as any }));
    expect(() => issues(node, 'a')).toThrow(SchemaError);
  });
});

import { deferred, t, v } from 'tamis';
import { issuesOf, withEngine } from '../../../test/support/results';

const fieldOf = (build) => t.object({ a: deferred(build) as any });

test('a choice that was taken out of its Set is refused at the next bind', () => {
  const node = fieldOf((choices) => t.enum(choices));
  const context = new Set(['a', 'b']);
  const issues = () => withEngine('eager', () => issuesOf(node, { a: 'b' }, { context }));
  expect([issues(), (context.delete('b'), issues())]).toEqual([[], ['a:not_one_of']]);
});

test('a pattern with a test of its own is not taken for a plain one', () => {
  class Never extends RegExp {}
  const never = Object.setPrototypeOf(/b/, Object.assign(Never.prototype, { test: () => false }));
  const node = fieldOf((pattern) => t.string().check(v.regex(pattern)));
  const issues = (context) => withEngine('eager', () => issuesOf(node, { a: 'b' }, { context }));
  expect([issues(/b/), issues(never)]).toEqual([[], ['a:pattern']]);
});

test('a deferred value that may be undefined as a title may not as a bound', () => {
  const max = deferred((c) => c.max);
  const node = t.object({ s: t.integer({ title: max }), a: deferred(() => t.integer().check(v.range({ max }))) });
  expect(() => node.bind({})).toThrow(/gave undefined/);
});

import { deferred, t, v } from 'tamis';
import { messageOf, withEngine } from '../../../test/support/results';

const staff = { name: 'a', salary: 1 };
const withSalary = (node, c) => (c.admin ? node.add('salary', t.integer()) : undefined);
const hooked = t.object({ name: t.string() }, { afterBind: withSalary });
const chosen: any = deferred((c) => withSalary(t.object({ name: t.string() }), c) ?? t.object({ name: t.string() }));

describe.each([
  ['afterBind', hooked],
  ['a deferred field', chosen],
])('a child that %s replaced', (_, inner) => {
  test.each([
    ['get', t.object({ inner }), (node) => node.get('inner')],
    ['children', t.object({ gone: deferred(() => undefined), inner }), (node) => node.children[0]],
    ['rest', t.record(inner), (node) => node.rest],
    ['variantFor', t.union([t.string(), inner]), (node) => node.variantFor(staff)],
    ['an edit', t.object({ inner }), (node) => node.get('inner').nullable()],
  ])('starts from the original when it is bound again, through %s', (_, parent: any, childOf) => {
    const child = childOf(parent.bind({ admin: true }));
    expect([child.serialize(staff), child.bind({}).serialize(staff)]).toEqual([staff, { name: 'a' }]);
    expect(t.array(child).bind({}).serialize([staff])).toEqual([{ name: 'a' }]);
  });
});

test('a deferred field that was moved to another object can still be left out', () => {
  const salary = t.object({ salary: deferred((c) => (c.admin ? t.integer() : undefined)) }).bind({ admin: true });
  const moved = t.object({ name: t.string(), salary: salary.get('salary') });
  expect([moved.serialize(staff), moved.bind({}).serialize(staff)]).toEqual([staff, { name: 'a' }]);
});

describe.each([false, 'eager'] as const)('with compile: %s', (mode) => {
  test.each([
    ['a Set', new Set(['a']), (list) => v.oneOf(list), (list) => list.add('b')],
    ['a deferred list', ['a'], (list) => v.oneOf(deferred(() => list)), (list) => list.push('b')],
    ['a list given to with()', ['a'], (values) => v.oneOf([]).with({ params: { values } }), (list) => list.push('b')],
  ])('a rule and its message agree when %s changes', (_, list, make, grow) => {
    const node = t.object({ a: t.string().check(make(list)) }).bind({});
    withEngine(mode, () => {
      expect([messageOf(node, { a: 'x' }), messageOf(node, { a: 'x' })]).toEqual(['Choose a', 'Choose a']);
      grow(list);
      expect([node.tryDeserialize({ a: 'b' }).ok, messageOf(node, { a: 'x' })]).toEqual([true, 'Choose a or b']);
    });
  });

  test('a rule and its message agree when its Date moves', () => {
    const max = new Date('2020-01-01');
    const node = t.object({ at: t.dateTime().check(v.range({ max })) });
    const message = () => withEngine(mode, () => messageOf(node, { at: '2030-01-01T00:00:00Z' }));
    expect(message()).toContain('2020');
    max.setUTCFullYear(2025);
    expect(message()).toContain('2025');
  });
});

import { Field, t } from 'tamis';
import { Form } from 'tamis/forms';
import { renderForm } from 'tamis/html';
import { browserPost } from './browser-post';

const Line = t.object({ sku: t.string(), note: t.string().optional() });
const Order = t.object({ lines: t.array(Line) });
const stored = () => ({ lines: ['a', 'b', 'c'].map((sku, index) => ({ id: index + 1, sku })) });
const [a, b, c] = stored().lines;
const next = (form, current, typed = {}, ...more): any =>
  Form.fromFlat(form.node, [...browserPost(renderForm(form), typed), ...more], { current });
const saved = (schema, current, typed) => next(Form.fromValue(schema, current), current, typed).assignTo(current);

test('an edited instance is the stored one, with its private state', () => {
  class Entity {
    #id = 7;
    sku = 'a';
    note? = 'old';
    get id() {
      return this.#id;
    }
  }
  const [first, row] = [new Entity(), new Entity()];
  const typed = { 'first.sku': 'b', 'lines.0.note': '' };
  const order = saved(Order.add('first', Line), { first, lines: [row] }, typed);
  expect(order.first).toBe(first);
  expect(order.lines[0]).toBe(row);
  expect([first.id, first.sku, row.note]).toEqual([7, 'b', undefined]);
});

test('plain data is copied, so that what shares it does not change', () => {
  const shared = Object.freeze({ id: 1, sku: 'a', note: 'old' });
  expect(saved(t.object({ x: Line, y: Line }), { x: shared, y: shared }, { 'x.note': '' })).toStrictEqual({
    x: { id: 1, sku: 'a' },
    y: { id: 1, sku: 'a', note: 'old' },
  });
});

test("a class's initialisers replace nothing that is stored, and a preparer's work does", () => {
  class Row {
    id = 0;
    size?: number;
    @Field(t.string()) sku!: string;
  }
  const measure = (row) => Object.assign(row, { size: row.sku.length });
  const schema = t.object({ x: Row });
  const prepared = t.object({ x: schema.get('x').with({ preparers: [measure] }) });
  const edit = (node) => saved(node, { x: { id: 4, size: 1, sku: 'a' } }, { 'x.sku': 'abc' }).x;
  expect([edit(schema), edit(prepared)]).toEqual([
    { id: 4, size: 1, sku: 'abc' },
    { id: 4, size: 3, sku: 'abc' },
  ]);
});

test('another variant is another object', () => {
  const variant = (by) => t.object({ by: t.literal(by), sku: t.string() });
  const schema = t.object({ x: t.union([variant('a'), variant('b')], { by: 'by' }) });
  expect(saved(schema, { x: { id: 1, by: 'a', sku: 's' } }, { 'x.by': 'b' }).x).toEqual({ by: 'b', sku: 's' });
});

describe('a row', () => {
  const shown = () => Form.fromValue(Order, stored());
  const without = (row: string) => next(shown(), stored(), {}, ['tamis:remove', row]);

  test('keeps its own id when one goes and another comes', () => {
    const added = next(without('lines.0'), stored(), {}, ['tamis:add', 'lines']);
    const form = next(added, stored(), { 'lines.0.sku': 'B', 'lines.2.sku': 'c' });
    expect(form.assignTo(stored()).lines).toEqual([{ ...b, sku: 'B' }, c, { sku: 'c' }]);
  });

  test('keeps it when a program moves it, and has none when the program sets the list', () => {
    const [moved, replaced] = [shown(), shown()];
    moved.get('lines').move(2, 0);
    replaced.get('lines').set([{ sku: 'x' }, { sku: 'y' }, { sku: 'z' }]);
    expect([moved, replaced].map((form) => next(form, stored()).assignTo(stored()).lines)).toEqual([
      [c, a, b],
      [{ sku: 'x' }, { sku: 'y' }, { sku: 'z' }],
    ]);
  });

  test('takes no id from its place alone, even on the next page', () => {
    const form = Form.fromFlat(Order, 'lines.0.sku=a&lines.1.sku=c&lines.2.sku=new', { current: stored() });
    for (const each of [form, next(form, stored())])
      expect(each.assignTo(stored()).lines).toEqual([a, { sku: 'c' }, { sku: 'new' }]);
  });

  test("takes no other row's id when its page is posted twice", () => {
    const page = without('lines.0');
    const once = next(page, stored()).assignTo(stored());
    expect(next(page, once).assignTo(once).lines).toEqual([{ sku: 'b' }, { sku: 'c' }]);
  });

  test('that a script copied, mark and all, is new', () => {
    const form = next(shown(), stored(), {}, ['lines.3.sku', 'copy'], ['tamis:row', 'lines.3 0 3']);
    expect(form.assignTo(stored()).lines).toEqual([a, b, c, { sku: 'copy' }]);
  });
});

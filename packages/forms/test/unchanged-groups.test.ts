import { t } from 'tamis';
import { Form } from 'tamis/forms';
import { renderForm } from 'tamis/html';
import { browserPost } from './browser-post';

const Order = t.object({
  address: t.object({ city: t.string(), floor: t.integer().optional() }),
  lines: t.array(t.object({ sku: t.string(), price: t.decimal(), sent: t.dateTime() })),
  tags: t.array(t.enum(['a', 'b', 'c']), { widget: 'checkboxes' }),
  steps: t.array(t.enum(['a', 'b']), { widget: 'rows' }),
});
const line = (id: number) => ({ id, sku: `S${id}`, price: t.decimal().deserialize('1.50'), sent: new Date(0) });
const stored = () => ({
  address: { id: 1, city: 'Oslo', floor: 2 },
  lines: [line(2), line(3)],
  tags: ['c', 'a'],
  steps: ['b', 'a'],
});

function edited(typed: Record<string, string>, current: any = stored(), target = current) {
  const form = Form.fromFlat(Order, browserPost(renderForm(Form.fromValue(Order, current)), typed), { current });
  expect(form.validate()).toBe(true);
  return form.assignTo(target);
}

test('an untouched page keeps undeclared properties, and the order of ticked boxes', () => {
  expect(edited({})).toEqual(stored());
});

test('editing one row leaves the others as they are stored', () => {
  const current = stored();
  const [, second] = current.lines;
  const { lines } = edited({ 'lines.0.price': '2.75' }, current);
  expect(String(lines[0].price)).toBe('2.75');
  expect(lines[1]).toBe(second);
});

test('an emptied field and a new order of rows are changes', () => {
  const { address, steps } = edited({ 'address.floor': '', 'steps.0': 'a', 'steps.1': 'b' });
  expect([address.floor, steps]).toEqual([undefined, ['a', 'b']]);
});

test('a new object shares no group with the stored one', () => {
  expect(edited({}, stored(), {}).address).toEqual({ city: 'Oslo', floor: 2 });
});

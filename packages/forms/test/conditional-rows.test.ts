import { t } from 'tamis';
import { Form, rowButton } from 'tamis/forms';
import { renderForm } from 'tamis/html';
import { browserPost } from './browser-post';

const Buyer = t.object({
  name: t.string(),
  isCompany: t.boolean(),
  staff: t.integer({ onlyIf: (buyer: { isCompany: boolean }) => buyer.isCompany }),
});
const Order = t.object({ payer: Buyer, buyers: t.array(Buyer) });
const buyer = (name: string, staff: number) => ({ name, isCompany: false, staff });
const stored = () => ({ payer: buyer('Al', 1), buyers: [buyer('Bo', 2), buyer('Cy', 3)] });

test('a switched-off field keeps its stored value in a group and in a row', () => {
  const current = stored();
  const typed = { 'payer.name': 'Ann', 'buyers.0.name': 'Bob', 'buyers.0.staff': '9' };
  const form = Form.fromFlat(Order, browserPost(renderForm(Form.fromValue(Order, current)), typed), { current });
  expect(form.assignTo(current)).toEqual({ payer: buyer('Ann', 1), buyers: [buyer('Bob', 2), buyer('Cy', 3)] });
});

test('it stays with its own row when rows come and go', () => {
  const current = stored();
  const shown = Form.fromValue(Order, current);
  const { name, value } = rowButton('remove', shown.get('buyers.0'));
  const next = Form.fromFlat(Order, [...browserPost(renderForm(shown)), [name, value]], { current });
  next.get('buyers').push({ name: 'Di' });

  const form = Form.fromFlat(Order, browserPost(renderForm(next)), { current });
  expect(form.assignTo(current).buyers).toEqual([buyer('Cy', 3), { name: 'Di', isCompany: false }]);
});

import { t, v } from 'tamis';
import { Form } from 'tamis/forms';
import { renderForm } from 'tamis/html';
import { browserPost } from './browser-post';

/** What is stored after an edit, in which a control that is typed as undefined sends nothing. */
function saved(schema, current, typed = {}) {
  const pairs = browserPost(renderForm(Form.fromValue(schema, current)), typed);
  const form = Form.fromFlat(
    schema,
    pairs.filter(([, text]) => text !== undefined),
    { current },
  );
  expect(form.validate()).toBe(true);
  return form.assignTo(current);
}
const five = t.integer({ initial: 5 });

test.each([
  [five.optional(), undefined, '6', 6],
  [five.optional(), 4, '5', 5],
  [five, undefined, '5', 5],
  [t.string({ missing: 'fallback' }), 'old', '', 'fallback'],
  [t.boolean({ initial: true }).optional(), undefined, undefined, false],
  [t.boolean({ widget: 'radio' }).optional(), false, '', undefined],
  [t.boolean().nullable(), false, '', null],
])('edit %# is a change', (x, held, text, value) => {
  expect(saved(t.object({ x }), { x: held }, { x: text }).x).toBe(value);
});

test('a new row or variant is saved with its initial values and fallbacks', () => {
  const fields = { n: five.optional(), word: t.string({ missing: 'fallback' }) };
  const x = t.union([t.object({ by: t.literal('a') }), t.object({ by: t.literal('b'), ...fields })], { by: 'by' });
  const current = { x: { by: 'a' as const }, rows: [] };
  const form = Form.fromFlat(t.object({ x, rows: t.array(t.object(fields)) }), 'x.by=b&x.n=5&rows.0.n=5', { current });
  const filled = { n: 5, word: 'fallback' };
  expect(form.assignTo(current)).toEqual({ x: { by: 'b', ...filled }, rows: [filled] });
});

test('an initial value is saved once an edit has made its field necessary', () => {
  const word = t.string().optional();
  const needed = t.object({ word, n: five.with({ requiredIf: (group: any) => !group.word }) });
  for (const schema of [needed, t.object({ word, n: five.optional() }).check(v.atLeastOne('word', 'n'))])
    expect([saved(schema, { word: 'a' }), saved(schema, { word: 'a' }, { word: '' })]).toEqual([
      { word: 'a' },
      { n: 5 },
    ]);
});

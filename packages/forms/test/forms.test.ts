import fc from 'fast-check';
import { Field, Optional, Schema, SchemaError, SkipAll, Validator, deferred, p, partial, t, v } from 'tamis';
import { Form, rowButton } from 'tamis/forms';
import { createLocale } from 'tamis/i18n';
import { CONTEXT, SEED, portrait, schemaWithInputs } from '../../../test/support/random-schemas';
import { found, tick } from '../../../test/support/results';

class Line {
  @Field(t.string({ preparers: [p.uppercase()] }), { name: 'SKU' }) sku!: string;
  @Field(t.integer({ initial: 1 })) count!: number;
}
class Order extends Schema<{ most: number }> {
  @Field(t.array(Line)) @Validator(v.length({ max: deferred((c) => c.most) })) lines!: Line[];
  @Field(t.string()) @Optional() @Validator(v.warn(v.length({ max: 2 }))) note?: string;
  @Field(t.object({ city: t.string(), office: t.boolean() })) @Optional() ship?: object;
  @Validator({ fields: ['note'] })
  polite(check) {
    return this.note !== 'no' || check.error('Be polite', { at: 'note' });
  }
}
const order = Order.bind({ most: 2 });
const pet = t.union(
  [
    t.object({ kind: t.literal('cat'), lives: t.integer() }),
    t.union([t.object({ kind: t.literal('dog'), name: t.string() })], { by: 'kind' }),
  ],
  { by: 'kind' },
);

test('raw input, text and value stand side by side', () => {
  const form = Form.fromFlat(Order, 'lines.3.SKU=ab&lines.3.count=+007&lines.9.count=x&note=a&note=b', {
    context: { most: 2 },
  });
  const show = (path) => [form.get(path).raw, form.get(path).text, form.get(path).value];
  expect([show('lines.0.count'), show('lines.1.count'), show('lines.0.sku'), form.get('note').text]).toEqual([
    [' 007', '7', 7],
    ['x', 'x', undefined],
    ['ab', 'ab', 'ab'],
    'a',
  ]);
  expect([form.valid, form.validate(), form.get('lines.0.SKU').value]).toEqual([undefined, false, 'AB']);
  expect(found(form)).toEqual(['lines.1.SKU:required', 'lines.1.count:invalid_integer', 'note:repeated_value']);
  const count = form.get(['lines', 1, 'count']);
  expect([count.name, count.label, count.flatName, count.parent!.label, count.root]).toEqual([
    'count',
    'Count',
    'lines.1.count',
    'Lines 2',
    form,
  ]);
  expect([form.selfValid, form.get('lines').at(0)!.valid, form.get('ship').valid, form.get('ship.city').valid]).toEqual(
    [true, true, true, undefined],
  );
});

test('each run starts afresh, with rules, warnings and errors of your own', () => {
  const form = Form.fromFlat(order, 'note=no');
  expect([form.validate(), form.get('note').errors]).toEqual([false, ['Be polite']]);
  expect([form.get('note').set('long'), form.get('note').valid, form.validate(), form.get('note').warnings]).toEqual([
    true,
    undefined,
    true,
    ['Enter at most 2 characters'],
  ]);
  expect(form.value).toBeInstanceOf(Order);
  form.get('note').addError('Taken', 'taken');
  form.addWarning('Late');
  expect([form.valid, found(form), form.warnings, form.validate(), form.warnings]).toEqual([
    false,
    ['note:taken'],
    ['Late'],
    true,
    [],
  ]);
});

test('one element can be judged alone', () => {
  const form = Form.fromFlat(order, 'note=a&ship.office=on');
  expect([form.get('note').validate(), form.get('ship').valid, form.get('ship').validate(), found(form)]).toEqual([
    true,
    undefined,
    false,
    ['ship.city:required'],
  ]);
  const flooded = Form.fromFlat(order, 'a=1&b=2', { limits: { pairs: 1 } });
  expect([flooded.get('note').validate(), flooded.validate(), flooded.issues[0].code]).toEqual([
    false,
    false,
    'limit_exceeded',
  ]);
});

test('a descent validator leaves the children unjudged', () => {
  const form = Form.fromFlat(
    t.object(
      { bill: t.object({ city: t.string() }, { descentValidators: [() => SkipAll] }).optional() },
      { unknown: 'raise' },
    ),
    'bill.city=x&other=1',
  );
  expect([
    form.validate(),
    form.get('bill.city').valid,
    form.get('bill.city').text,
    form.get('bill.city').value,
    found(form),
  ]).toEqual([false, undefined, 'x', undefined, ['other:unknown_key']]);
});

test('set takes text or values, and tells whether they converted', () => {
  const registry = { now: Date };
  const form = Form.blank(
    t
      .object({
        order,
        at: t.dateTime({ zone: 'Asia/Tokyo' }),
        born: t.dateParts(),
        pair: t.tuple(Line),
        map: t.record(t.set(t.money())),
        ref: t.reference(registry),
        any: t.unknown(),
        pet,
      })
      .bind({ most: 1 }),
  );
  const value = {
    order: { lines: [{ sku: 'A', count: 2 }] },
    at: new Date(0),
    born: '1990-02-03',
    pair: { sku: 'B', count: 1 },
    map: { 'a.b': new Set([t.money().deserialize(1)]) },
    ref: Date,
    any: { a: ['x'] },
    pet: { kind: 'cat', lives: 9 },
  };
  expect([form.set(value), form.validate(), form.value]).toEqual([true, true, value]);
  expect(Object.fromEntries(form.flatten())).toMatchObject({
    at: '1970-01-01T09:00',
    'born.month': '2',
    'pair.0': 'B',
    'map[a.b].0': '1.00',
    ref: 'now',
    'any.a.0': 'x',
  });
  expect([
    form.get('at').set('soon'),
    form.get('at').set(''),
    form.get('born').set({ year: 2000, month: 2, day: 30 }),
    form.get('born').set('never'),
  ]).toEqual([false, true, false, false]);
  expect([form.get('pair.0').label, form.get('map').at(0)!.label]).toEqual(['Sku', 'a.b']);
});

test('an optional group comes and goes with its content', () => {
  const form = Form.blank(order);
  form.get('ship.city').set('Oslo');
  expect([form.validate(), form.value]).toEqual([true, { lines: [], ship: { city: 'Oslo', office: false } }]);
  form.get('ship').setFlat('ship.city=&note=ignored');
  form.get('ship.office').set(false);
  expect([form.validate(), form.value, form.isEmpty]).toEqual([true, { lines: [] }, true]);
  form.setFlat({ note: 'hi' });
  expect(form.value).toEqual({ lines: [], note: 'hi' });
});

test('initial values show only when asked for', () => {
  const form = Form.blank(Line);
  expect([
    form.get('count').text,
    Form.fromInitial(Line).get('count').text,
    (form.setInitial(), form.get('count').text),
  ]).toEqual(['', '1', '1']);
});

test('rows renumber as they are edited', () => {
  const form = Form.fromValue(order, { lines: [{ sku: 'a' }] }, { prefix: 'f', separator: '_' });
  const lines = form.get('lines');
  lines.push({ SKU: 'b' });
  lines.insert(0).get('sku').set('c');
  lines.move(0, 2);
  lines.remove(0);
  expect(form.find('lines.*.sku').map((sku) => [sku.flatName, sku.text])).toEqual([
    ['f_lines_0_SKU', 'b'],
    ['f_lines_1_SKU', 'c'],
  ]);
  expect([lines.length, [...lines][1], lines.get(1).get('count').text, form.find('lines.7.sku')]).toEqual([
    2,
    lines.at(-1),
    '1',
    [],
  ]);
  expect(() => lines.remove(2)).toThrow(RangeError);
  expect(() => form.push()).toThrow(/not a list/);
  expect(() => form.get('lines.5.sku')).toThrow(SchemaError);
});

test('a row button edits the list, and the form is only shown again', async () => {
  const posted = 'lines.0.SKU=&lines.1.SKU=b&';
  const page = Form.fromFlat(order, 'lines.0.SKU=a');
  const press = (action, element) =>
    Form.fromFlat(
      order.with({ unknown: 'raise' }),
      posted + new URLSearchParams([Object.values(rowButton(action, element))]),
    );
  const [added, removed] = [press('add', page.get('lines')), press('remove', page.get('lines.0'))];
  expect([
    added.action,
    added.get('lines').length,
    added.validate(),
    await added.validateAsync(),
    added.issues,
  ]).toEqual(['add', 3, false, false, []]);
  expect([removed.action, removed.find('lines.*.sku').map((sku) => sku.text)]).toEqual(['remove', ['b']]);
  const stray = press('remove', page.get('note'));
  expect([stray.action, stray.validate(), found(stray)]).toEqual([undefined, false, ['lines.0.count:required']]);
});

test('a union shows the fields of its present variant', () => {
  const form = Form.blank(t.object({ pet }));
  const names = () => form.get('pet').children.map((child) => child.name);
  expect([names(), form.get('pet.kind').node.choices, form.validate(), found(form)]).toEqual([
    ['kind'],
    ['cat', 'dog'],
    false,
    ['pet.kind:no_variant'],
  ]);
  form.get('pet.kind').set('dog');
  form.get('pet.name').set('Rex');
  expect([names(), form.validate(), form.value]).toEqual([
    ['kind', 'name'],
    true,
    { pet: { kind: 'dog', name: 'Rex' } },
  ]);
});

test('a recursive schema has a finite form', () => {
  const chain: any = t.object({ name: t.string(), next: t.lazy(() => chain).optional() });
  expect(
    Form.blank(chain)
      .flatten()
      .map(([name]) => name),
  ).toEqual(['name', 'next.name']);
});

test('groups that all hold one another are refused, not unfolded', () => {
  const groups: any[] = Array.from({ length: 12 }, () => t.lazy(() => t.object(Object.fromEntries(groups.entries()))));
  expect(() => Form.blank(groups[0]).flatten()).toThrow(/more than 10000 groups/);
  expect(groups[0].tryDeserialize(groups[0].unflatten('', { form: true })).ok).toBe(false);
});

test('async validation judges the input as it is at the end', async () => {
  const node = t.object({
    name: t.string().check(async (name) => (await tick(5), name !== 'taken')),
    n: t.custom({ deserialize: async (text) => Number(text) }),
  });
  const form = Form.fromFlat(node, 'name=free&n=1');
  expect([form.get('n').text, form.get('n').value, form.get('n').set('2')]).toEqual(['1', undefined, true]);
  expect(() => form.validate()).toThrow(/validateAsync/);
  const verdict = form.validateAsync();
  form.get('name').set('taken');
  expect([await verdict, found(form), form.get('n').value]).toEqual([false, ['name:custom'], 2]);
});

test('assignTo copies values, clears what was emptied, and spares a patch', () => {
  const stored = () => ({ note: 'old', ship: 'old', id: 1 });
  expect(Form.fromFlat(order, 'note=').assignTo(stored(), { omit: ['ship'], rename: { lines: 'rows' } })).toStrictEqual(
    { note: undefined, ship: 'old', id: 1, rows: [] },
  );
  expect(Form.fromFlat(partial(Order).bind({ most: 1 }), 'note=new').assignTo(stored())).toStrictEqual({
    ...stored(),
    note: 'new',
  });
  const invalid = Form.fromFlat(order, 'note=no');
  invalid.validate();
  expect(invalid.assignTo(stored(), { include: ['note'] })).toStrictEqual(stored());
  expect(Object.keys(Form.fromFlat(t.record(t.string()), '__proto__=x').assignTo({}))).toEqual(['__proto__']);
});

test("a node's locale is the default beneath it", () => {
  const form = Form.fromFlat(
    t.object({ day: t.date({ localized: true }) }, { locale: createLocale('de') }),
    'day=3.4.2026',
  );
  expect([form.get('day').label, form.get('day').text, form.value]).toEqual([
    'Tag',
    '03.04.2026',
    { day: '2026-04-03' },
  ]);
});

test("a form's verdict and value are those of deserialize", () => {
  fc.assert(
    fc.property(schemaWithInputs('wild'), ({ build, inputs }) => {
      const node = t.object({ root: build([]) }).bind(CONTEXT);
      for (const input of inputs) {
        const pairs = Object.entries(t.unknown().flatten({ root: input }));
        const expected: any = node.tryDeserialize(node.unflatten(pairs, { form: true }));
        const form = Form.fromFlat(node, pairs);
        expect([form.validate(), found(form).sort()]).toEqual([expected.ok, found(expected).sort()]);
        if (expected.ok) expect(portrait(form.value)).toEqual(portrait(expected.value));
      }
    }),
    { ...SEED, numRuns: 300 },
  );
});

test('an edit form posted back unchanged gives the value it was made from', () => {
  let tried = 0;
  fc.assert(
    fc.property(schemaWithInputs('flat'), (sample) => {
      // A file is never written back, and a browser cannot tell an absent list or box from an empty one.
      fc.pre(!/file|(optional|nullable)\((array|set|boolean|unknown|either)/.test(fc.stringify(sample)));
      const node = sample.build([]);
      for (const { ok, value } of sample.inputs.map((input) => node.tryDeserialize(input))) {
        if (!ok) continue;
        const posted = Form.fromFlat(node, Form.fromValue(node, value).flatten());
        expect([posted.validate(), portrait(posted.value)]).toEqual([true, portrait(value)]);
        tried++;
      }
    }),
    { ...SEED, numRuns: 300 },
  );
  expect(tried).toBeGreaterThan(400);
});

import { Field, Optional, partial, schemaOf, t } from 'tamis';
import { Form } from 'tamis/forms';

/** An instance that holds `data` behind getters and setters of a base class, as an ORM model does. */
function model(data: Record<string, unknown>): any {
  const stored = { ...data };
  class Base {}
  for (const key of Object.keys(data))
    Object.defineProperty(Base.prototype, key, { get: () => stored[key], set: (value) => (stored[key] = value) });
  return new (class extends Base {})();
}
const plain = (data: Record<string, unknown>): any => data;

class Account {
  @Field(t.string(), { name: 'full_name' }) accessor name: string = undefined!;
  @Field(t.string()) @Optional() accessor role: string | undefined = 'guest';
}

const person = t.object({ name: t.string({ name: 'full_name' }), age: t.integer().optional() });
const pet = t.union(
  [
    t.object({ kind: t.literal('cat'), lives: t.integer(), friends: t.array(t.object({ age: t.integer() })) }),
    t.object({ kind: t.literal('dog') }),
  ],
  { by: 'kind' },
);
const range = t.compound(
  { from: t.integer(), to: t.integer() },
  {
    compose: ({ from, to }) => ({ from, size: to - from }),
    explode: ({ from, size }) => ({ from, to: from + size }),
  },
);

test.each<[string, any, (make: typeof plain) => unknown]>([
  ['fields by property', person, (make) => make({ name: 'Ann', age: 3 })],
  ['fields by outside name', person, (make) => make({ full_name: 'Ann', age: '3' })],
  ['rows', t.array(person), (make) => [make({ name: 'Ann' }), make({ name: 'Bo' })]],
  ['the entries of a record', t.record(person), (make) => ({ a: make({ name: 'Ann' }) })],
  ['a variant', pet, (make) => make({ kind: 'cat', lives: 9, friends: [make({ age: 2 })] })],
  ['a variant that holds text', pet, (make) => make({ kind: 'cat', lives: '9', friends: [make({ age: '2' })] })],
  ["a compound's parts", t.dateParts(), (make) => make({ year: 2000, month: 2, day: 3 })],
  ["a compound's parts among others", t.dateParts(), (make) => make({ year: 2000, month: 2, day: 3, era: 'CE' })],
  ["a compound's value", range, (make) => make({ from: 1, size: 4 })],
])('set reads %s through getters as from plain properties', (_, node, build) => {
  const outcome = (make) => {
    const form = Form.blank(t.object({ it: node }));
    return {
      converted: form.get('it').set(build(make)),
      valid: form.validate(),
      pairs: form.flatten(),
      value: form.value,
    };
  };
  expect(outcome(model)).toEqual({ ...outcome(plain), converted: true, valid: true });
});

test('set and push read accessor fields', () => {
  const ann = Object.assign(new Account(), { name: 'Ann', role: 'admin' });
  const form = Form.blank(t.array(Account));
  form.set([ann]);
  form.push(ann);
  expect(form.find('*.*').map(({ text }) => text)).toEqual(['Ann', 'admin', 'Ann', 'admin']);
});

test('set calls no getter that the schema does not name', () => {
  class Row {
    get kind() {
      return 'cat';
    }
    get lives() {
      return 'x';
    }
    get owner() {
      throw new Error('Not loaded');
    }
  }
  for (const node of [pet, t.object({ lives: t.integer() }, { unknown: 'preserve' })]) {
    const form = Form.blank(node as typeof pet);
    expect([form.set(new Row()), form.get('lives').text]).toEqual([false, 'x']);
  }
});

test('set ends on a value that holds itself', () => {
  const link: any = t.union([t.object({ n: t.integer(), next: t.lazy(() => link).optional() }), t.boolean()]);
  const loop = model({ n: 'x', next: undefined });
  loop.next = loop;
  expect(Form.blank(link).set(loop)).toBe(false);
});

test('assignTo writes through setters, and clears through them', () => {
  const target = Form.fromFlat(person, 'full_name=Bo&age=').assignTo(model({ name: 'Ann', age: 3 }));
  expect([target.name, target.age, Object.keys(target)]).toEqual(['Bo', undefined, []]);
});

test("assignTo copies what the group's preparers and initialisers left in accessor fields", () => {
  const shout = (account) => Object.assign(account, { name: account.name.toUpperCase() });
  const form = Form.fromFlat(schemaOf(Account).with({ preparers: [shout] }), 'full_name=Ann');
  expect([form.validate(), form.assignTo({ role: 'admin' })]).toEqual([true, { name: 'ANN', role: 'guest' }]);
});

test("assignTo does not copy an accessor's initialiser from a patch", () => {
  const form = Form.fromFlat(partial(Account), 'full_name=Bo');
  expect([form.validate(), form.assignTo({ role: 'admin' })]).toEqual([true, { name: 'Bo', role: 'admin' }]);
});

test.each(['constructor', 'toString', '__proto__'])('an inherited %s is not data', (key) => {
  const node = t.object({ name: t.string(), [key]: t.string().optional() });
  for (const make of [plain, model]) {
    const form = Form.blank(node);
    expect([form.set(make({ name: 'Ann' })), form.get(key).raw, form.validate()]).toEqual([true, undefined, true]);
    expect(Object.keys(form.assignTo({}))).toEqual(['name']);
    expect(Object.keys(form.assignTo(new Account()))).toEqual([]);
  }
});

test('set reads no method, and no getter that was added to Object.prototype', () => {
  class Row {
    name() {}
  }
  const form = Form.blank(person);
  Object.defineProperty(Object.prototype, 'age', { get: () => 7, configurable: true });
  try {
    form.set(new Row());
  } finally {
    delete (Object.prototype as any).age;
  }
  expect(form.children.map(({ raw }) => raw)).toEqual([undefined, undefined]);
});

test('set refuses a very deep value of a recursive union', () => {
  const next = t.lazy(() => link).optional();
  const link: any = t.union([t.object({ kind: t.literal('a'), next }), t.object({ kind: t.literal('b'), next })], {
    by: 'kind',
  });
  let deep: unknown;
  for (let depth = 0; depth < 10_000; depth++) deep = { kind: 'a', next: deep };
  expect(Form.blank(link).set(deep)).toBe(false);
});

import { IncomingMessage } from 'node:http';
import { Socket } from 'node:net';
import { SchemaError, t } from 'tamis';
import { Form } from 'tamis/forms';
import { readForm } from 'tamis/http';

const Person = t.object({ name: t.string() });
const request = (body: string | URLSearchParams = new URLSearchParams('name=Al')) =>
  new Request('http://localhost/', { method: 'POST', body });

test.each<[string, () => Promise<[any]>, RegExp]>([
  ['the result of readForm', async () => [await readForm(request())], /give its value/],
  ['a failed result', async () => [await readForm(request('plain text'))], /Check its ok/],
  ['a promise', async () => [readForm(request())], /Await it/],
  ['a Fetch request', async () => [request()], /readForm/],
  ['a Node request', async () => [new IncomingMessage(new Socket())], /readForm/],
  ['another form', async () => [Form.blank(Person)], /flatten/],
])('%s is refused, with the cure', async (_, make, cure) => {
  const [given] = await make();
  expect(() => Form.fromFlat(Person, given)).toThrow(SchemaError);
  expect(() => Form.blank(Person).setFlat(given)).toThrow(cure);
});

test('a record is pairs, whatever its fields are called', () => {
  const schema = t.object({ ok: t.boolean(), value: t.array(t.string()), then: t.string() });
  const record = { ok: true, value: ['a'], then: 'b' };
  expect(Form.fromFlat(schema, { ...record, headers: {}, method: 'c' }).value).toEqual(record);
});

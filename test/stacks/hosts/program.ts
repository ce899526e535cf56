// One program for every host. It uses only what they all have, and reports what it saw as plain data.
import { Field, Optional, Schema, Validator, deferred, mix, schemaOf, t, v, type Result } from 'tamis';
import { Form } from 'tamis/forms';
import { renderForm } from 'tamis/html';
import { fromRequest } from 'tamis/http';
import { createLocale } from 'tamis/i18n';

interface Shop {
  maxQuantity: number;
}

class Line extends Schema<Shop> {
  @Field(t.integer())
  @Validator(v.range({ max: deferred((shop: Shop) => shop.maxQuantity) }))
  quantity!: number;

  @Field(t.money())
  price!: { toFixed(places: number): string };
}

class Contact {
  @Field(t.string())
  @Validator(v.email())
  email!: string;
}

class Order extends mix(Line, Contact) {
  @Field(t.string())
  @Optional('none')
  note!: string;
}

class Profile {
  @Field(t.file({ types: ['.txt'] }))
  photo!: File;
}

const order = Order.bind({ maxQuantity: 5 });
const valid = { quantity: '2', price: '1.5', email: 'ann@example.org' };

const problems = (result: Result<unknown>): string[] =>
  result.ok ? [] : result.issues.map((issue) => `${issue.path.join('.')}: ${issue.code}`);

/** A post as a browser sends it. An untouched file input has no name and no content. */
function upload(name: string, content: string): Request {
  const body = [
    '--edge',
    `Content-Disposition: form-data; name="photo"; filename="${name}"`,
    'Content-Type: application/octet-stream',
    '',
    content,
    '--edge--',
    '',
  ].join('\r\n');
  const headers = { 'content-type': 'multipart/form-data; boundary=edge' };
  return new Request('http://localhost/', { method: 'POST', headers, body });
}

/** What comes of an upload when tamis parses the body, and when the host does. */
async function readUpload(name: string, content: string): Promise<unknown> {
  const describe = async ({ photo }: Profile): Promise<string> => `${photo.name}: ${await photo.text()}`;
  const result = await fromRequest(Profile, upload(name, content));
  const form = Form.fromFlat(Profile, await upload(name, content).formData());
  return {
    byTamis: result.ok ? await describe(result.value) : problems(result),
    byHost: form.validate() ? await describe(form.value) : form.issues.map((issue) => issue.code),
    isEmpty: form.isEmpty,
  };
}

/** The different answers to 300 calls. On the way, a schema is compiled if the host allows it. */
function answersTo(call: () => unknown): unknown[] {
  const answers = new Set(Array.from({ length: 300 }, () => JSON.stringify(call())));
  return [...answers].map((answer) => JSON.parse(answer));
}

function errorOf(call: () => unknown): string | undefined {
  try {
    call();
  } catch (error) {
    return (error as Error).name;
  }
}

export async function report(): Promise<unknown> {
  const form = Form.fromFlat(order, new URLSearchParams({ ...valid, quantity: '2x' }));
  const translated = schemaOf(Contact).tryDeserialize({}, { locale: createLocale('de') });
  return {
    isInstance: order.deserialize(valid) instanceof Order,
    valid: answersTo(() => order.serialize(order.deserialize(valid))),
    invalid: answersTo(() => problems(order.tryDeserialize({ ...valid, quantity: 9, email: 'ann' })).sort()),
    flatPairs: answersTo(() =>
      [new FormData(), new URLSearchParams()].map((pairs) => errorOf(() => order.deserialize(pairs))),
    ),
    form: {
      valid: form.validate(),
      errors: form.get('quantity').errors,
      keepsText: renderForm(form).includes('value="2x"'),
    },
    upload: await readUpload('a.txt', 'abc'),
    untouchedUpload: await readUpload('', ''),
    translated: translated.ok ? [] : translated.issues.map((issue) => issue.message),
  };
}

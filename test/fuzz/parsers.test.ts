// Generated and mutated input for everything that tamis parses. Any exception that is not expected here fails.
import { Ajv2020 } from 'ajv/dist/2020';
import fc from 'fast-check';
import { SchemaError, t, v } from 'tamis';
import { Form } from 'tamis/forms';
import { renderForm } from 'tamis/html';
import { fromRequest } from 'tamis/http';
import { createLocale, negotiateLocale } from 'tamis/i18n';
import { resources } from 'tamis/i18n/locales';
import { fromJsonSchema, toJsonSchema } from 'tamis/json-schema';
import { CONTEXT, SEED, portrait, schemaWithInputs } from '../support/random-schemas';
import { withEngine } from '../support/results';
import { documents, mutated, pieces, smallJson } from './mutations';

const TARGETS: Record<string, fc.IRawProperty<any>> = {};
const locales = fc.constantFrom(...Object.keys(resources)).map((tag) => createLocale(tag));

/** Runs a node on both sides of the engine, and gives its result. */
function agree(make: () => any, input: unknown, call?) {
  const [walked, compiled] = ([false, 'eager'] as const).map((mode) =>
    withEngine(mode, () => make().tryDeserialize(input, call)),
  );
  expect(portrait(compiled)).toEqual(portrait(walked));
  expect(walked.ok || walked.issues.length > 0).toBe(true);
  return walked;
}

TARGETS['flat keys and query text'] = fc.property(
  schemaWithInputs('wild').chain((sample) =>
    fc.tuple(
      fc.constant(sample),
      mutated(
        ...sample.inputs.map((root) =>
          Object.entries(t.unknown().flatten({ root }))
            .map((pair) => pair.join('='))
            .join('&'),
        ),
      ),
    ),
  ),
  fc.record({ prune: fc.boolean(), form: fc.boolean() }),
  ([{ build }, query], options) => {
    const make = () => t.object({ root: build([]) }, { unknown: 'preserve' }).bind(CONTEXT);
    agree(make, make().unflatten(query, options));
    const form = Form.fromFlat(make(), `${query}&<script>=<script>`, options);
    form.validate();
    expect(renderForm(form)).not.toContain('<script');
  },
);

const numeric = [t.integer, t.number, t.bigint, t.decimal, t.money].flatMap((type: any) =>
  [type(), type({ localized: true })].map((node) =>
    node.check(v.range({ min: -1e300 }), v.warn(v.multipleOf(0.5), v.oneOf([1]))),
  ),
);
TARGETS.numbers = fc.property(
  fc.constantFrom(...numeric),
  mutated('0', '-12', '1.5', '1.234,5', '1,234.5', '1e3', '١٢'),
  locales,
  (node, text, locale) => {
    const result = t.array(node).tryDeserialize([text], { locale });
    if (!result.ok) return;
    // A decimal is written without its exponent, which may then be more digits than the limit allows.
    const again = node.deserialize(node.serialize(result.value[0], { text: true, locale }), {
      locale,
      limits: { digits: 5000 },
    });
    expect(String(again)).toBe(String(result.value[0]));
  },
);

const zone = 'America/Sao_Paulo';
const moments = [
  t.dateTime(),
  t.dateTime({ zone, format: 'd.M.yyyy H:mm' }),
  t.isoDateTime({ zone }),
  t.isoDateTime({ offset: 'none' }),
  t.date({ zone }),
  t.date({ localized: true }),
  t.date({ format: 'yyyyMMdd' }),
  t.time({ zone }),
];
TARGETS.dates = fc.property(
  fc.constantFrom<any>(...moments),
  mutated(
    '2018-11-04T00:30:00.000Z',
    '0001-01-01',
    '+275760-09-13T00:00Z',
    '9999-12-31 23:59-03:00',
    '4.11.2018 0:30',
    '20181104',
    '10:00',
    '3 March 2026',
  ),
  locales,
  (node, text, locale) => {
    const result = node.check(v.warn(v.range({ min: '2020-01-01' }))).tryDeserialize(text, { locale });
    if (result.ok)
      expect(node.deserialize(node.serialize(result.value, { form: true, locale }), { locale })).toEqual(result.value);
  },
);

const formats = (
  [
    'email',
    'url',
    'uri',
    'uuid',
    'luhn',
    'dataUrl',
    'fileUri',
    'ipv4',
    'ipv6',
    'hostname',
    'base64',
    'slug',
    'iban',
    'e164',
  ] as const
).map((name) => v[name]());
TARGETS.formats = fc.property(
  mutated(
    'a@bücher.de',
    'https://u:p@[::1]:80/a?b#c',
    'data:a/b;base64,AA==',
    'file:///a',
    '::ffff:1.2.3.4',
    'DE89370400440532013000',
    '+1234',
  ),
  (text) => {
    agree(() => t.string().check(v.all(...formats, v.uuid({ loose: true }), v.url({ requireScheme: false }))), text);
  },
);

TARGETS['Accept-Language'] = fc.property(
  mutated('de-AT,de;q=0.9,en;q=0.5', 'zh-Hant-TW', 'ar-u-nu-arab', 'th-u-ca-buddhist', '*'),
  (header) => {
    for (const locale of [negotiateLocale(header), createLocale(header)])
      expect(locale.readDate(locale.writeDate('2026-04-03'))).toBe('2026-04-03');
  },
);

TARGETS['message templates'] = fc.property(
  mutated('{{label}} {{x}} {{value}} {{n, number}} $t(required)'),
  pieces,
  smallJson,
  locales,
  (template, x, value, locale) => {
    const node = t
      .unknown()
      .check((_, check) => check.error(template, { params: { x: `${x}{{secret}}`, n: 1, secret: 'LEAK' } }));
    for (const call of [{}, { locale }])
      expect(JSON.stringify((node.tryDeserialize(value, call) as any).issues?.[0].message ?? '')).not.toContain('LEAK');
  },
);

function load(document: unknown, unknown?: 'preserve') {
  try {
    return fromJsonSchema(document, { unknown, documents: { 'urn:other': { items: document } } });
  } catch (error) {
    if (error instanceof SchemaError) return undefined;
    throw error;
  }
}

TARGETS['spoiled JSON Schema documents'] = fc.property(documents(true), smallJson, (document, input) => {
  const node = load(document);
  if (!node) return;
  agree(() => load(document), input);
  expect([typeof toJsonSchema(node), typeof renderForm(Form.fromInitial(node))]).toEqual(['object', 'string']);
});

TARGETS['JSON Schema documents, beside Ajv'] = fc.property(
  documents(false),
  fc.array(smallJson, { minLength: 8, maxLength: 8 }),
  (document, inputs) => {
    const node = load(document);
    if (!node) return;
    const validate = new Ajv2020({ strict: false, meta: false, validateSchema: false, allErrors: true }).compile(
      document,
    );
    for (const input of JSON.parse(JSON.stringify(inputs))) {
      // Ajv's uniqueItems overlooks the items of a tuple whose type differs from that of the rest.
      if (JSON.stringify(document).includes('prefixItems') && JSON.stringify(document).includes('uniqueItems'))
        continue;
      expect([input, node.tryDeserialize(input, { strict: true }).ok]).toEqual([input, validate(input)]);
      const whole = load(document, 'preserve')!.tryDeserialize(input, { strict: true });
      expect(whole.ok ? [whole.value] : []).toEqual(validate(input) ? [input] : []);
    }
  },
);

TARGETS['field names in generated code'] = fc.property(pieces, pieces, (key, name) => {
  const make = () =>
    t.object({
      [key]: t
        .enum([name, key], { name })
        .optional(name)
        .check(v.noneOf([`${key}!`])),
    });
  expect(Object.entries(agree(make, { [name]: key }).value)).toEqual([[key, key]]);
  expect(Object.entries(withEngine('eager', () => make().serialize({ [key]: key })) as object)).toEqual([[name, key]]);
});

const PARTS =
  '--b\r\nContent-Disposition: form-data; name="a"; filename="f"\r\nContent-Type: a/b; charset=utf-8\r\n\r\nx\r\n--b\r\nContent-Disposition: form-data; name=b\r\n\r\ny\r\n--b--';
TARGETS.bodies = fc.asyncProperty(
  fc.oneof(
    fc.tuple(mutated(PARTS), mutated('multipart/form-data; boundary=b')),
    fc.tuple(
      mutated('a=%C3%AB&b[0]=1'),
      mutated('application/x-www-form-urlencoded; charset=sjis', 'application/x-www-form-urlencoded'),
    ),
    fc.tuple(mutated('{"a":"b"}'), mutated('application/json; charset=utf-32')),
  ),
  fc.constantFrom<BufferEncoding>('utf8', 'utf8', 'latin1', 'utf16le'),
  async ([body, type], encoding) => {
    const request = new Request('http://localhost/', {
      method: 'POST',
      body: Buffer.from(body, encoding),
      headers: { 'content-type': type.replace(/[^ -~]/g, '') },
    });
    const result = await fromRequest(t.record(t.unknown()), request);
    expect(result.ok || result.issues.length > 0).toBe(true);
  },
);

const UPLOADS =
  `--b\r\nContent-Disposition: form-data; name=a; filename="=?utf-8?B?w6k=?="; filename*=utf-8''%C3%A9%0A\r\n\r\nx\r\n` +
  '--b\r\nContent-Disposition: form-data; name=_charset_\r\n\r\nlatin1\r\n' +
  '--b\r\nContent-Disposition: form-data; name=b\r\nContent-Type: application/json\r\n\r\n[{"n":0.12345678901234567891}]\r\n--b--';
const posted = (body: string, type: string) =>
  new Request('http://localhost/', { method: 'POST', body, headers: { 'content-type': type } });
const uploads = t.object({ a: t.file().optional(), b: t.array(t.object({ n: t.decimal() })) });
TARGETS['file names and JSON parts'] = fc.asyncProperty(mutated(UPLOADS), async (body) => {
  const result = await fromRequest(uploads, posted(body, 'multipart/form-data; boundary=b'));
  if (result.ok) expect(result.value.a?.name ?? '').not.toMatch(/\p{Cc}/u);
  else expect(result.issues).not.toEqual([]);
});

const amounts = t.object({ text: t.unknown(), amounts: t.array(t.decimal()) });
TARGETS['JSON numbers under a decimal'] = fc.asyncProperty(
  fc.array(fc.stringMatching(/^-?(0|[1-9]\d{0,20})(\.\d{1,20})?([eE][+-]?[0-4]?\d{1,2})?$/, { size: 'medium' })),
  pieces,
  async (literals, text) => {
    const body = `{"text":${JSON.stringify(text)},"amounts":[${literals}]}`;
    expect(await fromRequest(amounts, posted(body, 'application/json'))).toMatchObject({
      value: amounts.deserialize({ text, amounts: literals }),
    });
  },
);

const seconds = Number(process.env.FUZZ_SECONDS ?? 0);
const share = (seconds * 1000) / Object.keys(TARGETS).length;
const options =
  seconds > 0
    ? { seed: Number(process.env.FUZZ_SEED), numRuns: Infinity, interruptAfterTimeLimit: share }
    : { ...SEED, numRuns: 200 };
const prototypes = () => [Object, Array, Function, String].map((type) => Reflect.ownKeys(type.prototype));

test.each(Object.entries(TARGETS))(
  '%s',
  async (name, property) => {
    const before = prototypes();
    const details = await fc.check(property, options);
    if (details.failed)
      throw new Error(`${fc.defaultReportMessage(details)}\n${(details.errorInstance as Error)?.stack}`);
    expect(prototypes()).toEqual(before);
    if (seconds > 0) process.stdout.write(`${name}: ${details.numRuns} cases\n`);
  },
  share * 2 + 60_000,
);

import { Ajv } from 'ajv';
import { Ajv2020 } from 'ajv/dist/2020';
import { Field, OnlyIf, Options, RequiredIf, deepPartial, schemaOf, t, v } from 'tamis';
import { fromJsonSchema, toJsonSchema } from 'tamis/json-schema';

@Options({ naming: 'snake_case', unknown: 'raise' })
class Account {
  @Field(t.integer(), { readOnly: true, missing: 1 }) accountId!: number;
  @Field(t.string(), { writeOnly: true }) password!: string;
  @Field(t.string(), { aliases: ['postcode'] }) zipCode!: string;
  @Field(t.string()) get label() {
    return `#${this.accountId}`;
  }
}

class Buyer {
  @Field(t.boolean()) firm!: boolean;
  @Field(t.string()) @RequiredIf((buyer: Buyer) => buyer.firm) vat?: string;
  @Field(t.integer()) @OnlyIf((buyer: Buyer) => buyer.firm) staff?: number;
}

class Order {
  @Field(Buyer) buyer!: Buyer;
}

const contact = t.object({ a: t.string().optional().nullable(), b: t.string({ name: 'B' }).optional() });
const stock = t.map(t.integer().check(v.range({ min: 0 })));
const settings = t.json(t.object({ size: t.integer() }));
const boxed = t.codec(t.integer().check(v.range({ min: 1 })), { decode: (n) => ({ n }), encode: ({ n }) => n });

describe.each(['draft-2020-12', 'draft-07', 'openapi-3.0'] as const)('in %s', (target) => {
  function judge(schema, io: 'input' | 'output'): (data: unknown) => boolean {
    const ajv = target === 'draft-2020-12' ? new Ajv2020({ strict: false }) : new Ajv({ strict: false });
    const validate = ajv.compile(toJsonSchema(schema, { target, io }));
    return (data) => validate(data);
  }

  test.each([
    [
      'direction and names',
      Account,
      [{ password: 'a', zip_code: '1' }],
      [{ zip_code: '1' }, { password: 'a', zipCode: '1' }],
    ],
    ['conditions', Buyer, [{ firm: false }, { firm: true, vat: 'a', staff: 1 }], [{ firm: false, vat: 1 }, {}]],
    ['a deep patch', deepPartial(Order), [{}, { buyer: {} }], [{ buyer: { firm: 1 } }]],
    [
      'exactlyOne',
      contact.check(v.exactlyOne('a', 'b')),
      [{ a: 'x' }, { a: null, B: 'y' }],
      [{}, { a: null }, { a: 'x', B: 'y' }],
    ],
    ['atLeastOne', contact.check(v.atLeastOne('a', 'b')), [{ B: 'y' }, { a: 'x', B: 'y' }], [{}, { a: null }]],
    ['a map', stock, [{}, { a: 1 }], [{ a: -1 }, { a: '1' }, []]],
    ['a map with a rule for keys', t.map(t.integer(), { key: t.enum(['a']) }), [{ a: 1 }], [{ a: 'x' }]],
    ['JSON', settings, [{ size: 1 }, '{"size":1}'], [{ size: 'x' }, 1]],
    ['JSON that holds text', t.json(t.string()), ['"a"'], [1]],
    ['a codec', boxed, [1], [0, { n: 1 }]],
  ])('Ajv and the node agree on %s', (_, schema: any, good, bad) => {
    const node = schemaOf(schema);
    const inputs = [...good, ...bad];
    const verdicts = inputs.map((_, index) => index < good.length);
    expect(inputs.map(judge(node, 'input'))).toEqual(verdicts);
    expect(inputs.map((input) => node.tryDeserialize(input, { strict: true }).ok)).toEqual(verdicts);
    const written = good.map((input) => node.serialize(node.deserialize(input)));
    expect(written.filter(judge(node, 'output'))).toEqual(written);
  });

  test('each side names only the fields that it has, and no alias', () => {
    const names = (io) => Object.keys(toJsonSchema(Account, { target, io }).properties as object);
    expect([names('input'), names('output')]).toEqual([
      ['password', 'zip_code'],
      ['account_id', 'zip_code', 'label'],
    ]);
    const written = schemaOf(Account).serialize(
      Object.assign(new Account(), { accountId: 1, password: 'a', zipCode: '1' }),
    );
    expect([written, { ...(written as object), account_id: 'x' }].map(judge(Account, 'output'))).toEqual([true, false]);
  });

  test('a condition cannot be said, so its field is optional', () => {
    expect([judge(Buyer, 'input')({ firm: true }), schemaOf(Buyer).tryDeserialize({ firm: true }).ok]).toEqual([
      true,
      false,
    ]);
  });

  test('JSON is written as data, not as text', () => {
    expect([{ size: 1 }, '{"size":1}'].map(judge(settings, 'output'))).toEqual([true, false]);
  });
});

describe('in a document that is read', () => {
  const node = fromJsonSchema({
    type: 'object',
    naming: 'snake_case',
    strict: true,
    required: ['id', 'passWord'],
    properties: {
      id: { type: 'integer', readOnly: true, aliases: ['key'] },
      passWord: { type: 'string', writeOnly: true },
      data: { type: 'string', contentMediaType: 'application/json' },
    },
  });

  test('annotations that are named like options leave fields ordinary', () => {
    const value = { id: 1, passWord: 'a', data: '{' };
    expect([node.deserialize({ ...value, id: '1' }), node.serialize(value)]).toEqual([value, value]);
    expect(node.tryDeserialize({ key: 1, passWord: 'a' })).toMatchObject({
      issues: [{ path: ['id'], code: 'required' }],
    });
  });

  test('such fields are on both sides when it is written again', () => {
    for (const io of ['input', 'output'] as const)
      expect(Object.keys(toJsonSchema(node, { io }).properties as object)).toEqual(['id', 'passWord', 'data']);
  });
});

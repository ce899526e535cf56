import { Field, Optional, Options, Schema, SchemaError, deferred, mix, omit, partial, schemaOf, t } from 'tamis';
import { issuesOf } from '../../../test/support/results';

@Options({ naming: 'snake_case', unknown: 'preserve' })
class Account extends Schema {
  @Field(t.integer(), { readOnly: true, aliases: ['pk'] }) accountId!: number;
  @Field(t.string(), { writeOnly: true, initial: 'initial' }) passWord!: string;
  @Field(t.string(), { aliases: ['post.code'] }) @Optional() zipCode?: string;
}
const account = Object.assign(new Account(), { accountId: 7, passWord: 'secret', zipCode: '1' });

describe('a read-only field', () => {
  test.each(['account_id', 'accountId', 'pk'])('is not set by the key %s', (key) => {
    for (const cls of [Account, partial(Account), omit(Account, 'accountId')] as any[])
      expect({ ...cls.deserialize({ [key]: 1, pass_word: 'p' }) }).toEqual({ passWord: 'p' });
    expect({ ...Account.deserialize(schemaOf(Account).unflatten(`${key}=1&pass_word=p`)) }).toEqual({ passWord: 'p' });
  });

  test('takes its fallback, and can be decided by the context', () => {
    const node = t.object({
      owner: t.integer({ readOnly: true, missing: deferred((c) => c.user) }),
      role: t.string({ readOnly: deferred((c) => !c.admin) }),
    });
    const read = (admin) => node.deserialize({ owner: 1, role: 'boss' }, { context: { user: 9, admin } });
    expect([read(true), read(false)]).toEqual([{ owner: 9, role: 'boss' }, { owner: 9 }]);
  });

  test('as an item or a variant is not read either', () => {
    expect(t.array(t.integer({ readOnly: true })).deserialize([1])).toEqual([]);
    expect(
      t
        .union([t.integer({ readOnly: true }), t.boolean()])
        .optional()
        .deserialize(7),
    ).toBeUndefined();
  });
});

describe('a write-only field', () => {
  class Base {
    @Field(t.string()) @Optional() zipCode?: string;
  }

  test.each([
    ['its class', schemaOf(Account), account],
    ['a list', t.array(Account), [account]],
    ['a union', t.union([t.string(), Account]), account],
    ['a node of anything', t.unknown(), { deep: [account] }],
    ['preserved keys', schemaOf(Base).with({ unknown: 'preserve' }), account],
    ['a record', t.record(t.unknown()), account],
    ['JSON in a text', t.json(Account), account],
    ['a variant', t.object({ a: t.union([t.integer(), t.string({ writeOnly: true })]) }), { a: 'secret' }],
    ['an open variant', t.union([t.record(t.unknown()), Account]), { passWord: 'secret', other: 1 }],
    ['a deferred option', t.object({ a: t.string({ writeOnly: deferred(() => true) }) }).bind({}), { a: 'secret' }],
  ])('does not leave through %s', (_, node: any, value) => {
    const ways = [node.serialize(value), node.serialize(value, { form: true }), node.flatten(value, { text: false })];
    expect(JSON.stringify(ways.slice(0, node.kind === 'json' ? 2 : 3))).not.toMatch(/secret|initial/);
    expect(JSON.stringify(ways[2])).not.toMatch(/secret|initial/);
  });
});

describe('naming', () => {
  const names = (naming) =>
    t
      .object(
        Object.fromEntries(
          ['homeURL', 'parseHTMLText', 'line2Of', 'userIDs', '_id', 'a_b', 'éÉa'].map((key) => [key, t.string()]),
        ),
        { naming },
      )
      .children.map(({ name }) => name)
      .join(' ');

  test.each([
    ['snake_case', 'home_url parse_html_text line2_of user_ids _id a_b é_éa'],
    ['kebab-case', 'home-url parse-html-text line2-of user-ids _id a-b é-éa'],
    ['PascalCase', 'HomeURL ParseHTMLText Line2Of UserIDs _id AB ÉÉa'],
    [(key) => key[0] + key.length, 'h7 p13 l7 u7 _3 a3 é3'],
  ])('%s', (naming, expected) => expect(names(naming)).toBe(expected));

  test('holds for added and mixed fields, but not for nested classes, explicit names or a field taken elsewhere', () => {
    class Inner {
      @Field(t.string()) firstName!: string;
    }
    const node = schemaOf(mix(Account, Inner))
      .add('innerPart', Inner)
      .add('ownName', t.string({ name: 'ownNAME' }));
    expect(
      [node.get('firstName'), node.get('innerPart'), node.get('innerPart').get('firstName'), node.get('ownName')].map(
        ({ name }) => name,
      ),
    ).toEqual(['first_name', 'inner_part', 'firstName', 'ownNAME']);
    expect(t.object({ zip: node.get('zipCode') }).get('zip').name).toBe('zip');
    expect(node.with({ naming: undefined }).get('zipCode').name).toBe('zipCode');
  });

  test('can be deferred, and closes on a recursive node', () => {
    const tree: any = t.object(
      { nodeId: t.integer(), subTree: t.lazy(() => tree, { naming: 'kebab-case' }).optional() },
      { naming: deferred((c) => c.naming) },
    );
    const read = (naming, input) => tree.deserialize(input, { context: { naming } });
    expect(read('snake_case', { node_id: 1, sub_tree: { 'node-id': 2, 'sub-tree': { 'node-id': 3 } } })).toEqual({
      nodeId: 1,
      subTree: { nodeId: 2, subTree: { nodeId: 3 } },
    });
    expect(read(null, { nodeId: 1 })).toEqual({ nodeId: 1 });
  });

  test.each([
    [/gives "a" no name/, () => t.object({ a: t.string() }, { naming: 'camel' as any })],
    [/are both "a_b"/, () => t.object({ aB: t.string(), a_b: t.string() }, { naming: 'snake_case' }).children],
    [/are both "b"/, () => t.object({ a: t.string({ aliases: ['b'] }), b: t.string({ readOnly: true }) }).children],
  ])('a mistake says %s', (message, work) => expect(work).toThrow(message));
});

describe('an alias', () => {
  const node = t.object({ tags: t.array(t.string(), { aliases: ['labels'] }), on: t.boolean({ aliases: ['is_on'] }) });

  test('may repeat the value, but not contradict it', () => {
    expect(node.deserialize({ tags: ['a'], labels: ['a'], is_on: true })).toEqual({ tags: ['a'], on: true });
    expect(issuesOf(node, { tags: ['a'], labels: ['a', 'b'], is_on: 'x' })).toEqual([
      'tags:repeated_value',
      'on:invalid_boolean',
    ]);
  });

  test('is read in flat keys, also when it holds the separator, and a form invents nothing beside it', () => {
    const options = { separator: '_', form: true };
    expect(node.unflatten('labels_0=a&is_on=on', options)).toEqual({ tags: ['a'], on: 'on' });
    expect(issuesOf(node, node.unflatten('labels=a&tags=b', options))).toEqual(['tags:repeated_value']);
    expect(schemaOf(Account).unflatten('post.code=1')).toEqual({ zip_code: '1' });
  });

  test('is read beside a blank field', () => {
    expect(Account.deserialize({ pass_word: 'p', zip_code: '', 'post.code': '1' }).zipCode).toBe('1');
  });

  test('names a variant', () => {
    const variant = (kind) => t.object({ kind: t.literal(kind, { aliases: ['type'] }), [kind]: t.integer() });
    const union = t.union([variant('a'), variant('b')], { by: 'kind' });
    expect(union.deserialize({ type: 'b', b: 1 })).toEqual({ kind: 'b', b: 1 });
    expect(union.deserialize(union.unflatten('type=b&b=1'))).toEqual({ kind: 'b', b: 1 });
  });
});

test('strict on a node wins over the call, and spares the parts of a text', () => {
  const node = t.object({
    lax: t.array(t.integer(), { strict: false }),
    ids: t.joined(t.integer()),
    n: t.union([t.integer()]),
  });
  expect(node.deserialize({ lax: ['1'], ids: '2,3', n: 4 }, { strict: true })).toEqual({ lax: [1], ids: [2, 3], n: 4 });
  expect(issuesOf(node.with({ strict: true }), { lax: [], ids: '2', n: '4' }, { strict: false })).toEqual([
    'n:no_variant',
  ]);
});

test.each([
  'unknwon',
  'validator',
  'readonly',
  'WriteOnly',
  'write_only',
  'requiredif',
  'onlyIff',
  'preparer',
  'strcit',
])('the option %s is refused', (option) => expect(() => t.string({ [option]: true })).toThrow(SchemaError));

test("a type's own guards are held to their spelling, and other names are free", () => {
  expect(() => t.file({ maxsize: 1 } as any)).toThrow('Write "maxSize"');
  const own = { maxsize: 1, known: 1, string: 1, required: 1, validation: 1, rows: 1 };
  expect(t.string(own as any).options).toEqual(own);
});

test('an unknown key that is spelt as a property is reported as it was sent', () => {
  expect(issuesOf(schemaOf(Account).with({ unknown: 'raise' }), { pass_word: 'p', zipCode: '1' })).toEqual([
    'zipCode:unknown_key',
  ]);
});

test("a write-only field stays out of what its class's toJSON gives", () => {
  const model = Object.assign(new Account(), { toJSON: () => ({ passWord: 'secret', shown: 1 }) });
  expect(t.unknown().serialize(model)).toEqual({ shown: 1 });
});

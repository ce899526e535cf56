import { sValidator } from '@hono/standard-validator';
import { initTRPC } from '@trpc/server';
import { Hono } from 'hono';
import { Field, Schema, Validator, deferred, schemaOf, t, v } from 'tamis';
import { json } from '../../../test/support/servers';

class Item extends Schema {
  @Field(t.integer()) @Validator(async (count) => count > 0) count!: number;
  double() {
    return this.count * 2;
  }
}

test.each([Item, schemaOf(Item)])('Hono and tRPC take a class or a node (%#)', async (schema: any) => {
  const app = new Hono().post('/', sValidator('json', schema), (c) => c.json((c.req.valid('json') as Item).double()));
  expect([
    await (await app.request('/', json({ count: '2' }))).json(),
    (await app.request('/', json({ count: 0 }))).status,
  ]).toEqual([4, 400]);
  const trpc = initTRPC.create();
  const caller: any = trpc
    .router({ double: trpc.procedure.input(schema).query(({ input }: any) => input.double()) })
    .createCaller({});
  expect(await caller.double({ count: 3 })).toBe(6);
  await expect(caller.double({})).rejects.toMatchObject({
    code: 'BAD_REQUEST',
    cause: { issues: [{ path: ['count'] }] },
  });
});

test('libraryOptions are call options', () => {
  const standard = t.integer().check(v.range({ max: deferred((c) => c.max) }))['~standard'];
  const libraryOptions = { context: { max: 1 } };
  expect(standard.validate(2, { libraryOptions })).toMatchObject({ issues: [{ code: 'too_big' }] });
  expect(standard.jsonSchema.output({ target: 'draft-07', libraryOptions })).toMatchObject({ maximum: 1 });
});

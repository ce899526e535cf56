import { sValidator } from '@hono/standard-validator';
import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import { initTRPC } from '@trpc/server';
import express from 'express';
import fastify from 'fastify';
import { Hono } from 'hono';
import { Field, Schema, schemaOf, t } from 'tamis';
import { expressRoute, fastifyBodies, fastifyRoute, fromRequest } from 'tamis/http';
import { same } from './same';

class Item extends Schema<{ host: string }> {
  @Field(t.integer()) count!: number;
}

export const standard: (StandardSchemaV1 & StandardJSONSchemaV1)[] = [Item, t.string()];
same<Item>()({} as StandardSchemaV1.InferOutput<ReturnType<typeof Item.bind<typeof Item>>>);

new Hono().post('/', sValidator('json', schemaOf(Item)), (c) => c.json(same<Item>()(c.req.valid('json')) ?? null));
initTRPC
  .create()
  .procedure.input(schemaOf(Item))
  .query(({ input }) => same<Item>()(input));

void fromRequest(Item, new Request('')).then((result) => result.ok && same<Item>()(result.value));
// @ts-expect-error: a wrong context
void fromRequest(Item, new Request(''), { context: 1 });

express().post(
  '/',
  expressRoute(
    { body: Item, query: t.object({ q: t.string() }), context: async (request) => ({ host: request.hostname }) },
    ({ body, query, context }, _, response) => {
      same<[Item, string, string]>()([body, query.q, context.host] as [
        typeof body,
        typeof query.q,
        typeof context.host,
      ]);
      response.status(201).json(body);
    },
  ),
);
// @ts-expect-error: a wrong context
expressRoute({ body: Item, context: () => ({ port: 1 }) }, () => undefined);

const app = fastify();
fastifyBodies(app);
app.post(
  '/',
  fastifyRoute({ body: Item, context: (request) => ({ host: request.hostname }) }, ({ body }, _, reply) =>
    reply.code(201).send(same<Item>()(body)),
  ),
);

import type { AddressInfo } from 'node:net';
import fastify, { type FastifyInstance } from 'fastify';
import { HOST, receipt, type Listen, type Order } from './app.js';

async function listen(app: FastifyInstance): Promise<number> {
  await app.listen({ port: 0, host: HOST });
  return (app.server.address() as AddressInfo).port;
}

export const apps: Record<string, Listen> = {
  async tamis() {
    const { fastifyRoute } = await import('tamis/http');
    const { Order } = await import('../libraries/tamis.js');
    const app = fastify();
    app.post(
      '/orders',
      fastifyRoute({ body: Order }, ({ body }) => receipt(body)),
    );
    app.post(
      '/echo',
      fastifyRoute({ body: Order }, ({ body }) => body),
    );
    return listen(app);
  },
  async ajv() {
    const { order } = await import('../libraries/ajv.js');
    const app = fastify({ ajv: { customOptions: { removeAdditional: 'all' } } });
    app.post<{ Body: Order }>('/orders', { schema: { body: order } }, ({ body }) => receipt(body));
    app.post('/echo', { schema: { body: order } }, ({ body }) => body);
    return listen(app);
  },
};

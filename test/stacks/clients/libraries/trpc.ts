import { createTRPCClient, httpLink } from '@trpc/client';
import { initTRPC } from '@trpc/server';
import { fetchRequestHandler } from '@trpc/server/adapters/fetch';
import assert from 'node:assert/strict';
import { signup } from './signup.js';

const trpc = initTRPC.create();
const router = trpc.router({
  signUp: trpc.procedure.input(signup).mutation(({ input }) => `${input.greet()}, ${input.startsAt?.getUTCFullYear()}`),
});

const client = createTRPCClient<typeof router>({
  links: [
    httpLink({
      url: 'http://localhost/trpc',
      fetch: (url, init) => fetchRequestHandler({ endpoint: '/trpc', router, req: new Request(url, init) }),
    }),
  ],
});

const address = { city: 'Oslo' };
assert.equal(
  await client.signUp.mutate({ email: 'ann@example.org', address, startsAt: '2030-06-01T00:00:00Z' }),
  'Hello ann@example.org in Oslo, 2030',
);
await assert.rejects(client.signUp.mutate({ email: 'ann', address }), /Not an address/);
// @ts-expect-error: the address is required
await assert.rejects(client.signUp.mutate({ email: 'ann@example.org' }), /Fill in this field/);

import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';

/** Serves an Express application on a free loopback port, for the tests of one file. */
export function serve(create: () => { listen(port: number, host: string, ready: () => void): Server }) {
  const site = { url: '' };
  let server: Server;
  beforeAll(async () => {
    await new Promise<void>((ready) => (server = create().listen(0, '127.0.0.1', ready)));
    site.url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  });
  afterAll(() => {
    server.closeAllConnections();
    server.close();
  });
  return site;
}

export const json = (body: unknown, headers = {}, method = 'POST') => ({
  method,
  body: JSON.stringify(body),
  headers: { 'content-type': 'application/json', ...headers },
});

/** A response's status and its JSON. */
export async function answer(url: string, init?: RequestInit): Promise<[number, any]> {
  const response = await fetch(url, init);
  return [response.status, await response.json()];
}

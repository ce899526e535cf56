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

/** Serves an Express application or a Node server on a free loopback port, for as long as `use` runs. */
export async function withServer<T>(
  app: { listen(port: number, host: string, ready: () => void): Server },
  use: (url: string) => Promise<T>,
): Promise<T> {
  let server!: Server;
  await new Promise<void>((ready) => (server = app.listen(0, '127.0.0.1', ready)));
  try {
    return await use(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
  } finally {
    server.closeAllConnections();
    server.close();
  }
}

export function formData(...pairs: [string, string | Blob][]): FormData {
  const data = new FormData();
  for (const [name, value] of pairs) data.append(name, value);
  return data;
}

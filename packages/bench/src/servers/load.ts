// A keep-alive client on bare sockets. node:http would take as long as the servers do, and hide their differences.
import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { HOST } from './app.js';

const CONNECTIONS = 16;
const MOST_REQUESTS = 50_000;
const SILENCE_MILLISECONDS = 5000;

/** A whole POST request, ready to write. */
export function encode(path: string, data: unknown): Buffer {
  const body = JSON.stringify(data);
  const headers = `host: ${HOST}\r\ncontent-type: application/json\r\ncontent-length: ${Buffer.byteLength(body)}`;
  return Buffer.from(`POST ${path} HTTP/1.1\r\n${headers}\r\n\r\n${body}`);
}

/** Sends what `next` gives, each once the last is answered with 200, until it gives nothing. */
function converse(socket: Socket, next: () => Buffer | undefined): Promise<void> {
  return new Promise((resolve, reject) => {
    let received = '';
    function send(): void {
      const request = next();
      if (request) socket.write(request);
      else resolve();
    }
    socket.on('error', reject).on('close', () => reject(new Error('The server closed a connection.')));
    socket.setTimeout(SILENCE_MILLISECONDS, () => reject(new Error('The server does not answer.')));
    socket.on('data', (chunk: Buffer) => {
      // In latin1 a character is a byte, which is what content-length counts.
      received += chunk.toString('latin1');
      const headEnd = received.indexOf('\r\n\r\n');
      if (headEnd < 0) return;
      const length = /content-length: (\d+)/i.exec(received)?.[1];
      if (length === undefined || !received.startsWith('HTTP/1.1 200'))
        return reject(new Error(`A valid order was answered with:\n${received}`));
      if (received.length < headEnd + 4 + Number(length)) return;
      received = '';
      send();
    });
    send();
  });
}

/** Milliseconds a request, with the server kept busy for about this long. */
export async function load(port: number, requests: readonly Buffer[], milliseconds: number): Promise<number> {
  const sockets = Array.from({ length: CONNECTIONS }, () => connect({ host: HOST, port, noDelay: true }));
  try {
    await Promise.all(sockets.map((socket) => once(socket, 'connect')));
    const start = performance.now();
    let sent = 0;
    const next = (): Buffer | undefined =>
      sent < MOST_REQUESTS && performance.now() - start < milliseconds ? requests[sent++ % requests.length] : undefined;
    await Promise.all(sockets.map((socket) => converse(socket, next)));
    return (performance.now() - start) / sent;
  } finally {
    for (const socket of sockets) socket.destroy();
  }
}

import { createApp } from './app.js';

async function main(): Promise<void> {
  const port = Number(process.env.PORT ?? 3002);
  await (await createApp()).listen(port, '127.0.0.1');
  console.log(`Open http://127.0.0.1:${port}/docs, and authorise with the token "customer" or "admin".`);
}

void main();

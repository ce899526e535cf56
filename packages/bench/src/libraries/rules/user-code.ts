// The application's own functions, which every library calls alike.

export const isWholeCents = (price: number): boolean => Math.abs(price * 100 - Math.round(price * 100)) < 1e-6;

const BANNED = new Set(['banned@example.com']);

/** Stands for a look-up in a database. It answers at once, so that only the library's waiting is timed. */
export const isWelcome = async (email: string): Promise<boolean> => !BANNED.has(email);

/** A body can be read only once, so each call makes its request. */
export const post = (body: string): Request =>
  new Request('http://localhost/orders', { method: 'POST', headers: { 'content-type': 'application/json' }, body });

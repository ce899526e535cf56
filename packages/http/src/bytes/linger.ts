const MOST_MILLISECONDS = 10_000;

/**
 * Waits for the rest of a refused body to go by, if the server will close the connection once it has answered.
 * Closing on unread data resets the connection, and a client that is still sending would never see the answer.
 */
export async function linger(connection: string | null | undefined, discarded: Promise<unknown>): Promise<void> {
  if (!/\bclose\b/i.test(connection ?? '')) return;
  let timer: ReturnType<typeof setTimeout> | undefined;
  await Promise.race([discarded, new Promise((resolve) => (timer = setTimeout(resolve, MOST_MILLISECONDS)))]);
  clearTimeout(timer);
}

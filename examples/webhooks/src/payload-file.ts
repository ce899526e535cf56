import { readFile, stat } from 'node:fs/promises';
import { t } from 'tamis';
import { fromRequest } from 'tamis/http';

/** GitHub sends no larger payload. */
const MAX_BYTES = 25 * 1024 * 1024;

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EACCES: 'permission is denied',
  EISDIR: 'it is a folder',
};

/** The JSON in a file, decoded as a request's body would be. It throws an Error whose message is the cause. */
export async function readPayloadFile(path: string): Promise<unknown> {
  let bytes: Uint8Array<ArrayBuffer>;
  try {
    if ((await stat(path)).size > MAX_BYTES) throw new Error('it is larger than 25 MB');
    bytes = new Uint8Array(await readFile(path));
  } catch (error) {
    throw new Error(CAUSES[(error as NodeJS.ErrnoException).code!] ?? (error as Error).message, { cause: error });
  }
  const request = new Request('http://localhost/', {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: bytes,
  });
  const result = await fromRequest(t.unknown(), request, { maxBodyBytes: MAX_BYTES });
  if (result.ok) return result.value;
  const { encoding, position } = result.issues[0].params;
  if (encoding) throw new Error(`its bytes are not valid ${String(encoding)}. Save it as UTF-8`);
  throw new Error(
    bytes.length === 0
      ? 'it is empty'
      : `it is not valid JSON${position === undefined ? '' : ` (at character ${Number(position) + 1})`}`,
  );
}

import { fromRequest } from 'tamis/http';

export const JSON_TYPE = 'application/json';
export const FORM = 'application/x-www-form-urlencoded';
export const PARTS = 'multipart/form-data; boundary=b';

/** Text with one character for each byte. */
export const raw = (text: string) => Buffer.from(text, 'latin1');

export const post = (body, type?: string, headers = {}) =>
  new Request('http://localhost/', {
    method: 'POST',
    body,
    headers: { ...(type && { 'content-type': type }), ...headers },
    duplex: 'half',
  } as RequestInit);

/** A multipart body, from each part's disposition with any further headers, and its content. */
export const parts = (...all: [head: string, content: string][]) =>
  raw(
    `${all.map(([head, text]) => `--b\r\nContent-Disposition: form-data; ${head}\r\n\r\n${text}\r\n`).join('')}--b--`,
  );

/** A value as JSON can show it. A file is its name, type and content. */
export async function shown(value: any): Promise<unknown> {
  if (value instanceof File) return `${value.name} (${value.type}): ${await value.text()}`;
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return Promise.all(value.map(shown));
  if ('toFixed' in value) return `decimal ${value.toFixed()}`;
  return Object.fromEntries(await Promise.all(Object.keys(value).map(async (key) => [key, await shown(value[key])])));
}

/** A result's value, or its last issue as `path: code limit`. */
export async function outcome(result: any): Promise<any> {
  if (result.ok) return shown(result.value);
  const { path, code, params } = result.issues.at(-1);
  return `${path.join('.')}: ${code} ${params.limit ?? ''}`.trim();
}

export const read = async (schema, request: Request, options?) => outcome(await fromRequest(schema, request, options));

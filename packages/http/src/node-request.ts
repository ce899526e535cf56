import type { Infer, Result, SchemaLike } from 'tamis';
import { MULTIPART, URLENCODED, isJson, unsupportedType, type Content } from './body.js';
import { parseHeader } from './header.js';
import { judge, readRaw, type ContextFor, type RequestOptions } from './reading.js';

/** A request of Node, Express, Fastify or NestJS. */
export interface NodeRequest {
  headers: Readonly<Record<string, string | string[] | undefined>>;
  url?: string;
  /** What a body parser made, if one has run. */
  body?: unknown;
  params?: unknown;
}

/** Where in a request some input is. */
export type RequestPart = 'body' | 'query' | 'params';

interface Readable {
  readableEnded: boolean;
  iterator(options: { destroyOnReturn: boolean }): AsyncIterable<Uint8Array>;
  resume(): unknown;
}

const isReadable = (value: unknown): value is Readable =>
  typeof (value as Partial<Readable> | undefined)?.iterator === 'function';

/** A stream can be read once, and two schemas may want it. */
const bodies = new WeakMap<Readable, Promise<Content>>();

/** What a form parser nested, as flat pairs again, so that the schema decides what they mean. */
function* pairsOf(parsed: unknown, key = ''): Iterable<[string, unknown]> {
  if (!Array.isArray(parsed) && Object.prototype.toString.call(parsed) !== '[object Object]')
    return yield [key, parsed];
  const repeated = Array.isArray(parsed) && parsed.every((item) => typeof item === 'string');
  for (const [name, value] of Object.entries(parsed as object))
    yield* pairsOf(value, repeated ? key : key === '' ? name : `${key}[${name}]`);
}

export function bodyOfNode(request: NodeRequest, options: RequestOptions): Content | Promise<Content> {
  const { body } = request;
  const header = (name: string): string | undefined => request.headers[name]?.toString();
  const stream = [body, request, (request as { raw?: unknown }).raw].find(isReadable);
  if (stream && (body === undefined || body === stream) && (bodies.has(stream) || !stream.readableEnded)) {
    // Destroying the stream would close the connection before the refusal is sent, so the rest is let go by.
    if (!bodies.has(stream))
      bodies.set(
        stream,
        readRaw({ header, chunks: stream.iterator({ destroyOnReturn: false }) }, options).finally(() =>
          stream.resume(),
        ),
      );
    return bodies.get(stream)!;
  }
  // A parser that gives bytes has decompressed them already.
  if (ArrayBuffer.isView(body))
    return readRaw(
      { header: (name) => (name === 'content-type' ? header(name) : undefined), chunks: [body as Uint8Array] },
      options,
    );
  const type = parseHeader(header('content-type')).value;
  if (type === URLENCODED || type === MULTIPART)
    return { pairs: typeof body === 'string' ? body : pairsOf(body ?? {}), form: true };
  if (body !== undefined && type !== '' && !isJson(type)) throw unsupportedType();
  return { data: body };
}

/** Reads one part of a Node request. The body is taken from a parser if one has run, and from the stream if not. */
export function fromNodeRequest<S extends SchemaLike>(
  schema: S,
  request: NodeRequest,
  part: RequestPart,
  options: RequestOptions<ContextFor<S>> = {},
): Promise<Result<Infer<S>>> {
  const read = (): Content | Promise<Content> => {
    if (part === 'body') return bodyOfNode(request, options);
    // The query is read from the URL, whatever the framework's own parser made of it.
    return {
      pairs: part === 'query' ? (/\?[^#]*/.exec(request.url ?? '')?.[0] ?? '') : { ...(request.params as object) },
      form: false,
    };
  };
  return judge(schema, read, options);
}

import { SchemaError, type Infer, type Result, type SchemaLike } from 'tamis';
import { chunksOf, type Content } from './body.js';
import { judge, readRaw, type ContextFor, type RequestOptions } from './reading.js';

export function bodyOfFetch(request: Request, options: RequestOptions): Promise<Content> {
  if (request.bodyUsed || request.body?.locked)
    throw new SchemaError("The request's body has been read already. Give request.clone() to the first reader.");
  return readRaw({ header: (name) => request.headers.get(name), chunks: chunksOf(request.body) }, options);
}

/** Reads a Fetch `Request`: its JSON, urlencoded or multipart body, or the query string of a GET. */
export function fromRequest<S extends SchemaLike>(
  schema: S,
  request: Request,
  options: RequestOptions<ContextFor<S>> = {},
): Promise<Result<Infer<S>>> {
  const inQuery = request.method === 'GET' || request.method === 'HEAD';
  const read = (): Content | Promise<Content> =>
    inQuery ? { pairs: new URL(request.url).search, form: false } : bodyOfFetch(request, options);
  return judge(schema, read, options);
}

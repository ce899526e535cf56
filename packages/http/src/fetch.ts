import type { Infer, Result, SchemaLike } from 'tamis';
import { bytesOfFetch } from './fetch-body.js';
import { parseBody, type Content } from './formats/body.js';
import { mediaTypeOf } from './formats/media-type.js';
import { bounded, judge, nodeFor } from './input/judge.js';
import { NO_OPTIONS, type ContextFor, type RequestOptions } from './options.js';
import { refused } from './refusal.js';

const queryOf = (request: Request): string => new URL(request.url).search;

/** Reads a Fetch `Request`: its JSON, urlencoded or multipart body, or the query string of a GET, or of a DELETE with no body. */
export async function fromRequest<S extends SchemaLike>(
  schema: S,
  request: Request,
  options: RequestOptions<ContextFor<S>> = NO_OPTIONS,
): Promise<Result<Infer<S>>> {
  const node = nodeFor(schema, options);
  const { method } = request;
  try {
    let content: Content;
    if (method === 'GET' || method === 'HEAD') content = { query: queryOf(request) };
    else {
      const type = mediaTypeOf(request.headers.get('content-type'));
      const bytes = await bytesOfFetch(request, type, options);
      const query = bytes.length === 0 && method === 'DELETE' ? queryOf(request) : '';
      content = query === '' ? parseBody(bytes, type, options.limits?.pairs) : { query };
    }
    return bounded(await judge(node, content, options), options) as Result<Infer<S>>;
  } catch (error) {
    return refused(error, options.locale);
  }
}

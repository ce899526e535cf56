import type { Infer, Result, SchemaLike } from 'tamis';
import type { Content } from '../formats/body.js';
import { bounded, judge, nodeFor } from '../input/judge.js';
import { NO_OPTIONS, type ContextFor, type RequestOptions } from '../options.js';
import { refused } from '../refusal.js';
import { contentOfBody } from './body.js';
import type { NodeRequest, RequestPart } from './request.js';

function contentOf(request: NodeRequest, part: RequestPart, options: RequestOptions): Content | Promise<Content> {
  if (part === 'body') return contentOfBody(request, options);
  // The query is read from the URL, whatever the framework's own parser made of it.
  if (part === 'query') return { query: /\?[^#]*/.exec(request.url ?? '')?.[0] ?? '' };
  return { params: { ...(request.params as object) } };
}

/** Reads one part of a Node request. The body is taken from a parser if one has run, and from the stream if not. */
export async function fromNodeRequest<S extends SchemaLike>(
  schema: S,
  request: NodeRequest,
  part: RequestPart,
  options: RequestOptions<ContextFor<S>> = NO_OPTIONS,
): Promise<Result<Infer<S>>> {
  const node = nodeFor(schema, options);
  try {
    const found = contentOf(request, part, options);
    const content = 'then' in found ? await found : found;
    return bounded(await judge(node, content, options), options) as Result<Infer<S>>;
  } catch (error) {
    return refused(error, options.locale);
  }
}

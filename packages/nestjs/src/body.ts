import { t } from 'tamis';
import { fromNodeRequest, type NodeRequest } from 'tamis/http';
import type { Exchange } from './exchange.js';
import { ProblemException } from './problem-exception.js';

const JSON_TYPE = /^\s*(application\/json|[\w.+-]+\/[\w.+-]+\+json)\s*(;|$)/i;
const URLENCODED_TYPE = /^\s*application\/x-www-form-urlencoded\s*(;|$)/i;
const MULTIPART_TYPE = /^\s*multipart\/form-data\s*(;|$)/i;

const anything = t.unknown().nullable().optional();

type Extended = NodeRequest & Record<string, unknown>;

/** For each request whose body tamis parsed: the request as it was before, and what the body then held. */
const parsed = new WeakMap<NodeRequest, { unparsed: NodeRequest; text: string | undefined }>();

function hasType(request: NodeRequest, ...patterns: RegExp[]): boolean {
  return patterns.some((pattern) => pattern.test(String(request.headers['content-type'])));
}

/** Whether a value is a list or an object of fields, and not a stream, bytes or a single value. */
export function isContainer(value: unknown): value is object {
  if (Array.isArray(value)) return true;
  return Object.prototype.toString.call(value) === '[object Object]' && !(Symbol.asyncIterator in (value as object));
}

/** Whether no parser has made a body. `fastifyBodies` leaves the stream in its place. */
function isUnparsed({ body }: NodeRequest): boolean {
  return body === undefined || (typeof body === 'object' && body !== null && Symbol.asyncIterator in body);
}

/** What `fromNodeRequest` needs to find the bytes that were sent, and Fastify's limit on them. */
function copyOfUnparsed(request: NodeRequest): Extended {
  const { headers, body, raw = request, rawBody, routeOptions, server } = request as Extended;
  return { headers, body, raw, rawBody, routeOptions, server };
}

function textOf(body: unknown): string | undefined {
  try {
    return JSON.stringify(body);
  } catch {
    return undefined;
  }
}

/** With no schema to say that it is a list, `tags[]=a` is read as an object whose one key is empty. */
function withLists(value: unknown): unknown {
  if (!isContainer(value)) return value;
  if (Array.isArray(value)) return value.map(withLists);
  const entries = Object.entries(value).map(([key, part]) => [key, withLists(part)] as const);
  return entries.length === 1 && entries[0][0] === '' ? [entries[0][1]].flat() : Object.fromEntries(entries);
}

/** Whether a JSON or URL-encoded body is still to be parsed. Uploads are left, since an interceptor may want them. */
export function needsParsing(request: NodeRequest): boolean {
  return isUnparsed(request) && hasType(request, JSON_TYPE, URLENCODED_TYPE);
}

/** Sets `request.body` as a body parser would, for `@Body('sku')` and for the application's interceptors and pipes. */
export async function parseBody(exchange: Exchange): Promise<void> {
  const { request, settings } = exchange;
  // As in Express's parser, only brackets nest.
  const options = { ...settings.fixed, prefix: undefined, separator: '\0' };
  const result = await fromNodeRequest(anything, request, 'body', options);
  if (!result.ok) {
    // Again, for the wording: `locale` is not asked sooner, since interceptors that it may rely on are yet to run.
    const worded = await fromNodeRequest(anything, request, 'body', { ...options, locale: await exchange.locale() });
    throw new ProblemException((worded as typeof result).issues.map((issue) => ({ ...issue, in: 'body' })));
  }
  const body = hasType(request, URLENCODED_TYPE) ? withLists(result.value ?? {}) : result.value;
  parsed.set(request, { unparsed: copyOfUnparsed(request), text: textOf(body) });
  request.body = body;
}

/** The request to read a body from, given what middleware, interceptors and earlier pipes have made of that body. */
export function requestWithBody(request: NodeRequest, body: unknown): NodeRequest {
  const before = parsed.get(request);
  // What was sent says more than its parsed form: the order of a form's keys, and every digit of a number.
  if (before && before.text === textOf(body) && (before.text !== undefined || body === undefined))
    return before.unparsed;
  // The application has its own parser for this type, such as XML.
  if (isContainer(body) && !hasType(request, JSON_TYPE, URLENCODED_TYPE, MULTIPART_TYPE)) return { headers: {}, body };
  if (!before && body === request.body) return request;
  if (body === undefined) return { headers: {} };
  // A pipe had nothing to work on, so what it made is no reason to pass over what was sent.
  if (!before && isUnparsed(request)) return { ...copyOfUnparsed(request), body };
  const { headers, file, files } = request as Extended;
  return { headers, body, file, files } as NodeRequest;
}

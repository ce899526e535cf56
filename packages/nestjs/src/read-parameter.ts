import type { ArgumentMetadata } from '@nestjs/common';
import { t, type Result, type SchemaNode } from 'tamis';
import { fromNodeRequest, type NodeRequest, type RequestOptions, type RequestPart } from 'tamis/http';
import { isContainer, requestWithBody } from './body.js';
import { InvalidArguments } from './client-error.js';
import type { Exchange } from './exchange.js';
import { ProblemException } from './problem-exception.js';
import { isQueryAsSent } from './query.js';
import { asUploadRequest } from './uploads.js';

const PARTS: Readonly<Record<string, RequestPart | undefined>> = { body: 'body', query: 'query', param: 'params' };
const FORM_HEADERS = { 'content-type': 'application/x-www-form-urlencoded' };

type Data = Record<string, unknown>;

/** A parameter as a pipe is given it, and the node to read it with. */
export interface Reading {
  node: SchemaNode;
  value: unknown;
  metadata: ArgumentMetadata;
  exchange: Exchange | undefined;
  /** What to read in place of a field that was not sent. */
  absentField?: object;
  /** Gives the stored value that it edits. */
  current?: (request: unknown, context: unknown) => unknown;
}

const holders = new WeakMap<SchemaNode, Map<string, SchemaNode>>();

/** An object with one field, for `@Body('order')`. It is kept, since a node that is used often gets faster. */
export function holderOf(node: SchemaNode, key: string): SchemaNode {
  const byKey = holders.get(node) ?? new Map<string, SchemaNode>();
  if (!byKey.has(key)) holders.set(node, byKey.set(key, t.object({ [key]: node }) as SchemaNode));
  return byKey.get(key)!;
}

/** A parameter's value before any pipe. */
export function valueInRequest(request: NodeRequest, { type, data: key }: ArgumentMetadata): unknown {
  const part = request[PARTS[type] as keyof NodeRequest] as Data | undefined;
  return key ? part?.[key] : part;
}

/** A part of the request, with one field as earlier pipes left it. */
function withField(part: unknown, key: string, value: unknown): unknown {
  if ((part as Data | null | undefined)?.[key] === value) return part;
  const others = Object.entries(isContainer(part) ? part : {}).filter(([name]) => name !== key);
  return Object.fromEntries(value === undefined ? others : [...others, [key, value]]);
}

/** Reads what a transport has parsed. */
function readData(schema: SchemaNode, data: unknown, options: RequestOptions): Promise<Result<unknown>> {
  // It then has the safeguards of a parsed JSON body. Bytes would be taken for a document.
  if (isContainer(data)) return fromNodeRequest(schema, { headers: {}, body: data }, 'body', options);
  const node = options.context === undefined ? schema : schema.bind(options.context);
  return node.tryDeserializeAsync(data, { ...options, context: undefined, localized: false });
}

function readPart(
  schema: SchemaNode,
  part: RequestPart,
  input: unknown,
  request: NodeRequest | undefined,
  options: RequestOptions,
): Promise<Result<unknown>> {
  if (part === 'params') return fromNodeRequest(schema, { headers: {}, params: input }, part, options);
  if (part === 'body')
    return request
      ? fromNodeRequest(schema, requestWithBody(request, input), part, options)
      : readData(schema, input, options);
  if (request && isQueryAsSent(input, request)) return fromNodeRequest(schema, request, part, options);
  // A parsed query has the form of a parsed form body that no browser sent.
  const asQuery = { ...options, form: false };
  return fromNodeRequest(schema, { headers: FORM_HEADERS, body: input }, 'body', asQuery);
}

/** Whether all that is wrong is that the parameter was not sent. */
function isOnlyAbsent(result: Result<unknown>, key: string | undefined): boolean {
  if (result.ok || result.issues.length > 1) return false;
  const [{ code, path }] = result.issues;
  return code === 'required' && path.length <= (key === undefined ? 0 : 1);
}

function fieldOf(result: Result<unknown>, key: string | undefined): Result<unknown> {
  return result.ok && key !== undefined ? { ...result, value: (result.value as Data)[key] } : result;
}

/** Reads the body, the query, the path's parameters or a payload, or one field of it. */
async function readInput(reading: Reading, part: RequestPart, options: RequestOptions): Promise<Result<unknown>> {
  const { node, value, metadata, exchange, absentField } = reading;
  const key = metadata.data || undefined;
  const schema = key === undefined ? node : holderOf(node, key);
  const request = exchange?.isHttp ? exchange.request : undefined;
  const input = key === undefined ? value : withField(request?.[part as keyof NodeRequest], key, value);
  const result = await readPart(schema, part, input, request, options);
  if (value !== undefined || schema.shape !== 'object' || !isOnlyAbsent(result, key)) return fieldOf(result, key);

  // Nothing is as good as an empty object, where that would do. If not, `ValidationPipe` names the fields it lacks.
  const empty = await readData(schema, key === undefined ? {} : { [key]: absentField }, options);
  return empty.ok || exchange?.settings.errors === 'nest' ? fieldOf(empty, key) : result;
}

/** Reads what any other decorator gives: uploads, or a value of the application's own. */
async function readOther({ node, value, exchange }: Reading, options: RequestOptions): Promise<Result<unknown>> {
  const uploads = exchange?.isHttp ? asUploadRequest(value) : undefined;
  if (!uploads) return readData(node, value, options);
  const { request, key } = uploads;
  const schema = key === undefined ? node : t.object({ [key]: node });
  return fieldOf(await fromNodeRequest(schema, request, 'body', { ...options, prefix: undefined }), key);
}

/** Reads a parameter, or throws a `ProblemException`. */
export async function readParameter(reading: Reading): Promise<unknown> {
  const { metadata, exchange } = reading;
  const part = PARTS[metadata.type];
  let options = (await exchange?.options()) ?? {};
  if (reading.current) {
    const current = await reading.current(exchange?.request, options.context);
    options = { ...options, current: part && metadata.data ? { [metadata.data]: current } : current };
  }
  const result = await (part ? readInput(reading, part, options) : readOther(reading, options));
  if (result.ok) return result.value;
  // No interceptor may be there to put it in the transport's form, and this one suits GraphQL as well as HTTP.
  if (!exchange?.isHttp) throw new InvalidArguments(result.issues);
  throw new ProblemException(part ? result.issues.map((issue) => ({ ...issue, in: part })) : result.issues);
}

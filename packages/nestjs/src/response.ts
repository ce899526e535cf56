import { StreamableFile, type ExecutionContext } from '@nestjs/common';
import type { SchemaNode } from 'tamis';
import { KEYS, metadataOf } from './metadata.js';

export const RESPONSE_SCHEMA = 'tamis:response';

/** Nest's number for an `@EventPattern` handler. */
const EVENT_HANDLER = 2;
const SERVER_SENT_EVENT_KEYS = ['data', 'id', 'type', 'retry', 'comment'];

type Data = Record<string, unknown>;

const isObject = (value: unknown): value is Data => typeof value === 'object' && value !== null;

/** The schema that `@SerializeWith` gave a handler, if what the handler returns is a reply. */
export function responseSchemaOf(owner: object, method: object): SchemaNode | undefined {
  if (metadataOf(KEYS.redirect, method) || metadataOf(KEYS.messageKind, method) === EVENT_HANDLER) return undefined;
  const own = metadataOf<SchemaNode>(RESPONSE_SCHEMA, method);
  // A field resolver gives one field of what its class's schema describes.
  return own ?? (metadataOf(KEYS.fieldResolver, method) ? undefined : metadataOf(RESPONSE_SCHEMA, owner));
}

/** Whether a handler's result is something other than data, which is left alone. */
export function isNoData(result: unknown, execution: ExecutionContext): boolean {
  if (result == null || result instanceof StreamableFile) return true;
  // `return response.json(...)` gives back the response.
  if (execution.getType() === 'http') return result === execution.switchToHttp().getResponse();
  return metadataOf(KEYS.resolverType, execution.getHandler()) === 'Subscription';
}

/** Serialises a handler's result. Where the transport wants an envelope, only the data inside it. */
export function serializeResult(node: SchemaNode, result: unknown, execution: ExecutionContext): unknown {
  if (isEnvelope(result, node, execution))
    return result.data == null ? result : { ...result, data: serialize(node, result.data) };
  const written = serialize(node, result);
  return execution.getType<string>() === 'graphql' ? withDates(written, result) : written;
}

function serialize(node: SchemaNode, value: unknown): unknown {
  return Array.isArray(value) && node.shape === 'object'
    ? value.map((item) => node.serialize(item))
    : node.serialize(value);
}

function isEnvelope(result: unknown, node: SchemaNode, execution: ExecutionContext): result is Data {
  if (!isObject(result)) return false;
  if (metadataOf(KEYS.serverSentEvents, execution.getHandler()))
    return !describesEnvelope(node, SERVER_SENT_EVENT_KEYS);
  const isSocketResponse = execution.getType() === 'ws' && 'data' in result && Object.keys(result).length === 2;
  return isSocketResponse && typeof result.event === 'string' && !describesEnvelope(node, ['event', 'data']);
}

/** Whether the schema is of the whole envelope: it has `data`, and no field that an envelope could not have. */
function describesEnvelope(node: SchemaNode, keys: readonly string[]): boolean {
  const names = node.shape === 'object' ? node.children.map(({ name }) => name) : [];
  return names.includes('data') && names.every((name) => keys.includes(name));
}

/** GraphQL's date scalars do their own writing, and give null for anything but a `Date`. */
function withDates(written: unknown, original: unknown): unknown {
  if (original instanceof Date) return written === original.toJSON() ? original : written;
  if (!isObject(written) || !isObject(original)) return written;
  if (Array.isArray(written)) return written.map((item, index) => withDates(item, original[index]));
  // `t.unknown()` hands on what it was given, which may be any instance.
  if (written === original) return written;
  return Object.fromEntries(Object.entries(written).map(([key, item]) => [key, withDates(item, original[key])]));
}

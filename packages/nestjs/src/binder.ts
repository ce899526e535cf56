import { AsyncLocalStorage } from 'node:async_hooks';
import {
  StreamableFile,
  type ArgumentMetadata,
  type CallHandler,
  type ExecutionContext,
  type NestInterceptor,
  type PipeTransform,
} from '@nestjs/common';
import { mergeMap, type Observable } from 'rxjs';
import { isSchemaClass, schemaOf, t, type SchemaNode } from 'tamis';
import { fromNodeRequest, type NodeRequest, type RequestOptions, type RequestPart } from 'tamis/http';
import { ProblemException } from './problem-exception.js';
import { RESPONSE_SCHEMA } from './serialize-with.js';

const PARTS: Readonly<Record<string, RequestPart | undefined>> = { body: 'body', query: 'query', param: 'params' };

interface Exchange {
  request: NodeRequest;
  /** Worked out once, and only if a DTO needs them. */
  options(): Promise<RequestOptions>;
}

/**
 * An interceptor and a pipe in one. A pipe is not told of the request, and a request-scoped one would make
 * every controller request-scoped, so the interceptor, which runs after the guards, hands it down.
 */
export class Binder implements NestInterceptor, PipeTransform {
  readonly #exchanges = new AsyncLocalStorage<Exchange>();

  constructor(readonly optionsFor: (request: NodeRequest) => Promise<RequestOptions>) {}

  intercept(execution: ExecutionContext, next: CallHandler): Observable<unknown> {
    if (execution.getType() !== 'http') return next.handle();
    const request = execution.switchToHttp().getRequest<NodeRequest>();
    let options: Promise<RequestOptions> | undefined;
    const exchange: Exchange = { request, options: () => (options ??= this.optionsFor(request)) };
    const results = this.#exchanges.run(exchange, () => next.handle());
    const schema = (Reflect.getMetadata(RESPONSE_SCHEMA, execution.getHandler()) ??
      Reflect.getMetadata(RESPONSE_SCHEMA, execution.getClass())) as SchemaNode | undefined;
    return schema ? results.pipe(mergeMap((result) => serialize(schema, result, exchange))) : results;
  }

  async transform(value: unknown, { type, metatype, data: key }: ArgumentMetadata): Promise<unknown> {
    const exchange = this.#exchanges.getStore();
    const part = PARTS[type];
    if (!part || !isSchemaClass(metatype)) return value;
    if (!exchange) {
      // Outside HTTP there is no request to bind to, but a DTO is never let through unread.
      return schemaOf(metatype).deserializeAsync(value);
    }
    // `@Body('order')` names one field of the body.
    const schema = key === undefined ? metatype : t.object({ [key]: metatype });
    const result = await fromNodeRequest(schema, exchange.request, part, await exchange.options());
    if (!result.ok) throw new ProblemException(result.issues.map((issue) => ({ ...issue, in: part })));
    return key === undefined ? result.value : (result.value as Record<string, unknown>)[key];
  }
}

async function serialize(schema: SchemaNode, result: unknown, exchange: Exchange): Promise<unknown> {
  if (result == null || result instanceof StreamableFile) return result;
  const { context } = await exchange.options();
  const node = context === undefined ? schema : schema.bind(context);
  return Array.isArray(result) && node.shape === 'object'
    ? result.map((item) => node.serialize(item))
    : node.serialize(result);
}

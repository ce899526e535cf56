import type { ExecutionContext, Type } from '@nestjs/common';
import { currentCall } from './exchange.js';
import { KEYS, enlist } from './metadata.js';

/** What GraphQL's field middleware is told. */
interface FieldCall {
  source: unknown;
  args: unknown;
  context: unknown;
  info: unknown;
}

type FieldMiddleware = (call: FieldCall, next: () => unknown) => unknown;

/** What an interceptor would have been given, as far as it makes sense for GraphQL. */
function executionOf(owner: Type, method: object, { source, args, context, info }: FieldCall): ExecutionContext {
  const all = [source, args, context, info];
  return {
    getType: () => 'graphql',
    getClass: () => owner,
    getHandler: () => method,
    getArgs: () => all,
    getArgByIndex: (index: number) => all[index],
  } as ExecutionContext;
}

const middlewares = new WeakMap<object, FieldMiddleware>();

/** Tells the pipes of a field resolver which call they serve. By default, Nest runs no interceptor there. */
export function announceCalls(owner: Type, method: object): void {
  if (!middlewares.has(method))
    middlewares.set(method, (call, next) => currentCall.run(executionOf(owner, method, call), next));
  enlist(KEYS.fieldMiddleware, method, middlewares.get(method)!, 'last');
}

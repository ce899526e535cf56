import type { ExecutionContext } from '@nestjs/common';
import type { NodeRequest } from 'tamis/http';

/** What `context` and `locale` are given in place of a request, for a microservice or WebSocket message. */
export interface MessageRequest {
  /** Those of a Socket.IO handshake. Otherwise there are none. */
  headers: NodeRequest['headers'];
  /** What a guard left as `user` on the socket or on the microservice's context. */
  user: unknown;
  /** The way to everything else: `switchToRpc()`, `switchToWs()`. */
  execution: ExecutionContext;
}

interface Carrier {
  req?: NodeRequest;
  user?: unknown;
  handshake?: Pick<NodeRequest, 'headers'>;
}

/** The position of the transport's own object among Nest's arguments. Never the payload's: the sender could put a `user` there. */
const CARRIERS: Readonly<Record<string, number | undefined>> = { ws: 0, rpc: 1, graphql: 2 };

/** The HTTP request behind a call, which GraphQL has too, or else a stand-in for it. */
export function requestOf(execution: ExecutionContext): NodeRequest | MessageRequest {
  const transport = execution.getType<string>();
  if (transport === 'http') return execution.switchToHttp().getRequest<NodeRequest>();
  const carrier = execution.getArgByIndex<Carrier | undefined>(CARRIERS[transport] ?? -1);
  return carrier?.req ?? { headers: carrier?.handshake?.headers ?? {}, user: carrier?.user, execution };
}

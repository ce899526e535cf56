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

/** A request with what frameworks and middleware are known to add to it. */
export interface KnownRequest extends NodeRequest {
  /** Fastify: Node's own request. */
  raw?: unknown;
  /** Fastify: the route's settings, and the server's. */
  routeOptions?: { bodyLimit?: number; config?: object };
  server?: { initialConfig?: { bodyLimit?: number } };
  /** NestJS, Cloud Functions and middleware that checks signatures: the bytes that they took from the stream. */
  rawBody?: unknown;
  /** Express 4: set by the body parser that read the stream. */
  _body?: boolean;
  /** Express 4: a method that Express 5 no longer has. */
  param?: unknown;
  /** multer: the uploads. */
  file?: unknown;
  files?: unknown;
}

export const headerOf = (request: NodeRequest, name: string): string | undefined => request.headers[name]?.toString();

/** Whether the headers announce a body that is not empty. */
export function announcesContent({ headers }: NodeRequest): boolean {
  return Number(headers['content-length']) > 0 || headers['transfer-encoding'] !== undefined;
}

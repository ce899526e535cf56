import { maxBytesOf, type RequestOptions } from '../options.js';
import type { KnownRequest } from './request.js';

/** Marks the `config` of a Fastify route that has a `bodyLimit` of its own, even one that equals the server's. */
export const OWN_LIMIT = Symbol('tamis: the route has a bodyLimit');

/** What Fastify reports when no `bodyLimit` was given. */
const FASTIFY_DEFAULT = 1024 * 1024;

/** The most bytes of a body. Fastify applies `bodyLimit` only to bodies that it reads itself, so it is applied here. */
export function byteLimitOf(request: KnownRequest, options: RequestOptions): number {
  const ours = maxBytesOf(options);
  const { bodyLimit, config = {} } = request.routeOptions ?? {};
  if (bodyLimit === undefined) return ours;
  const isRoutes = OWN_LIMIT in config || bodyLimit !== request.server?.initialConfig?.bodyLimit;
  if (options.maxBodyBytes !== undefined) return isRoutes ? Math.min(bodyLimit, ours) : ours;
  return isRoutes || bodyLimit !== FASTIFY_DEFAULT ? bodyLimit : ours;
}

/* eslint-disable @typescript-eslint/ban-ts-comment */
/** @ts-ignore Fastify is an optional peer. Only a doc comment survives into the declarations. */
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { SchemaLike } from 'tamis';
import { OWN_LIMIT } from './node/body-limit.js';
import { PROBLEM_TYPE } from './problem.js';
import { readRoute, type RouteInput, type RouteOptions } from './route.js';

/** A Fastify 5 handler that gives `handle` validated, typed values, or answers with problem details. */
export function fastifyRoute<
  B extends SchemaLike | undefined = undefined,
  Q extends SchemaLike | undefined = undefined,
  P extends SchemaLike | undefined = undefined,
  C = undefined,
  R extends FastifyRequest = FastifyRequest,
>(
  route: RouteOptions<B, Q, P, C, R>,
  handle: (input: RouteInput<B, Q, P, C>, request: R, reply: FastifyReply) => unknown,
): (request: FastifyRequest, reply: FastifyReply) => Promise<unknown> {
  return async (request, reply) => {
    const read = await readRoute(route, request as R);
    if (!read.problem) return handle(read.input, request as R, reply);
    return reply.code(read.problem.status).type(PROBLEM_TYPE).send(JSON.stringify(read.problem));
  };
}

/**
 * Leaves the bodies in a Fastify scope unread, for `fastifyRoute` to read: forms and uploads as well as JSON,
 * in any charset. Other routes in that scope get a stream as their body.
 */
export function fastifyBodies(scope: FastifyInstance): void {
  scope.removeAllContentTypeParsers();
  scope.addContentTypeParser('*', (_, payload, done) => done(null, payload));
  scope.addHook('onRoute', (route) => {
    if (route.bodyLimit !== undefined) route.config = Object.assign({ [OWN_LIMIT]: true }, route.config);
  });
}

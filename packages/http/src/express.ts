/* eslint-disable @typescript-eslint/ban-ts-comment */
/** @ts-ignore Express is an optional peer. Only a doc comment survives into the declarations. */
import type { NextFunction, Request, RequestHandler, Response } from 'express';
import type { SchemaLike } from 'tamis';
import { PROBLEM_TYPE } from './problem.js';
import { readRoute, type RouteInput, type RouteOptions } from './route.js';

/**
 * An Express 4 or 5 handler that gives `handle` validated, typed values, or answers with problem details.
 * It needs no body parser, and uses the result of one that has run.
 */
export function expressRoute<
  B extends SchemaLike | undefined = undefined,
  Q extends SchemaLike | undefined = undefined,
  P extends SchemaLike | undefined = undefined,
  C = undefined,
  R extends Request = Request,
>(
  route: RouteOptions<B, Q, P, C, R>,
  handle: (input: RouteInput<B, Q, P, C>, request: R, response: Response, next: NextFunction) => unknown,
): RequestHandler {
  return async (request, response, next) => {
    try {
      const read = await readRoute(route, request as R);
      if (read.problem) response.status(read.problem.status).type(PROBLEM_TYPE).json(read.problem);
      else await handle(read.input, request as R, response, next);
    } catch (error) {
      // Express 4 ignores a handler's promise, and takes `next(undefined)` for success.
      next(error || new Error('Rejected promise'));
    }
  };
}

export { expressRoute } from './express.js';
export { fastifyBodies, fastifyRoute } from './fastify.js';
export { fromRequest } from './fetch.js';
export { fromNodeRequest } from './node/from-node-request.js';
export type { NodeRequest, RequestPart } from './node/request.js';
export { problem, type Problem } from './problem.js';
export { readForm, type ReadFormOptions } from './read-form.js';
export type { ContextFor, RequestOptions } from './options.js';
export type { RouteInput, RouteOptions } from './route.js';

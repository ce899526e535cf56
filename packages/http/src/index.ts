export { expressRoute } from './express.js';
export { fastifyBodies, fastifyRoute } from './fastify.js';
export { fromRequest } from './fetch.js';
export { fromNodeRequest, type NodeRequest, type RequestPart } from './node-request.js';
export { problem, type Problem } from './problem.js';
export { readForm } from './read-form.js';
export type { RequestOptions } from './reading.js';
export type { RouteInput, RouteOptions } from './route.js';

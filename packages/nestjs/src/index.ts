export type { MessageRequest } from './message-request.js';
export { TamisModule } from './module.js';
export { describeDtos, type OpenApiDocument } from './openapi.js';
export type { TamisModuleOptions } from './options.js';
export { ProblemException } from './problem-exception.js';
export { SchemaPipe, type SchemaPipeOptions } from './schema-pipe.js';
export { SerializeWith } from './serialize-with.js';

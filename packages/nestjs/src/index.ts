export { TamisModule, type TamisModuleOptions } from './module.js';
export { describeDtos } from './openapi.js';
export { ProblemException } from './problem-exception.js';
export { SerializeWith } from './serialize-with.js';

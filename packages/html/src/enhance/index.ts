export { enhance, type EnhanceOptions } from './enhance.js';

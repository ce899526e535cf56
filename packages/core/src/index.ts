// The entry for servers, where the compiler is on. A bundler for browsers takes api.ts, and leaves the compiler out.
import './compiler/by-default.js';

export * from './api.js';

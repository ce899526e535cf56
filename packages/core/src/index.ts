// The entry for servers, where the compiler is on. A bundler for browsers takes api/index.ts, and leaves the compiler out.
import './compile/by-default.js';

export * from './api/index.js';

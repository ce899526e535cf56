/** One of Node's own modules, on a host that has it. An `import` would keep this package from loading on the others. */
export function nodeModule(name: 'fs'): typeof import('node:fs') | undefined;
export function nodeModule(name: 'zlib'): typeof import('node:zlib') | undefined;
export function nodeModule(name: string): unknown {
  return globalThis.process?.getBuiltinModule?.(`node:${name}`);
}

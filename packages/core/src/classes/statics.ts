import type { Constructor } from './class-record.js';

/** Copies those statics of `from` that a class lacks. `bind` counts as lacking while it is that of all functions. */
export function copyStatics(cls: Constructor, from: Constructor): void {
  for (const key of Reflect.ownKeys(from)) {
    const lacking = key === 'bind' ? cls.bind === Function.prototype.bind : !(key in cls);
    if (lacking && key !== (Symbol as { metadata?: symbol }).metadata)
      Object.defineProperty(cls, key, Object.getOwnPropertyDescriptor(from, key)!);
  }
}

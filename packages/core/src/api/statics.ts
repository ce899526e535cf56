import type { Constructor } from '../classes/class-record.js';
import { Schema } from './schema.js';

/** A class that `mix`, `pick`, `omit` or `partial` made: its instances are `T`, and it has the statics of `Schema`. */
export type Derived<T> = (new () => T) & Omit<typeof Schema, 'prototype'>;

/** Copies those statics of `from` that a class lacks. `bind` counts as lacking while it is that of all functions. */
export function copyStatics(cls: Constructor, from: Constructor): void {
  for (const key of Reflect.ownKeys(from)) {
    const lacking = key === 'bind' ? cls.bind === Function.prototype.bind : !(key in cls);
    if (lacking && key !== (Symbol as { metadata?: symbol }).metadata)
      Object.defineProperty(cls, key, Object.getOwnPropertyDescriptor(from, key)!);
  }
}

export function giveStatics(cls: Constructor, name: string): never {
  copyStatics(cls, Schema);
  // Each caller states the class's type in its own signature.
  return Object.defineProperty(cls, 'name', { value: name }) as never;
}

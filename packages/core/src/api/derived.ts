import type { Constructor } from '../classes/class-record.js';
import { deepPartialFields, omitFields, partialFields, pickFields } from '../classes/derive.js';
import { mixClasses } from '../classes/mix.js';
import { copyStatics } from '../classes/statics.js';
import type { AtomicValue } from '../model/input.js';
import type { SchemaClass } from '../model/schema-node.js';
import { Schema, type ContextOf } from './schema.js';

/** A class that `mix`, `pick`, `omit` or `partial` made: its instances are `T`, and it has the statics of `Schema`. */
export type DerivedClass<T> = (new () => T) & Omit<typeof Schema, 'prototype'>;

/** The member by which a `Schema` carries the type of its context. */
type ContextKey = typeof Symbol.species;

/**
 * `T`, with the context `C` if `Base` carries one. Mapped types such as `Omit` would turn the carrier from a method
 * into a property, which a spread copies, so they leave it out and this puts it back.
 */
type WithContext<T, Base, C> = ContextKey extends keyof Base ? T & Schema<C> : T;

/** A class whose instances are `T`, with the context of `B`. */
type DerivedFrom<B extends SchemaClass, T> = DerivedClass<WithContext<T, InstanceType<B>, ContextOf<B>>>;

function withStatics(cls: Constructor): never {
  copyStatics(cls, Schema);
  // Each caller states the class's type in its own signature.
  return cls as never;
}

/** The names of a class's methods. */
export type MethodKeys<T> = {
  [K in keyof T]-?: K extends string ? (T[K] extends (...args: never[]) => unknown ? K : never) : K;
}[keyof T];

/** The names that can be fields. */
export type FieldKeys<T> = (
  Exclude<keyof T, MethodKeys<T>> | { [K in keyof T]-?: unknown extends T[K] ? K : never }[keyof T]
) &
  string;

/** A class to extend, with only the named fields of `base`, and all its methods. */
export function pick<B extends SchemaClass, K extends FieldKeys<InstanceType<B>>>(
  base: B,
  ...keys: K[]
): DerivedFrom<
  B,
  Pick<InstanceType<B>, Exclude<K | MethodKeys<InstanceType<B>> | (keyof InstanceType<B> & symbol), ContextKey>>
> {
  return withStatics(pickFields(base, keys));
}

/** A class to extend, with all of `base` but the named fields. */
export function omit<B extends SchemaClass, K extends FieldKeys<InstanceType<B>>>(
  base: B,
  ...keys: K[]
): DerivedFrom<B, Omit<InstanceType<B>, K | ContextKey>> {
  return withStatics(omitFields(base, keys));
}

/** A class to extend for PATCH: the named fields, or all, may be absent, and then take no fallback or initialiser. */
export function partial<B extends SchemaClass, K extends FieldKeys<InstanceType<B>> = FieldKeys<InstanceType<B>>>(
  base: B,
  ...keys: K[]
): DerivedFrom<B, Omit<InstanceType<B>, K | ContextKey> & Partial<Pick<InstanceType<B>, K>>> {
  return withStatics(partialFields(base, keys));
}

/** A value in which any field may be absent, at any depth of objects. Lists stay whole. */
export type DeepPartial<T> = T extends
  AtomicValue | readonly unknown[] | ReadonlySet<unknown> | ReadonlyMap<unknown, unknown>
  ? T
  : T extends object
    ? string extends keyof T
      ? T
      : Pick<T, Exclude<MethodKeys<T>, ContextKey>> & {
          [K in keyof T as Exclude<K, MethodKeys<T>>]?: DeepPartial<T[K]>;
        }
    : T;

/** As `partial`, through nested classes and objects too. Lists and unions stay whole. */
export function deepPartial<B extends SchemaClass>(base: B): DerivedFrom<B, DeepPartial<InstanceType<B>>> {
  return withStatics(deepPartialFields(base));
}

/** An instance of all the classes. Where two give a property different types, the earlier one's holds. */
export type Mixed<B extends readonly unknown[]> = B extends readonly [SchemaClass<infer First>, ...infer Rest]
  ? Mixed<Rest> extends infer Others
    ? { [K in keyof First & keyof Others & string]: [First[K] & Others[K]] extends [never] ? K : never }[keyof First &
        keyof Others &
        string] extends infer Clash extends PropertyKey
      ? [Clash] extends [never]
        ? First & Others
        : First & Omit<Others, Clash | ContextKey>
      : First & Others
    : never
  : unknown;

/** A context that suits every one of the classes. */
export type MixedContext<B extends readonly unknown[]> = B extends readonly [
  infer First extends SchemaClass,
  ...infer Rest,
]
  ? ContextOf<First> & MixedContext<Rest>
  : unknown;

/**
 * Bases with different contexts overload the carrier, and `ContextOf` reads the last overload. Unless that one suits
 * them all, this adds one that does. Its parameter keeps the compiler from dropping it as a duplicate.
 */
type WithMixedContext<T, B extends readonly unknown[]> = [ContextOf<new () => T & object>] extends [MixedContext<B>]
  ? T
  : T & { [Symbol.species]?(bases?: B): MixedContext<B> };

/** A class to extend that inherits from several, in C3 order. `#private` members, `super` and `instanceof` hold for the first. */
export function mix<const B extends readonly [SchemaClass, ...SchemaClass[]]>(
  ...classes: B
): DerivedClass<WithMixedContext<Mixed<B>, B>> {
  return withStatics(mixClasses(classes as unknown as Constructor[]));
}

import { SchemaError } from '../issues/schema-error.js';
import { expectFields } from '../model/edits.js';
import type { SchemaClass, SchemaNode } from '../model/schema-node.js';
import type { Constructor, Merged } from './class-record.js';
import { isSchemaClass, reopen } from './class-node.js';
import { merge } from './merge.js';
import { giveStatics, type Derived } from '../api/statics.js';

/** The names of a class's methods. */
export type MethodKeys<T> = {
  [K in keyof T]-?: K extends string ? (T[K] extends (...args: never[]) => unknown ? K : never) : K;
}[keyof T];

/** The names that can be fields. */
export type FieldKeys<T> = Exclude<keyof T, MethodKeys<T>> & string;

function derive(
  name: string,
  base: SchemaClass,
  keys: readonly string[],
  change: (merged: Merged, named: (field: SchemaNode) => boolean) => Partial<Merged>,
): never {
  if (!isSchemaClass(base))
    throw new SchemaError(`${name}() was given no schema class. Give a class with decorated fields.`);
  if (keys.length > 0) expectFields(base.name, merge(base).fields, keys);
  const cls = class extends (base as Constructor) {};
  // The base may still be getting its decorators, as when it names a patch of itself.
  reopen(cls).derived = () => {
    const merged = merge(base);
    return { ...merged, ...change(merged, (field) => keys.includes(field.state.declaration.key!)) };
  };
  return giveStatics(cls, `${name}(${base.name})`);
}

function remove({ fields, removed }: Merged, goes: (field: SchemaNode) => boolean): Partial<Merged> {
  return { fields: fields.filter((field) => !goes(field)), removed: [...removed, ...fields.filter(goes)] };
}

/** A class to extend, with only the named fields of `base`, and all its methods. */
export function pick<B extends SchemaClass, K extends FieldKeys<InstanceType<B>>>(
  base: B,
  ...keys: K[]
): Derived<Pick<InstanceType<B>, K | MethodKeys<InstanceType<B>> | (keyof InstanceType<B> & symbol)>> {
  return derive('pick', base, keys, (merged, named) => remove(merged, (field) => !named(field)));
}

/** A class to extend, with all of `base` but the named fields. */
export function omit<B extends SchemaClass, K extends FieldKeys<InstanceType<B>>>(
  base: B,
  ...keys: K[]
): Derived<Omit<InstanceType<B>, K>> {
  return derive('omit', base, keys, remove);
}

/** A class to extend for PATCH: the named fields, or all, may be absent, and then take no fallback or initialiser. */
export function partial<B extends SchemaClass, K extends FieldKeys<InstanceType<B>> = FieldKeys<InstanceType<B>>>(
  base: B,
  ...keys: K[]
): Derived<Omit<InstanceType<B>, K> & Partial<Pick<InstanceType<B>, K>>> {
  return derive('partial', base, keys, ({ fields }, named) => ({
    fields: fields.map((field) =>
      keys.length === 0 || named(field)
        ? field.edit((declaration) => ({ ...declaration, partial: true }), true)
        : field,
    ),
  }));
}

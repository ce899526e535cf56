import { edit } from '../binding/derive-node.js';
import { SchemaError } from '../issues/schema-error.js';
import type { Declaration } from '../model/declaration.js';
import { expectFields, keyOf } from '../model/edits.js';
import type { Node } from '../model/node.js';
import type { SchemaClass } from '../model/schema-node.js';
import { isSchemaClass, reopen } from './class-node.js';
import { recordOf, type Constructor, type Merged } from './class-record.js';
import { merge } from './merge.js';

/* The classes of `pick`, `omit`, `partial` and `deepPartial`. */

type Change = (merged: Merged, named: (field: Node) => boolean) => Partial<Merged>;

/** A subclass of `base` whose fields are those that `change` makes of the base's. */
function derive(name: string, base: SchemaClass, keys: readonly string[], change: Change): Constructor {
  if (!isSchemaClass(base))
    throw new SchemaError(`${name}() was given no schema class. Give a class with decorated fields.`);
  if (keys.length > 0 && recordOf(base)) expectFields(base.name, merge(base).fields, keys);
  const cls = class extends (base as Constructor) {};
  // The base may still be getting its decorators, as when it names a patch of itself.
  reopen(cls).derived = () => {
    const merged = merge(base);
    expectFields(base.name, merged.fields, keys);
    return { ...merged, ...change(merged, (field) => keys.includes(keyOf(field)!)) };
  };
  return Object.defineProperty(cls, 'name', { value: `${name}(${base.name})` });
}

function remove({ fields, removed }: Merged, goes: (field: Node) => boolean): Partial<Merged> {
  return { fields: fields.filter((field) => !goes(field)), removed: [...removed, ...fields.filter(goes)] };
}

export function pickFields(base: SchemaClass, keys: readonly string[]): Constructor {
  return derive('pick', base, keys, (merged, named) => remove(merged, (field) => !named(field)));
}

export function omitFields(base: SchemaClass, keys: readonly string[]): Constructor {
  return derive('omit', base, keys, remove);
}

const asPartial = (field: Node): Node => edit(field, (declaration) => ({ ...declaration, partial: true }), true);

export function partialFields(base: SchemaClass, keys: readonly string[]): Constructor {
  return derive('partial', base, keys, ({ fields }, named) => ({
    fields: fields.map((field) => (keys.length === 0 || named(field) ? asPartial(field) : field)),
  }));
}

/** The same field gives the same node, so that a recursive class still closes. */
const deepened = new WeakMap<Node, Node>();

function asDeepPartial(field: Node): Node {
  const deepen = (declaration: Declaration): Declaration => {
    // A codec cannot decode a part of its value.
    const nested = declaration.type.kind === 'object' && !declaration.decoders;
    return {
      ...declaration,
      partial: true,
      children: nested ? declaration.children.map(asDeepPartial) : declaration.children,
    };
  };
  return deepened.get(field) ?? deepened.set(field, edit(field, deepen, true)).get(field)!;
}

export function deepPartialFields(base: SchemaClass): Constructor {
  return derive('deepPartial', base, [], ({ fields }) => ({ fields: fields.map(asDeepPartial) }));
}

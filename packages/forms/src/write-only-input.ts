import type { SchemaNode } from 'tamis';
import { classHides, holdsWriteOnly } from './direction.js';
import { entriesAsObject, getOwn, isKeyed, isMap } from './keyed.js';
import { getMember } from './members.js';
import { presentVariant } from './variants.js';

/* `set` makes input by serializing, which leaves out write-only fields. They are never shown, but must still be judged. */

type InputOf = (node: SchemaNode, value: unknown) => unknown;

/** Puts the write-only parts of a value back into its serialized `input`. */
export function withWriteOnly(node: SchemaNode, value: unknown, input: unknown, inputOf: InputOf): unknown {
  if (node.writeOnly) return inputOf(node, value);
  const variant = presentVariant(node, input);
  // The value of a codec does not have the layout of its input.
  if (node.inner || variant.inner) return input;
  if (variant.kind === 'json') return inputOf(variant, value);
  if (Array.isArray(input) && typeof value === 'object' && value !== null && Symbol.iterator in value) {
    return Array.from(value as Iterable<unknown>, (item, index) => {
      const itemNode = variant.children[variant.shape === 'list' ? 0 : index] ?? variant.rest;
      return itemNode ? withWriteOnly(itemNode, item, input[index], inputOf) : input[index];
    });
  }
  const source = partsOf(variant, value);
  if (variant.shape !== 'object' || !isKeyed(input) || !isKeyed(source)) return input;
  const { children, rest } = variant;
  const otherKeys = rest ? Object.keys(source).filter((key) => !variant.has(key) && !classHides(source, key)) : [];
  const restored = (part: SchemaNode, property: string, name: string): [string, unknown] => [
    name,
    withWriteOnly(part, getMember(source, property), getOwn(input, name), inputOf),
  ];
  return Object.fromEntries(
    [
      ...Object.entries(input),
      ...children.map((field) => restored(field, field.property, field.name)),
      ...otherKeys.map((key) => restored(rest!, key, key)),
    ].filter(([, part]) => part !== undefined),
  );
}

/** A value as an object with a key for each child of its node. */
function partsOf(node: SchemaNode, value: unknown): unknown {
  if (node.kind === 'compound' && value != null) return (node.options.explode as (whole: unknown) => unknown)(value);
  return isMap(value) ? entriesAsObject(value) : value;
}

/** An object whose write-only fields are written too, through nested objects. `above` ends a recursive schema. */
export function revealed(node: SchemaNode, above: readonly object[] = []): SchemaNode {
  if (node.shape !== 'object' || above.includes(node.options)) return node;
  const reveal = (field: SchemaNode): SchemaNode =>
    revealed(field, [...above, node.options]).with({ writeOnly: false });
  return node.children.filter(holdsWriteOnly).reduce((whole, field) => whole.add(field.property, reveal(field)), node);
}

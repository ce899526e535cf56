import { keyed } from '../binding/derive-node.js';
import { SchemaError } from '../issues/schema-error.js';
import { insertField, keyOf } from '../model/edits.js';
import { recordOf, type Constructor, type Member, type Merged } from './class-record.js';
import { linearize } from './linearize.js';

function mergeMember(merged: Merged, owner: string, key: string, { field, edits }: Member): void {
  const base = field ? keyed(field(`${owner}.${key}`), key) : merged.fields.find((known) => keyOf(known) === key);
  if (!base)
    throw new SchemaError(
      `${owner}.${key} is decorated but is not a field, here or in a base class. Add @Field(type).`,
    );
  const node = edits.reduce((current, edit) => edit(current), base);
  // An inherited `insertBefore` has had its effect already.
  const before = node.state.declaration.options.insertBefore;
  insertField(
    merged.fields,
    node,
    field || before !== base.state.declaration.options.insertBefore ? before : undefined,
    owner,
  );
}

/** Merges the fields of a class's hierarchy, from the deepest class to the nearest. */
export function merge(cls: Constructor): Merged {
  const merged: Merged = { fields: [], removed: [], layers: new Set() };
  for (const link of linearize(cls).reverse()) {
    const record = recordOf(link);
    if (!record) continue;
    const derived = record.derived?.();
    for (const field of derived?.fields ?? []) insertField(merged.fields, field, undefined, link.name);
    for (const layer of [...(derived?.layers ?? []), record]) merged.layers.add(layer);
    merged.removed.push(...(derived?.removed ?? []));
    for (const [key, member] of record.members) mergeMember(merged, link.name || 'class', key, member);
  }
  merged.removed = merged.removed.filter((gone) => !merged.fields.some((field) => keyOf(field) === keyOf(gone)));
  return merged;
}

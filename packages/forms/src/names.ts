import type { SchemaNode } from 'tamis';
import { getOwn } from './keyed.js';

/** A field's outside name, and then the other names that it is read under. */
export function namesOf(field: SchemaNode): string[] {
  return [field.name, ...((field.options.aliases ?? []) as string[])];
}

/** What an object's input holds for a field, under the first of its names that it uses. */
export function sentFor(raw: unknown, field: SchemaNode): unknown {
  if (field.options.aliases === undefined) return getOwn(raw, field.name);
  return namesOf(field)
    .map((name) => getOwn(raw, name))
    .find((sent) => sent !== undefined);
}

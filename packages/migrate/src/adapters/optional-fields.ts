import { Options, drop, schemaOf, type SchemaClass, type SchemaNode } from 'tamis';
import { recipes, transformOptions } from './transformed.js';

function loosened(field: SchemaNode): Record<string, unknown> {
  const recipe = recipes.get(field.options.deserialize as object);
  if (recipe) return transformOptions({ ...recipe, node: recipe.node.with(loosened(recipe.node)) });
  return field.required ? { nullable: true, missing: drop } : { nullable: true };
}

/** Nest's `PartialType`: every field may be absent or null. Unlike with `partial`, defaults still apply. */
export function optionalFields<T extends object>(base: SchemaClass<T>): new () => Partial<T> {
  const cls = class extends (base as unknown as new () => object) {};
  for (const field of schemaOf(base).children) Options(loosened(field))(cls.prototype, field.property);
  return Object.defineProperty(cls, 'name', { value: `optionalFields(${base.name})` });
}

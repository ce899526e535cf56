import type { SchemaNode } from 'tamis';
import { equals, isContainer } from './json-values.js';
import type { Subschema } from './subschema.js';

/** A node, with what is known of it before its recursive parts can be looked at. */
export interface Built {
  node: SchemaNode;
  scalar?: boolean;
  /** Set where no value is allowed. */
  never?: boolean;
  /** How many nodes one blank value of it unfolds into. By default, one. */
  size?: number;
  /** The values of a scalar that lists them. */
  values?: readonly unknown[];
  /** The required fields of an object that list their values. */
  tags?: Map<string, readonly unknown[]>;
  /** The variants of a union that must try several containers, and so cannot say which part is at fault. */
  rivals?: readonly SchemaNode[];
}

/** What the parts of the builder ask of the whole. */
export interface Building {
  readonly deepest: number;
  /** Whether every undeclared key is kept. */
  readonly preserves: boolean;
  spend(amount: number, schema: Subschema): void;
  /** The schemas with all that they refer to or include. */
  expand(schemas: readonly Subschema[]): Subschema[];
  /** The node for input that must meet all of `schemas`. It also keeps the keys that `possible` ones declare. */
  node(schemas: readonly Subschema[], possible?: readonly Subschema[]): Built;
  /** Gives a node the titles of these schemas, and their default unless `initial` is false. */
  annotate(built: Built, schemas: readonly Subschema[], initial?: boolean): Built;
  /** A schema that holds where any of these does. */
  anyOf(schemas: readonly Subschema[]): Subschema;
}

/** What holds of a union of these. */
export function together(variants: readonly Built[]): Omit<Built, 'node'> {
  return {
    scalar: variants.every(({ scalar }) => scalar),
    size: variants.reduce((most, { size = 1 }) => Math.max(most, size), 1),
  };
}

/** A field whose values tell all the variants apart. */
export function discriminatorOf(variants: readonly Pick<Built, 'tags'>[]): string | undefined {
  return [...(variants[0].tags?.keys() ?? [])].find((name) => {
    const lists = variants.map(({ tags }) => tags?.get(name));
    return lists.every((values) => values) && new Set(lists.flat()).size === lists.flat().length;
  });
}

/** The values that every `enum` and `const` of the schemas allows. */
export function listedValues(schemas: readonly Subschema[], building: Building): unknown[] | undefined {
  const lists = schemas.flatMap(({ keywords }) => [
    ...(keywords.enum ? [keywords.enum as unknown[]] : []),
    ...('const' in keywords ? [[keywords.const]] : []),
  ]);
  const shared = (values: unknown[], list: unknown[]): unknown[] => {
    const [scalars, containers] = [new Set(list), list.filter(isContainer)];
    building.spend(values.filter(isContainer).length * containers.length, schemas[0]);
    return values.filter((value) =>
      isContainer(value) ? containers.some((other) => equals(value, other)) : scalars.has(value),
    );
  };
  return lists.length > 0 ? lists.reduce(shared) : undefined;
}

/** The required fields that list their values, read from the schemas of an object before it is built. */
export function tagsOf(schemas: readonly Subschema[], building: Building): Map<string, readonly unknown[]> {
  const tags = new Map<string, readonly unknown[]>();
  for (const name of schemas.flatMap(({ required }) => required)) {
    const values = listedValues(
      building.expand(schemas.flatMap(({ properties }) => properties.get(name) ?? [])),
      building,
    );
    if (values && !values.some(isContainer)) tags.set(name, values);
  }
  return tags;
}

import { isBlank } from '../data/plain-data.js';
import { SchemaError } from '../issues/schema-error.js';
import { nameOf } from '../model/edits.js';
import type { Plan } from './plan.js';

/** How a union with `by` finds its variant. */
export interface Discriminator {
  /** The outside name of the field. */
  name: string;
  /** That name, and the aliases that any variant gives it. */
  names: string[];
  /** Its property. */
  key: string;
  variants: Map<unknown, Plan>;
  /** The variant for input that leaves the field out. */
  fallback: Plan | undefined;
}

const discriminators = new WeakMap<Plan, Discriminator>();

/** The literal or enum fields called `by` in a variant, which may itself be a union. */
function tagsOf(variant: Plan, by: string): (Plan | undefined)[] {
  return variant.alternatives.flatMap((plan) =>
    plan.shape === 'union' ? [] : [plan.shape === 'object' ? (plan.field(by) ?? plan.byName.get(by)) : undefined],
  );
}

export function discriminatorOf(union: Plan): Discriminator {
  const known = discriminators.get(union);
  if (known) return known;
  const by = union.options.by as string;
  const refuse = (what: string): never => {
    throw new SchemaError(
      `In the union ${nameOf(union.declaration)}, ${what}. Give each variant a literal or enum field "${by}" with values of its own.`,
    );
  };
  const found: Discriminator = { name: by, names: [], key: by, variants: new Map(), fallback: undefined };
  for (const variant of union.children) {
    for (const tag of tagsOf(variant, by)) {
      const lack = tag ? `has "${by}" as t.${tag.declaration.type.kind}()` : 'has no such field';
      const values = (tag?.converter.find && tag.converter.members) ?? refuse(`${nameOf(variant.declaration)} ${lack}`);
      if (found.variants.size > 0 && found.name !== tag!.name) refuse(`"${by}" has two outside names`);
      if (found.variants.size === 0) found.key = tag!.key;
      found.name = tag!.name;
      found.names = [...new Set([found.name, ...found.names, ...tag!.aliases])];
      if (!tag!.required && !tag!.readOnly) found.fallback ??= variant;
      for (const value of values) {
        if ((found.variants.get(value) ?? variant) !== variant) refuse(`two variants take ${JSON.stringify(value)}`);
        found.variants.set(value, variant);
      }
    }
  }
  discriminators.set(union, found);
  return found;
}

/** What the discriminator holds, under the first of its names that `read` finds. */
export function findTag(union: Plan, read: (name: string) => unknown): unknown {
  return discriminatorOf(union).names.reduce<unknown>((found, name) => found ?? read(name), undefined);
}

export const isBlankTag = (tag: unknown): boolean => tag == null || isBlank(tag);

/** The variant that a discriminator's input names, also when it is typed loosely, as `' 2'` for 2. */
export function variantByTag(union: Plan, tag: unknown): Plan | undefined {
  const { variants, fallback } = discriminatorOf(union);
  const exact = variants.get(tag);
  if (exact || isBlankTag(tag)) return exact ?? fallback;
  const by = union.options.by as string;
  return union.children.find((variant) =>
    tagsOf(variant, by).some((field) => field!.converter.find!(tag) !== undefined),
  );
}

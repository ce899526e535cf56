import { SchemaError } from '../issues/schema-error.js';
import { nameOf } from './edits.js';
import { getOwn, isRecord, isSet } from './plain-data.js';
import type { Plan } from './plan.js';

/** How a union with `by` finds its variant. */
export interface Discriminator {
  /** The outside name of the field. */
  name: string;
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
      `In the union ${nameOf(union.declared)}, ${what}. Give each variant a literal or enum field "${by}" with values of its own.`,
    );
  };
  const found: Discriminator = { name: by, variants: new Map(), fallback: undefined };
  for (const variant of union.children) {
    for (const tag of tagsOf(variant, by)) {
      const values =
        (tag?.behaviour.find && tag.behaviour.members) ?? refuse(`${nameOf(variant.declared)} has no such field`);
      if (found.variants.size > 0 && found.name !== tag!.name) refuse(`"${by}" has two outside names`);
      found.name = tag!.name;
      if (!tag!.required) found.fallback ??= variant;
      for (const value of values) {
        if ((found.variants.get(value) ?? variant) !== variant) refuse(`two variants take ${JSON.stringify(value)}`);
        found.variants.set(value, variant);
      }
    }
  }
  discriminators.set(union, found);
  return found;
}

/** The variant that a discriminator's input names, also when it is typed loosely, as `' 2'` for 2. */
export function variantByTag(union: Plan, tag: unknown): Plan | undefined {
  const { variants, fallback } = discriminatorOf(union);
  const exact = variants.get(tag);
  if (exact || tag == null || tag === '') return exact ?? fallback;
  const by = union.options.by as string;
  return union.children.find((variant) =>
    tagsOf(variant, by).some((field) => field!.behaviour.find!(tag) !== undefined),
  );
}

/** Whether input has the layout that a node reads. */
export function suits(plan: Plan, input: unknown): boolean {
  const { shape } = plan;
  if (shape === 'union') return plan.alternatives.some((variant) => variant.shape !== 'union' && suits(variant, input));
  if (shape === 'object') return isRecord(input);
  const listed = Array.isArray(input) || isSet(input);
  if (shape === 'scalar') return plan.behaviour.readsContainers === true || (!listed && !isRecord(input));
  return shape === 'any' || listed || plan.options.acceptScalar === true;
}

/** The best of some variants by `score`; the first among equals. Negative scores rule a variant out. */
export function best(variants: readonly Plan[], score: (variant: Plan) => number): Plan | undefined {
  let chosen: Plan | undefined;
  let highest = -1;
  for (const variant of variants) {
    const points = score(variant);
    if (points > highest) [chosen, highest] = [variant, points];
  }
  return chosen;
}

/** Picks the variant whose layout suits the input, without reading it. */
export function chooseVariant(union: Plan, input: unknown): Plan | undefined {
  if (union.options.by !== undefined) {
    return isRecord(input) ? variantByTag(union, getOwn(input, discriminatorOf(union).name)) : undefined;
  }
  return best(union.children, (variant) => {
    if (!suits(variant, input)) return -1;
    return variant.shape === 'object' ? Object.keys(input as object).filter((name) => variant.child(name)).length : 0;
  });
}

import { getOwn, isMap, isObject, isRecord, isSet } from '../data/plain-data.js';
import type { Plan } from './plan.js';
import { findTag, variantByTag } from './variants.js';

/** Whether input has the layout that a node reads. */
export function suits(plan: Plan, input: unknown): boolean {
  const { shape } = plan;
  if (shape === 'union') return plan.alternatives.some((variant) => variant.shape !== 'union' && suits(variant, input));
  if (shape === 'object') return isRecord(input) || (plan.converter.readsContainers === true && isMap(input));
  const listed = Array.isArray(input) || isSet(input);
  if (shape === 'scalar') return plan.converter.readsContainers === true || (!listed && !isRecord(input));
  return shape === 'any' || listed || plan.options.acceptScalar === true;
}

/** Input in some form, as far as choosing a variant needs to see it. */
export interface Outline<Part> {
  /** Whether a part has the layout that a node, which is no union, reads. */
  suits(plan: Plan, part: Part): boolean;
  /** The parts beneath a part, each with its name or index. */
  below(plan: Plan, part: Part): Iterable<readonly [string | number, Part]>;
  /** What the discriminator called `name` holds. */
  tag(part: Part, name: string): unknown;
}

/** Deeper than this, input has no say in the choice. */
const DEEPEST = 128;

/** Finds the variant that has a place for most of an input, at any depth, without reading it. */
export class VariantFinder<Part> {
  /** Unions inside one another would otherwise look at the innermost part once for every choice above it. */
  readonly #known = new Map<Plan, Map<Part, [Plan | undefined, number]>>();

  constructor(readonly outline: Outline<Part>) {}

  /** The first among equals. Undefined if none has the layout. */
  variantOf(union: Plan, part: Part): Plan | undefined {
    return this.#choose(union, part, 0)[0];
  }

  #choose(union: Plan, part: Part, depth: number): [Plan | undefined, number] {
    const known = this.#known.get(union) ?? this.#known.set(union, new Map()).get(union)!;
    if (known.has(part)) return known.get(part)!;
    let best: [Plan | undefined, number] = [undefined, -1];
    known.set(part, best);
    const tagged = union.options.by !== undefined;
    const named =
      tagged &&
      variantByTag(
        union,
        findTag(union, (name) => this.outline.tag(part, name)),
      );
    for (const variant of named ? [named] : tagged ? [] : union.children) {
      const placed = this.#placed(variant, part, depth);
      if (placed > best[1]) best = [variant, placed];
    }
    known.set(part, best);
    return best;
  }

  /** How many parts beneath this one a node has a place for, or -1 when its layout is another. */
  #placed(plan: Plan, part: Part, depth: number): number {
    if (plan.shape === 'union') return this.#choose(plan, part, depth)[1];
    if (!this.outline.suits(plan, part)) return -1;
    if (plan.shape === 'scalar' || depth > DEEPEST) return 0;
    let count = 0;
    for (const [key, below] of this.outline.below(plan, part)) {
      const child = plan.shape === 'any' ? plan : plan.child(key);
      if (child) count += 1 + this.#placed(child, below, depth + 1);
      else if (plan.options.unknown === 'preserve') count++;
    }
    return count;
  }
}

const RAW_INPUT: Outline<unknown> = {
  suits,
  below: (_, input) => (isRecord(input) ? Object.entries(input) : Array.isArray(input) ? input.entries() : []),
  tag: (input, name) => (isObject(input) ? getOwn(input, name) : undefined),
};

/** Picks the variant whose layout suits the input, without reading it. */
export function chooseVariant(union: Plan, input: unknown): Plan | undefined {
  if (union.options.by === undefined) return new VariantFinder(RAW_INPUT).variantOf(union, input);
  return isRecord(input)
    ? variantByTag(
        union,
        findTag(union, (name) => getOwn(input, name)),
      )
    : undefined;
}

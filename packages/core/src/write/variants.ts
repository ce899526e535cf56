import type { Plan } from '../binding/plan.js';
import { discriminatorOf, isBlankTag, variantByTag } from '../binding/variants.js';
import { ancestorsOf } from '../data/ancestry.js';
import { isObject, isPlain, isRecord, propertyOf, type Keyed } from '../data/plain-data.js';
import { accessorKeysOf } from '../data/properties.js';
import { SchemaError } from '../issues/schema-error.js';
import { infoOf } from '../model/rule-info.js';
import { RangeLimit, UNRELATED, type Attempt, type Writer } from './writer.js';

/* Which variant of a union writes a value: that of its nearest class, and otherwise the one that loses least, at any depth. */

/** How many steps up from an instance's own class a node's class is. */
function distanceTo(plan: Plan, value: unknown): number {
  if (!isObject(value) || isPlain(value)) return 0;
  const steps = plan.cls ? ancestorsOf(value).indexOf(plan.cls.prototype as object) : -1;
  return steps < 0 ? UNRELATED : steps;
}

/** Adds to an attempt how badly a value fits the node that is about to write it. What lies beneath adds its own share. */
function measure(attempt: Attempt, plan: Plan, value: unknown): void {
  for (const validator of plan.validators) {
    const info = infoOf(validator);
    if (info?.passes && !info.parts && !info.passes(value, info.params!)) attempt.losses++;
  }
  if (plan.shape === 'union' || !(plan.cls || isRecord(value))) return;
  const distance = distanceTo(plan, value);
  attempt.distance += distance;
  if (!isObject(value) || (!plan.cls && plan.declaration.type.kind !== 'object')) return;
  for (const field of plan.children) {
    const part = propertyOf(value, field.key);
    if (part === undefined ? field.required && !field.writeOnly : part === null && !field.nullable) attempt.losses++;
  }
  // What a subclass adds is meant to stay behind.
  if (plan.rest || plan.options.unknown === 'preserve' || (distance > 0 && distance < UNRELATED)) return;
  const held = Object.keys(value).filter((key) => value[key] !== undefined);
  for (const key of isPlain(value) ? held : [...held, ...accessorKeysOf(value)]) if (!plan.field(key)) attempt.losses++;
}

/** The variants, with those of unions inside in their place. Only those of the value's nearest class, if it has one here. */
export function candidates(union: Plan, value: unknown): readonly Plan[] {
  const found = new Set<Plan>();
  const add = (plan: Plan): void => {
    if (found.has(plan)) return;
    found.add(plan);
    if (plan.shape === 'union' && (plan === union || plan.options.by === undefined)) plan.children.forEach(add);
  };
  add(union);
  const variants = [...found].filter(
    (plan) => plan !== union && (plan.shape !== 'union' || plan.options.by !== undefined),
  );
  const distances = variants.map((variant) => Math.min(...variant.alternatives.map((plan) => distanceTo(plan, value))));
  const nearest = Math.min(...distances);
  return variants.filter((_, index) => distances[index] === nearest);
}

function tryVariant(variant: Plan, value: unknown, writer: Writer): Attempt {
  const { locale, attempt: outer } = writer;
  const depth = writer.path.length;
  const attempt: Attempt = (writer.attempt = { data: undefined, distance: 0, losses: 0, measure });
  try {
    attempt.data = writer.convert(variant, value);
  } catch (error) {
    if (!(error instanceof SchemaError) || error instanceof RangeLimit) throw error;
    attempt.error = error;
    writer.path.length = depth;
    writer.locale = locale;
  }
  writer.attempt = outer;
  return attempt;
}

function bestAttempt(union: Plan, value: unknown, writer: Writer): Attempt | undefined {
  const variants = candidates(union, value);
  const secrets = isPlain(value)
    ? variants.flatMap(({ children }) => children.filter(({ key, writeOnly }) => writeOnly && key in value))
    : [];
  const takesAnything = variants.some(({ shape, converter }) => shape === 'any' || converter.userCode);
  let best: Attempt | undefined;
  for (const variant of variants) {
    const attempt = tryVariant(variant, value, writer);
    // The only variant of the value's class says best what is wrong with it.
    if (variants.length === 1) return attempt;
    if (attempt.data === undefined) continue;
    // A variant that passes on keys which it does not declare must not be the way out for another's write-only field.
    if ((variant.open || variant.shape === 'any') && secrets.some(({ key }) => !variant.field(key)))
      attempt.losses += UNRELATED;
    // An `encode` may make something of any value, so a type that knows the value for its own goes first.
    if (variant.decodes && !takesAnything) attempt.losses += 0.5;
    if (!best || (attempt.distance - best.distance || attempt.losses - best.losses) < 0) best = attempt;
    if (best.distance + best.losses === 0) break;
  }
  return best;
}

/** The variant that a value belongs to, in a union with a discriminator. */
export function variantOfTagged(union: Plan, value: object): Plan | undefined {
  const tag = propertyOf(value as Keyed, discriminatorOf(union).key);
  // Several variants may leave their tag out.
  if (isBlankTag(tag) && !isPlain(value)) {
    const [nearest, other] = candidates(union, value);
    if (!other) return nearest;
  }
  return variantByTag(union, tag);
}

/** Writes a value through the variant of a union that it belongs to. */
export function writeVariant(value: unknown, writer: Writer, union: Plan): unknown {
  if (union.options.by !== undefined) {
    const variant = isObject(value) ? variantOfTagged(union, value) : undefined;
    return variant && writer.write(variant, value);
  }
  // Unions inside one another would otherwise try the innermost value once for every choice above it.
  const all = (writer.variants ??= new Map<unknown, Map<Plan, Attempt | undefined>>());
  const known = isObject(value) ? (all.get(value) ?? all.set(value, new Map()).get(value)!) : new Map<Plan, Attempt>();
  if (!known.has(union)) known.set(union, bestAttempt(union, value, writer));
  const best = known.get(union);
  if (best?.error) throw best.error;
  if (best && writer.attempt) {
    writer.attempt.distance += best.distance;
    writer.attempt.losses += best.losses;
  }
  return best?.data;
}

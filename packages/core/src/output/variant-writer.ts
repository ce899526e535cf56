import { SchemaError } from '../issues/schema-error.js';
import { isObject, isRecord } from '../nodes/plain-data.js';
import type { Plan } from '../nodes/plan.js';
import { discriminatorOf, variantByTag } from '../nodes/variants.js';
import { RangeLimit, type Writer } from './writer.js';

/** How well a value fits an object variant: by its class, then by how little would be lost. */
function fit(variant: Plan, value: unknown): number {
  if (variant.shape !== 'object' || variant.declared.type.kind === 'compound' || !isRecord(value)) return 0;
  if (variant.declared.cls?.prototype === Object.getPrototypeOf(value)) return Infinity;
  const lacking = variant.children.filter((field) => field.required && value[field.key] === undefined).length;
  const open = variant.rest !== undefined || variant.options.unknown === 'preserve';
  const lost = open ? 0 : Object.keys(value).filter((key) => value[key] !== undefined && !variant.field(key)).length;
  return -(lacking + lost);
}

function writeFirstThatFits(value: unknown, writer: Writer, union: Plan): unknown {
  const depth = writer.path.length;
  const { locale } = writer;
  const ranked = union.children
    .map((variant) => ({ variant, points: fit(variant, value) }))
    .sort((a, b) => Math.sign(b.points - a.points) || 0);
  for (const { variant } of ranked) {
    try {
      const data = variant.behaviour.write(value, writer, variant);
      if (data !== undefined) return writer.keepsNative(variant) ? value : data;
    } catch (error) {
      if (!(error instanceof SchemaError) || error instanceof RangeLimit) throw error;
      writer.path.length = depth;
      writer.locale = locale;
    }
  }
  return undefined;
}

/** Writes a value through the variant of a union that it belongs to. */
export function writeVariant(value: unknown, writer: Writer, union: Plan): unknown {
  const { by } = union.options;
  if (typeof by === 'string') {
    if (!isRecord(value)) return undefined;
    const key = union.children[0]?.byName.get(discriminatorOf(union).name)?.key ?? by;
    const variant = variantByTag(union, value[key]);
    return variant && writer.write(variant, value);
  }
  if (!isObject(value)) return writeFirstThatFits(value, writer, union);
  const all = (writer.variants ??= new Map<unknown, Map<Plan, unknown>>());
  const known = all.get(value) ?? all.set(value, new Map()).get(value)!;
  if (!known.has(union)) known.set(union, writeFirstThatFits(value, writer, union));
  return known.get(union);
}

import { childNode } from '../binding/derive-node.js';
import type { Plan } from '../binding/plan.js';
import { chooseVariant } from '../binding/variant-finder.js';
import { discriminatorOf, findTag, variantByTag } from '../binding/variants.js';
import { getOwn, isObject, isRecord } from '../data/plain-data.js';
import type { Describer } from '../describe/describer.js';
import { assembleUnion } from '../flat/assemble-union.js';
import { verifyPart } from '../held/parts.js';
import { SchemaError } from '../issues/schema-error.js';
import { createNode, deferredNode } from '../model/create-node.js';
import { Deferred, type Deferrable } from '../model/deferred.js';
import type { JsonSchema } from '../model/json-schema.js';
import type { NodeType } from '../model/node-type.js';
import type { NodeOptions, NodeValue } from '../model/options.js';
import type { FieldSource, Infer, SchemaNode } from '../model/schema-node.js';
import { readByAttempts, tryVariants } from '../read/attempts.js';
import type { Frame } from '../read/frame.js';
import { takeVariant } from '../read/stores.js';
import { visit } from '../read/visit.js';
import { choiceParams } from '../rules/choices.js';
import { candidates, variantOfTagged, writeVariant } from '../write/variants.js';

/** The options of `t.union`, besides those of every node. */
export interface UnionOptions {
  /** The literal or enum field that tells the variants apart. */
  by?: Deferrable<string | null>;
  /** Without `by`: refuse input that fits more than one variant, as JSON Schema's `oneOf` does. */
  exclusive?: Deferrable<boolean | null>;
}

function refuseTag(frame: Frame): undefined {
  const { name, variants } = discriminatorOf(frame.plan);
  // However many tags there are, the sender has no other way to learn them.
  return frame.fail('no_variant', choiceParams(variants.keys(), Infinity), [name]);
}

/** A patch that does not name its variant is of the one that is stored. */
function storedVariant({ plan, current }: Frame): Plan | undefined {
  const variant = isObject(current) ? variantOfTagged(plan, current) : undefined;
  return variant?.field(discriminatorOf(plan).key)?.partial ? variant : undefined;
}

export function readByTag(input: unknown, frame: Frame): unknown {
  if (!isRecord(input)) return frame.mismatch('object');
  const { plan } = frame;
  const tag = findTag(plan, (name) => getOwn(input, name));
  const variant = (tag === undefined ? storedVariant(frame) : undefined) ?? variantByTag(plan, tag);
  return variant ? takeVariant(frame, visit(variant, input, frame, undefined)) : refuseTag(frame);
}

function verifyByTag(value: unknown, frame: Frame): boolean {
  if (!isObject(value)) return false;
  const variant = variantOfTagged(frame.plan, value);
  if (variant) verifyPart(frame, variant, value);
  else refuseTag(frame);
  return true;
}

/** An instance is judged by its own class, and not by a base that it also fits. */
function verifyByAttempts(value: unknown, frame: Frame, exclusive: boolean): true {
  const variants = candidates(frame.plan, value);
  if (variants.length === 1) verifyPart(frame, variants[0], value);
  else tryVariants(frame, variants, exclusive);
  return true;
}

function describeByTag(describer: Describer, plan: Plan): JsonSchema {
  const { name, variants, fallback } = discriminatorOf(plan);
  const schemas = plan.children.map((variant) => describer.child(variant));
  // A read-only tag is no part of its variant's input, though the union needs it.
  if (describer.io === 'input' && plan.alternatives.some((variant) => variant.byName.get(name)?.readOnly)) {
    const tagsOf = (index: number): unknown[] =>
      [...variants.keys()].filter((tag) => variants.get(tag) === plan.children[index]);
    const tagged = (index: number): JsonSchema => ({
      type: 'object',
      properties: { [name]: describer.choices(tagsOf(index)) },
      required: [name],
    });
    return { anyOf: schemas.map((schema, index) => ({ allOf: [schema, tagged(index)] })) };
  }
  // Input that leaves the tag out may fit several.
  if (fallback) return { anyOf: schemas };
  const schema = { type: 'object', oneOf: schemas };
  // Only OpenAPI knows `discriminator`, and only for text.
  if (describer.target !== 'openapi-3.0' || [...variants.keys()].some((tag) => typeof tag !== 'string')) return schema;
  const mapping = [...variants].map(([tag, variant]) => [tag, schemas[plan.children.indexOf(variant)].$ref]);
  const mapped = mapping.every(([, reference]) => reference);
  return {
    ...schema,
    discriminator: { propertyName: name, mapping: mapped ? Object.fromEntries(mapping) : undefined },
  };
}

function keeps(input: unknown, union: Plan): boolean {
  const kept = (variant: Plan): boolean =>
    (variant.nullable && input === null) ||
    (variant.shape !== 'union' && variant.converter.keeps?.(input, variant) === true);
  return !(union.nullable && input === null) && union.alternatives.some(kept);
}

const unionType: NodeType = {
  kind: 'union',
  shape: 'union',
  assemble: assembleUnion,
  variantFor: chooseVariant,
  guards: ['exclusive'],
  create({ by, exclusive }: { by?: string; exclusive?: boolean }) {
    if (by != null) return { read: readByTag, write: writeVariant, verify: verifyByTag, describe: describeByTag };
    return {
      keeps,
      read: (input, frame: Frame) => readByAttempts(input, frame, exclusive === true),
      verify: (value, frame: Frame) => verifyByAttempts(value, frame, exclusive === true),
      write: writeVariant,
      describe: (describer: Describer, plan: Plan) => ({
        [exclusive ? 'oneOf' : 'anyOf']: plan.children.map((variant) => describer.child(variant)),
      }),
    };
  },
};

/** One of several types. With `by`, a field picks the variant at once; without, the closest fit wins. */
export function union<const S extends readonly FieldSource[], N extends boolean = false, const M = never>(
  variants: S | Deferred<S>,
  options?: UnionOptions & NodeOptions<Exclude<Infer<S[number]>, undefined>, N, M>,
): SchemaNode<NodeValue<Exclude<Infer<S[number]>, undefined>, N, M>> {
  if (variants instanceof Deferred)
    return deferredNode(variants, 't.union()', (resolved: S) => union(resolved, options));
  if (!Array.isArray(variants) || variants.length === 0)
    throw new SchemaError('t.union() was given no variants. Give a list of nodes or classes.');
  return createNode(unionType, options, {
    children: variants.map((variant, index) => childNode(variant, `Variant ${index} of t.union()`)),
  });
}

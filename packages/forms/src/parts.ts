import { required, t, type SchemaNode } from 'tamis';
import { getOwn, isKeyed } from './keyed.js';
import { namesOf, sentFor } from './names.js';
import { discriminatorOf } from './variants.js';

/* How raw input is split over a node's children, and put together again. Nothing here validates it. */

/** One child's share of the input. */
export interface Part {
  node: SchemaNode;
  /** Its outside name, or its index. */
  key: string | number;
  raw: unknown;
}

/** A part on its way back into the input. */
export interface EditedPart extends Part {
  /** Whether it differs from what `split` gave. */
  changed: boolean;
}

/** Whether an absent value is an issue, provided that the field is switched on. */
export function isRequiredWhenOn(node: SchemaNode): boolean {
  const { onlyIf, requiredIf, missing = required } = node.options;
  if (onlyIf == null) return node.required;
  return missing === required && requiredIf == null && !node.partial && !node.readOnly;
}

const anything = /* @__PURE__ */ t.unknown();

/** A part for each declared field, then one for each other key that the node keeps. */
function keyedParts(variant: SchemaNode, raw: unknown): Part[] {
  const fields = variant.shape === 'object' ? variant.children : [];
  const parts: Part[] = fields.map((node) => ({ node, key: node.name, raw: sentFor(raw, node) }));
  const rest =
    variant.rest ?? (variant.shape === 'any' || variant.options.unknown === 'preserve' ? anything : undefined);
  if (!rest || !isKeyed(raw)) return parts;
  const declared = new Set(fields.flatMap(namesOf));
  return [
    ...parts,
    ...Object.keys(raw)
      .filter((key) => !declared.has(key))
      .map((key) => ({ node: rest, key, raw: raw[key] })),
  ];
}

/** Splits a node's input into a part for each child. A union's discriminator comes first. */
export function split(node: SchemaNode, variant: SchemaNode, raw: unknown): Part[] {
  if (variant.shape === 'scalar') return [];
  const items: unknown[] = Array.isArray(raw) ? raw : [];
  if (variant.shape === 'list' || (variant.shape === 'any' && Array.isArray(raw))) {
    const item = variant.children[0] ?? anything;
    return Array.from(items, (member, key) => ({ node: item, key, raw: member }));
  }
  if (variant.shape === 'tuple') {
    const { children, rest } = variant;
    return Array.from({ length: Math.max(children.length, rest ? items.length : 0) }, (_, key) => ({
      node: children[key] ?? rest,
      key,
      raw: items[key],
    }));
  }
  const parts = keyedParts(variant, raw);
  const discriminator = node.shape === 'union' ? discriminatorOf(node) : undefined;
  if (!discriminator) return parts;
  const tag = { node: discriminator, key: discriminator.name, raw: sentFor(raw, discriminator) };
  return [tag, ...parts.filter(({ key }) => key !== tag.key)];
}

/** The reverse of `split`: one input, from the children's parts. Keys that no child holds stay as they came. */
export function assemble(variant: SchemaNode, raw: unknown, parts: readonly EditedPart[]): unknown {
  if (variant.shape === 'list' || (variant.shape === 'any' && Array.isArray(raw))) return parts.map((part) => part.raw);
  // A browser posts nothing for an unticked box or an empty list. A required child with no input therefore
  // takes what core reads from an empty post, such as `false` or `[]`.
  const lacks = ({ node, raw }: Part): boolean =>
    raw === undefined && (isRequiredWhenOn(node) || node.options.requiredIf != null);
  const lacksRequired = variant.shape !== 'union' && parts.some(lacks);
  const emptyPost = lacksRequired
    ? variant.with({ missing: required, nullable: false }).unflatten([], { form: true })
    : undefined;
  const rawOf = (part: Part): unknown =>
    lacks(part) ? getOwn({ ...(emptyPost as object) }, String(part.key)) : part.raw;
  if (variant.shape === 'tuple') return parts.map(rawOf);
  const entries = new Map(Object.entries(isKeyed(raw) ? raw : {}));
  for (const part of parts) {
    // An edit replaces what came under an alias. Without one, core is left to judge names that disagree.
    if (part.changed) for (const alias of namesOf(part.node).slice(1)) entries.delete(alias);
    entries.set(String(part.key), rawOf(part));
  }
  return Object.fromEntries([...entries].filter(([, value]) => value !== undefined));
}

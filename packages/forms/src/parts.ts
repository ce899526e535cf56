import { required, t, type SchemaNode } from 'tamis';

/* How raw input is split over a node's children, and put together again. Nothing here judges it. */

type Keyed = Record<string, unknown>;

/** One child's share of the input. */
export interface Part {
  node: SchemaNode;
  /** Its outside name, or its index. */
  key: string | number;
  raw: unknown;
}

export function isKeyed(value: unknown): value is Keyed {
  return Object.prototype.toString.call(value) === '[object Object]';
}

export function own(source: unknown, key: string): unknown {
  return isKeyed(source) && Object.hasOwn(source, key) ? source[key] : undefined;
}

function tagsOf(union: SchemaNode, by: unknown): SchemaNode[] {
  return union.children.flatMap((variant) =>
    variant.shape === 'union'
      ? tagsOf(variant, by)
      : variant.children.filter((field) => field.property === by || field.name === by),
  );
}

/** The field that picks a union's variant, offering the choices of all of them. */
function chooserOf(union: SchemaNode): SchemaNode | undefined {
  const tags = union.options.by === undefined ? [] : tagsOf(union, union.options.by);
  if (tags.length === 0) return undefined;
  const [{ name, property, title, options }] = tags;
  const labels = Object.assign({}, ...tags.map((tag) => tag.options.labels)) as Record<string, string>;
  const chooser = t.enum(
    tags.flatMap((tag) => tag.choices as string[]),
    { name, title, labels, widget: options.widget as string, description: options.description as string },
  );
  return t.object({ [property]: tags.every((tag) => tag.required) ? chooser : chooser.optional() }).get(property);
}

/** The node whose layout the input has: for a union, a variant. */
export function layoutOf(node: SchemaNode, raw: unknown): SchemaNode {
  if (node.shape !== 'union') return node;
  const variant = node.variantFor(raw) ?? (node.options.by === undefined ? node.children[0] : node.variantFor({}));
  return variant ? layoutOf(variant, raw) : node;
}

const anything = /* @__PURE__ */ t.unknown();

function fieldsOf(layout: SchemaNode, raw: unknown): Part[] {
  const fields = layout.shape === 'object' ? layout.children : [];
  const parts: Part[] = fields.map((node) => ({ node, key: node.name, raw: own(raw, node.name) }));
  const rest = layout.rest ?? (layout.shape === 'any' || layout.options.unknown === 'preserve' ? anything : undefined);
  if (!rest || !isKeyed(raw)) return parts;
  const declared = new Set(parts.map(({ key }) => key));
  return [
    ...parts,
    ...Object.keys(raw)
      .filter((key) => !declared.has(key))
      .map((key) => ({ node: rest, key, raw: raw[key] })),
  ];
}

/** The shares of a node's children. */
export function split(node: SchemaNode, layout: SchemaNode, raw: unknown): Part[] {
  if (layout.shape === 'scalar') return [];
  const items: unknown[] = Array.isArray(raw) ? raw : [];
  if (layout.shape === 'list' || (layout.shape === 'any' && Array.isArray(raw))) {
    const item = layout.children[0] ?? anything;
    return Array.from(items, (member, key) => ({ node: item, key, raw: member }));
  }
  if (layout.shape === 'tuple') {
    const { children, rest } = layout;
    return Array.from({ length: Math.max(children.length, rest ? items.length : 0) }, (_, key) => ({
      node: children[key] ?? rest,
      key,
      raw: items[key],
    }));
  }
  const parts = fieldsOf(layout, raw);
  const chooser = node.shape === 'union' ? chooserOf(node) : undefined;
  if (!chooser) return parts;
  const tag = { node: chooser, key: chooser.name, raw: own(raw, chooser.name) };
  return [tag, ...parts.filter(({ key }) => key !== tag.key)];
}

/** The input that the children's shares make. Keys that no child holds stay as they came. */
export function assemble(layout: SchemaNode, raw: unknown, parts: readonly Part[]): unknown {
  if (layout.shape === 'list' || (layout.shape === 'any' && Array.isArray(raw))) return parts.map((part) => part.raw);
  // What a browser would have left out, such as a box that is not ticked, is as core reads it.
  const lacking = layout.shape !== 'union' && parts.some((part) => part.raw === undefined && part.node.required);
  const silent = lacking
    ? layout.with({ missing: required, nullable: false }).unflatten([], { form: true })
    : undefined;
  const filled = (part: Part): unknown =>
    part.raw === undefined && part.node.required ? own({ ...(silent as object) }, String(part.key)) : part.raw;
  if (layout.shape === 'tuple') return parts.map(filled);
  return Object.fromEntries(
    [...Object.entries(isKeyed(raw) ? raw : {}), ...parts.map((part) => [part.key, filled(part)])].filter(
      ([, value]) => value !== undefined,
    ),
  );
}

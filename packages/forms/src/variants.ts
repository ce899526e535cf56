import { t, type SchemaNode } from 'tamis';
import { namesOf } from './names.js';

/** Each variant's own declaration of the field that `by` names. */
function tagsOf(union: SchemaNode, by: unknown): SchemaNode[] {
  return union.children.flatMap((variant) =>
    variant.shape === 'union'
      ? tagsOf(variant, by)
      : variant.children.filter((field) => field.property === by || field.name === by),
  );
}

/** The field that picks a union's variant, offering the choices of all of them. */
export function discriminatorOf(union: SchemaNode): SchemaNode | undefined {
  const tags = union.options.by === undefined ? [] : tagsOf(union, union.options.by);
  if (tags.length === 0) return undefined;
  const [{ name, property, title, options }] = tags;
  const labels = Object.assign({}, ...tags.map((tag) => tag.options.labels), union.options.labels) as Record<
    string,
    string
  >;
  const aliases = [...new Set(tags.flatMap((tag) => namesOf(tag).slice(1)))];
  const writeOnly = tags.some((tag) => tag.writeOnly);
  const field = t.enum(
    tags.flatMap((tag) => tag.choices as string[]),
    {
      name,
      aliases,
      writeOnly,
      title,
      labels,
      widget: options.widget as string,
      description: options.description as string,
    },
  );
  return t.object({ [property]: tags.every((tag) => tag.required) ? field : field.optional() }).get(property);
}

/** The variant of a union that the input selects, or the union itself if there is none. Any other node is its own variant. */
export function presentVariant(node: SchemaNode, raw: unknown): SchemaNode {
  if (node.shape !== 'union') return node;
  const variant = node.variantFor(raw) ?? (node.options.by === undefined ? node.children[0] : node.variantFor({}));
  return variant ? presentVariant(variant, raw) : node;
}

import { t, translatable, type NodeOptions, type SchemaNode } from 'tamis';

/**
 * Two inputs that must match, `value` and `confirm`, giving one value. The node's validators judge the first.
 * They are passwords unless the node has a `widget` of its own.
 */
export function confirmPair<T>(node: SchemaNode<T>, options?: NodeOptions<T, false, never>): SchemaNode<T> {
  const value = (node as SchemaNode).with({
    title: node.options.title === undefined ? 'Password' : (node.options.title as string),
  });
  const confirm = value.with({ title: 'Type it again', description: undefined, validators: [] });
  const other = translatable(value.title);
  // A write-only node serializes every value as undefined, which would make any two the same.
  const written = value.with({ writeOnly: false });
  const same = (one: unknown, another: unknown): boolean =>
    one === another || JSON.stringify(written.serialize(one)) === JSON.stringify(written.serialize(another));
  const pair: SchemaNode = t.compound(
    { value, confirm },
    {
      widget: 'confirm',
      ...(node.options.writeOnly === true && { writeOnly: true }),
      ...(options as NodeOptions<unknown, false, never>),
      compose: (parts, check) =>
        same(parts.value, parts.confirm)
          ? parts.value
          : check.error(undefined, { code: 'not_equal', at: 'confirm', params: { other } }),
      explode: (whole) => ({ value: whole, confirm: whole }),
    },
  );
  return pair as SchemaNode<T>;
}

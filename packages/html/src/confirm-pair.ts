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
  const same = (one: unknown, another: unknown): boolean =>
    one === another || JSON.stringify(value.serialize(one)) === JSON.stringify(value.serialize(another));
  const pair: SchemaNode = t.compound(
    { value, confirm },
    {
      widget: 'confirm',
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

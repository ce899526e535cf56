import { required, type Check, type SchemaNode } from 'tamis';

/** Like `node.optional(make)`, but the default is judged too, as class-validator judges an initialiser. If it fails, the field is required. */
export function checkedDefault<T>(node: SchemaNode<T>, make: () => unknown): SchemaNode<T> {
  const missing = (check: Check): unknown => {
    const value = make();
    // A derived class may have made the field nullable. Blank text is read, since `validate` would take it for null.
    const passes =
      value === null
        ? check.node.options.nullable
        : typeof value === 'string'
          ? node.tryDeserialize(value, { strict: true }).ok
          : node.validate(value).ok;
    return passes ? value : required;
  };
  return node.with({ missing }) as SchemaNode<T>;
}

import { required, type SchemaNode } from 'tamis';

/** Like `node.optional(make)`, but the default is judged too, as class-validator judges an initialiser. If it fails, the field is required. */
export function checkedDefault<T>(node: SchemaNode<T>, make: () => NoInfer<T>): SchemaNode<T> {
  const missing = (): unknown => {
    const value = make();
    return node.validate(value).ok ? value : required;
  };
  return node.with({ missing }) as SchemaNode<T>;
}

import { t, type SchemaNode } from 'tamis';

/** A copy without the keys that could reach a prototype when merged, which class-transformer leaves out too. */
export function withoutPrototypeKeys(input: unknown): unknown {
  const copies = new Map<object, Record<string, unknown>>();
  const copyOf = (value: unknown): unknown => {
    if (typeof value !== 'object' || value === null) return value;
    if (!Array.isArray(value) && Object.getPrototypeOf(Object.getPrototypeOf(value) ?? Object.prototype) !== null)
      return value;
    if (!copies.has(value)) copies.set(value, Array.isArray(value) ? ([] as never) : {});
    return copies.get(value);
  };
  const result = copyOf(input);
  // The map grows while it is walked, so no depth of input can exhaust the stack.
  for (const [source, copy] of copies)
    for (const [key, value] of Object.entries(source))
      if (key !== '__proto__' && key !== 'constructor') copy[key] = copyOf(value);
  return result;
}

/** Any value but null, passed on as it was sent. **Nothing checks that it is a `T`.** */
export function asSent<T>(): SchemaNode<T> {
  return t.custom({ deserialize: withoutPrototypeKeys }) as SchemaNode<T>;
}

/** The same node, for a property that is declared as a `T` although the node gives something wider or other. */
export function typedAs<T>(node: SchemaNode<unknown>): SchemaNode<T> {
  return node as SchemaNode<T>;
}

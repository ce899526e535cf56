/** The prototypes that a class made by `mix` inherits from, nearest first. Its own chain holds only the first base's. */
const mixed = new WeakMap<object, readonly object[]>();

export function recordAncestors(prototype: object, ancestors: readonly object[]): void {
  mixed.set(prototype, ancestors);
}

/** The prototypes of an object's class and of all that it inherits from, nearest first. */
export function ancestorsOf(value: object): object[] {
  const prototype = Object.getPrototypeOf(value) as object | null;
  return prototype ? [...new Set([prototype, ...(mixed.get(prototype) ?? []), ...ancestorsOf(prototype)])] : [];
}

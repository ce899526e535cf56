/*
 * `mix` constructs each base after the first as an object of its own, the companion, and copies its properties.
 * What an accessor keeps in a `#private` member or a WeakMap cannot be copied, so accessors run on the companion.
 */

/** For a mixed instance, the companion that holds the state of each class with accessors. */
const companions = new WeakMap<object, Map<object, object>>();

/** Ties a companion to its instance, so that whatever else its accessors read or set is the instance's. */
export function keepCompanion(instance: object, companion: object, classes: readonly object[]): void {
  const known = companions.get(instance) ?? companions.set(instance, new Map()).get(instance)!;
  // A base that is itself a mix has companions of its own.
  for (const cls of classes) if (!known.has(cls)) known.set(cls, companions.get(companion)?.get(cls) ?? companion);
  for (const key of Reflect.ownKeys(companion)) Reflect.deleteProperty(companion, key);
  const forwarder = new Proxy(Object.create(Object.getPrototypeOf(instance) as object) as object, {
    get: (_, key) => Reflect.get(instance, key) as unknown,
    set: (_, key, value) => Reflect.set(instance, key, value),
    has: (_, key) => key in instance,
  });
  Reflect.setPrototypeOf(companion, forwarder);
}

/** An accessor of `cls` that runs on the companion which holds that class's state, if there is one. */
export function throughCompanion(cls: object, { get, set, ...flags }: PropertyDescriptor): PropertyDescriptor {
  const holderOf = (instance: object): object => companions.get(instance)?.get(cls) ?? instance;
  return {
    ...flags,
    get:
      get &&
      function (this: object): unknown {
        const holder = holderOf(this);
        const value: unknown = get.call(holder);
        return value === holder ? this : value;
      },
    set:
      set &&
      function (this: object, value: unknown): void {
        set.call(holderOf(this), value);
      },
  };
}

import type { Keyed } from '../data/plain-data.js';
import type { Declaration } from '../model/declaration.js';
import { keyOf } from '../model/edits.js';
import { js, type Source } from '../model/source.js';
import { onlyNamesFields } from './class-source.js';
import { constructorOf } from './object-layout.js';

type Constructor = new () => object;

/** How to make a node's values without running its class's constructor. */
export interface Bare {
  /** Makes an object with the right prototype and no keys. */
  make: Constructor;
  /** The source of each constant that the class gives a field, by property. */
  initial: ReadonlyMap<string, Source>;
}

/**
 * A cheap way to values that cannot be told from the instances of a node's class, or from `{}` when it has none.
 * A class field defines a key that a missing value must delete again, which leaves the object slow for good.
 */
export function bareFormOf({ cls, lineage, children, removed = [] }: Declaration): Bare | undefined {
  const keys = children.filter((field) => !field.state.declaration.computed).map(keyOf) as string[];
  const initial = new Map<string, Source>();
  if (!cls) return { make: constructorOf(Object.prototype, keys), initial };
  if (!lineage!().every(([link, decorators]) => onlyNamesFields(link, decorators))) return undefined;
  const [sample, another] = [new cls(), new cls()] as Keyed[];
  const defined = Reflect.ownKeys(sample).filter((key) => !removed.some((field) => keyOf(field) === key));
  if (defined.some((key, index) => key !== keys[index]) || keys.some((key) => key in cls.prototype)) return undefined;
  for (const key of defined as string[]) {
    const value = sample[key];
    if (value !== undefined) initial.set(key, Object.is(value, another[key]) ? js`${value}` : js`[]`);
  }
  return { make: constructorOf(cls.prototype, keys), initial };
}

/** Such a constructor, for a class that gives no field a value. */
export function bareConstructorFor(declaration: Declaration): Constructor | undefined {
  const bare = bareFormOf(declaration);
  return bare?.initial.size === 0 ? bare.make : undefined;
}

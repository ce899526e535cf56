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
  /** The keys that the class defines, where their order is not that of the fields, as in a mix. */
  misplaced: readonly string[];
}

/**
 * A cheap way to values that cannot be told from the instances of a node's class, or from `{}` when it has none.
 * A class field defines a key that a missing value must delete again, which leaves the object slow for good.
 */
export function bareFormOf({ cls, lineage, children, removed = [] }: Declaration): Bare | undefined {
  const keys = children.filter((field) => !field.state.declaration.computed).map(keyOf) as string[];
  const initial = new Map<string, Source>();
  if (!cls) return { make: constructorOf(Object.prototype, keys), initial, misplaced: [] };
  if (!lineage!().every(([link, decorators]) => onlyNamesFields(link, decorators))) return undefined;
  const [sample, another] = [new cls(), new cls()] as Keyed[];
  const gone = removed.map(keyOf).filter((key) => !keys.includes(key!));
  const defined = Reflect.ownKeys(sample).filter((key) => !gone.includes(key as string));
  if (defined.some((key) => !keys.includes(key as string)) || keys.some((key) => key in cls.prototype))
    return undefined;
  for (const key of defined as string[]) {
    const value = sample[key];
    if (value !== undefined) initial.set(key, Object.is(value, another[key]) ? js`${value}` : js`[]`);
  }
  const misplaced = defined.every((key, index) => key === keys[index]) ? [] : (defined as string[]);
  return { make: constructorOf(cls.prototype, keys), initial, misplaced };
}

/** Such a constructor, for a class that gives no field a value or another place. */
export function bareConstructorFor(declaration: Declaration): Constructor | undefined {
  const bare = bareFormOf(declaration);
  return bare?.initial.size === 0 && bare.misplaced.length === 0 ? bare.make : undefined;
}

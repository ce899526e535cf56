import type { Declaration } from '../model/declaration.js';
import { keyOf } from '../model/edits.js';
import { onlyNamesFields } from './class-source.js';
import { constructorOf } from './object-layout.js';

type Constructor = new () => object;

/**
 * A cheap constructor whose instances cannot be told from those of a node's class, or from `{}` when it has none.
 * A class field defines a key that a missing value must delete again, which leaves the object slow for good.
 */
export function bareConstructorFor({ cls, lineage, children, removed = [] }: Declaration): Constructor | undefined {
  const keys = children.filter((field) => !field.state.declaration.computed).map(keyOf) as string[];
  if (!cls) return constructorOf(Object.prototype, keys);
  if (!lineage!().every(([link, decorators]) => onlyNamesFields(link, decorators))) return undefined;
  const sample = new cls();
  const defined = Reflect.ownKeys(sample).filter((key) => !removed.some((field) => keyOf(field) === key));
  if (Object.values(sample).some((value) => value !== undefined)) return undefined;
  if (defined.some((key, index) => key !== keys[index]) || keys.some((key) => key in cls.prototype)) return undefined;
  return constructorOf(cls.prototype, keys);
}

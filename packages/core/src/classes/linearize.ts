import { SchemaError } from '../issues/schema-error.js';
import { parentOf, recordOf, type Constructor } from './class-record.js';

function basesOf(cls: Constructor): Constructor[] {
  const record = recordOf(cls);
  if (record?.derived) return [];
  const parent = parentOf(cls);
  // A class decorator's wrapper may extend the class and share its prototype, and then shares its declarations too.
  if (parent?.prototype === cls.prototype && recordOf(parent!) === record) return basesOf(parent!);
  return record?.bases ?? (parent ? [parent] : []);
}

/** C3, as in Python: each class comes before its bases, and bases keep their order. */
export function mergeOrders(bases: readonly Constructor[]): Constructor[] {
  if (bases.length === 1) return linearize(bases[0]);
  const order: Constructor[] = [];
  let lists = [...bases.map(linearize), [...bases]];
  while ((lists = lists.filter((list) => list.length > 0)).length > 0) {
    const next = lists.map(([head]) => head).find((head) => !lists.some((list) => list.includes(head, 1)));
    if (!next) {
      throw new SchemaError(
        `mix(${bases.map((base) => base.name).join(', ')}) has no consistent order. Name each class once, a subclass before its base, and shared bases in one order everywhere.`,
      );
    }
    order.push(next);
    lists = lists.map((list) => (list[0] === next ? list.slice(1) : list));
  }
  return order;
}

/** A class and all its bases, nearest first. */
export function linearize(cls: Constructor): Constructor[] {
  return [cls, ...mergeOrders(basesOf(cls))];
}

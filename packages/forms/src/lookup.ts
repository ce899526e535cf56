import { SchemaError } from 'tamis';
import type { Facade, Position } from './position.js';

/* Finding positions by path. The types of what is found are in paths.ts. */

/** Dotted text, a row's index, or a list of steps. */
export type Path = string | number | readonly (string | number)[];

/** A row by its index, or a field by its property or else by its outside name. */
function childNamed<E extends Facade>({ children }: Position<E>, name: string): Position<E> | undefined {
  if (children.length > 0 && typeof children[0].key === 'number' && /^\d+$/.test(name)) return children[Number(name)];
  return children.find((child) => child.node.property === name) ?? children.find((child) => child.key === name);
}

/** The position at a path. Throws if there is none. */
export function getAt<E extends Facade>(start: Position<E>, path: Path): Position<E> {
  // A child's own name may hold dots, so text is tried whole before it is split.
  const child = typeof path === 'object' ? undefined : childNamed(start, String(path));
  if (child) return child;
  const steps = typeof path === 'object' ? path : path === '' ? [] : String(path).split('.');
  const found = steps.reduce<Position<E> | undefined>((at, step) => at && childNamed(at, String(step)), start);
  if (!found)
    throw new SchemaError(`The form has no element "${steps.join('.')}". Use find() for one that may not be there.`);
  return found;
}

/** The positions that match a dotted path, in which `*` stands for every child. */
export function findAll<E extends Facade>(start: Position<E>, pattern: string): Position<E>[] {
  const step = (positions: Position<E>[], name: string): Position<E>[] =>
    positions.flatMap((position) => (name === '*' ? position.children : (childNamed(position, name) ?? [])));
  return pattern.split('.').reduce(step, [start]);
}

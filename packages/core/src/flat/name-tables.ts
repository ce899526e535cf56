import type { Plan } from '../binding/plan.js';

/*
 * What the matcher knows in advance about the names of an object's fields, for one separator.
 * `initials` is a shortcut, as is the matcher's memory of the last key's object, which builds on it. Without the two, the
 * benchmark's urlencoded order takes over two fifths longer, on Node 20 and on Node 24.
 */

export interface NameTable {
  /** The names and aliases that would be cut in two at a separator or a bracket, longest first. */
  uncuttable: readonly string[];
  /** On a small object with no such field: the first character code of each name. */
  initials: readonly number[] | undefined;
}

/** Up to this many fields, comparing names in turn beats a map. */
const COMPARED = 32;

const bySeparator = new Map<string, WeakMap<Plan, NameTable>>();

/** The tables of all containers that `prepareFlat` has readied for a separator. */
export function nameTables(separator: string): WeakMap<Plan, NameTable> {
  return bySeparator.get(separator) ?? bySeparator.set(separator, new WeakMap()).get(separator)!;
}

export function nameTableOf(plan: Plan, separator: string): NameTable {
  const fields = plan.shape === 'object' ? plan.children : [];
  const names = fields.length > 0 ? [...plan.byName.keys()] : [];
  const uncuttable = names.filter((name) => name.includes(separator[0]) || name.includes('['));
  const small = uncuttable.length === 0 && fields.length <= COMPARED;
  return {
    uncuttable: uncuttable.sort((a, b) => b.length - a.length),
    initials: small ? fields.map(({ name }) => name.charCodeAt(0)) : undefined,
  };
}

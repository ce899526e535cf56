import { isKeyed, type Keyed } from './keyed.js';
import { hasMember } from './members.js';
import type { Position } from './position.js';
import { visitOf } from './values.js';
import { verdictOf } from './verdicts.js';

/** Which fields `assignTo` copies, and under which names. */
export interface AssignOptions {
  include?: readonly string[];
  omit?: readonly string[];
  rename?: Readonly<Record<string, string>>;
}

/** Copies the values of a group's fields onto `target`. */
export function assignFields(group: Position, target: object, { include, omit, rename = {} }: AssignOptions): void {
  const groupValue = visitOf(group)?.value;
  for (const field of group.children) {
    const property = field.node.property || String(field.key);
    if (include?.includes(property) === false || omit?.includes(property) || verdictOf(field) === false) continue;
    const key = Object.hasOwn(rename, property) ? rename[property] : property;
    const value = fieldValue(field, property, groupValue);
    const clears = wasEmptied(field) && canClear(target, key);
    if (value !== undefined || clears) assign(target, key, value);
  }
}

/** The group's value comes first: its preparers, or its class's initialisers, may have changed the field. */
function fieldValue(field: Position, property: string, groupValue: unknown): unknown {
  const value = visitOf(field)?.value;
  if (!isKeyed(groupValue)) return value;
  // Core deletes the initialiser of a field that a patch leaves out, but cannot delete one behind a getter.
  const isLeftOut = field.node.partial && value === undefined;
  const has = isLeftOut ? Object.hasOwn(groupValue, property) : hasMember(groupValue, property);
  return has ? groupValue[property] : value;
}

/** Whether the target has such a property. What every object inherits, such as `toString`, does not count. */
function canClear(target: object, key: string): boolean {
  return key in Object.prototype ? hasMember(target, key) : key in target;
}

/** Whether an optional field is empty. In a partial schema an absent field means "no change", so it does not count. */
function wasEmptied({ isEmpty, node }: Position): boolean {
  return isEmpty && !node.required && !node.partial;
}

/** Assigns, except that `__proto__` is a key like any other. */
function assign(target: object, key: string, value: unknown): void {
  if (key === '__proto__')
    Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
  else (target as Keyed)[key] = value;
}

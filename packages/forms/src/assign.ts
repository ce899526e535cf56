import { isKeyed, type Keyed } from './keyed.js';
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
    const clears = wasEmptied(field) && key in target;
    if (value !== undefined || clears) assign(target, key, value);
  }
}

/** The group's value comes first: its preparers, or its class's initialisers, may have changed the field. */
function fieldValue(field: Position, property: string, groupValue: unknown): unknown {
  return isKeyed(groupValue) && Object.hasOwn(groupValue, property) ? groupValue[property] : visitOf(field)?.value;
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

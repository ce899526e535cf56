import type { SchemaNode } from 'tamis';
import { isReadOnly, showsNothing } from './direction.js';
import { isKeyed, type Keyed } from './keyed.js';
import { hasMember } from './members.js';
import { isRequiredWhenOn } from './parts.js';
import type { Position } from './position.js';
import { isSwitchedOff, visitOf } from './values.js';
import { verdictOf } from './verdicts.js';

/** Which fields `assignTo` copies, and under which names. */
export interface AssignOptions {
  include?: readonly string[];
  omit?: readonly string[];
  rename?: Readonly<Record<string, string>>;
}

/** Copies the values of a group's fields onto `target`. */
export function assignFields(
  group: Position,
  target: object,
  { include, omit, rename = {} }: AssignOptions,
  groupValue = visitOf(group)?.value,
): void {
  for (const field of group.children) {
    const property = field.node.property || String(field.key);
    if (include?.includes(property) === false || omit?.includes(property) || !isAssignable(field)) continue;
    const key = Object.hasOwn(rename, property) ? rename[property] : property;
    const value = fieldValue(field, property, groupValue);
    const held = (): unknown => (canClear(target, key) ? (target as Keyed)[key] : undefined);
    // The page did not show what is stored, so a blank control does not ask to change it.
    if (field.isEmpty && showsNothing(field) && (value === undefined || held() !== undefined)) continue;
    if (isKeyed(value) && isIncomplete(field) && isKeyed(held())) assignFields(field, held() as Keyed, {}, value);
    else if (value !== undefined || (wasEmptied(field) && canClear(target, key))) assign(target, key, value);
  }
}

/** Whether core read the field, and found nothing wrong. */
function isAssignable(field: Position): boolean {
  const { node, variant } = field.parent!;
  const { property } = field.node;
  // A union's discriminator is a control for all its variants, and the chosen one may have it as a getter.
  const isFixedTag = node.shape === 'union' && variant.has(property) && variant.get(property).readOnly;
  return !isFixedTag && !isReadOnly(field) && !isSwitchedOff(field) && verdictOf(field) !== false;
}

/**
 * Whether a group's value is only a part of what is stored: it is a patch inside a patch, as under `deepPartial`, or has
 * fields that go one way only. Assigned whole, it would wipe the rest.
 */
function isIncomplete({ node, children }: Position): boolean {
  if (node.kind !== 'object' || node.inner) return false;
  const leavesOut = ({ options, partial }: SchemaNode): boolean =>
    options.readOnly === true || options.writeOnly === true || (partial && node.partial);
  return children.some((child) => leavesOut(child.node) || isIncomplete(child));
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
  return isEmpty && !isRequiredWhenOn(node) && !node.partial;
}

/** Assigns, except that `__proto__` is a key like any other. */
function assign(target: object, key: string, value: unknown): void {
  if (key === '__proto__')
    Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
  else (target as Keyed)[key] = value;
}

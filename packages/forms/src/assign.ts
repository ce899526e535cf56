import type { SchemaNode } from 'tamis';
import { isReadOnly, showsNothing } from './direction.js';
import { judgeQuietly } from './judge.js';
import { isKeyed, type Keyed } from './keyed.js';
import { hasMember } from './members.js';
import { isRequiredWhenOn } from './parts.js';
import type { Position } from './position.js';
import { isUnchanged, restored } from './restore.js';
import { assign } from './stored-object.js';
import { changedVariant, storedAt } from './stored.js';
import { isSwitchedOff, visitOf } from './values.js';
import { verdictOf } from './verdicts.js';

/** Which fields `assignTo` copies, and under which names. */
export interface AssignOptions {
  include?: readonly string[];
  omit?: readonly string[];
  rename?: Readonly<Record<string, string>>;
}

/** Copies the valid fields of a group onto `target`. */
export function assignForm(group: Position, root: Position, target: object, options: AssignOptions): void {
  const { path } = group;
  const issues = group.validated ? [] : judgeQuietly(root);
  const within = issues.filter((issue) => path.every((key, depth) => key === issue.path[depth]));
  // An error of the group itself may be about any of its fields.
  const failsWhole = within.some((issue) => issue.path.length === path.length);
  if (group.errors || failsWhole || issues.some(({ code }) => code === 'limit_exceeded')) return;
  const failed = new Set(within.map((issue) => issue.path[path.length]));
  const invalid = group.children.filter(({ key }) => failed.has(key)).map(propertyOf);
  assignFields(group, target, { ...options, omit: [...(options.omit ?? []), ...invalid] });
}

const propertyOf = ({ node, key }: Position): string => node.property || String(key);

function assignFields(
  group: Position,
  target: object,
  { include, omit, rename = {} }: AssignOptions,
  groupValue = visitOf(group)?.value,
): void {
  // All is compared before anything is assigned, since the target may be `current` itself.
  const edits = group.children.flatMap((field) => {
    const property = propertyOf(field);
    if (include?.includes(property) === false || omit?.includes(property) || !isAssignable(field)) return [];
    const key = Object.hasOwn(rename, property) ? rename[property] : property;
    const value = fieldValue(field, property, groupValue);
    const was = canClear(target, key) ? (target as Keyed)[key] : undefined;
    // The page did not show what is stored, so a blank control does not ask to change it.
    if (field.isEmpty && showsNothing(field) && (value === undefined || was !== undefined)) return [];
    // A target that lacks what `current` has is a new object, and gets every value.
    if (isUnchanged(field, value, was) && (was !== undefined || storedAt(field) == null)) return [];
    const hasMoved = group.variant.shape === 'list' && field.origin !== field.key;
    return { field, key, value, was, isEdit: field.form.options.current != null && was !== undefined && !hasMoved };
  });
  for (const { field, key, value, was, isEdit } of edits) {
    if (isKeyed(value) && isIncomplete(field) && isKeyed(was) && !changedVariant(field, was))
      assignFields(field, was, {}, value);
    else if (value !== undefined) assign(target, key, restored(field, value, was ?? storedAt(field), isEdit));
    else if (wasEmptied(field) && canClear(target, key)) assign(target, key, value);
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

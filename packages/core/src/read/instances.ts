import type { Plan } from '../binding/plan.js';
import type { Keyed } from '../data/plain-data.js';
import { dropEmpty, hide, unset } from '../data/properties.js';
import { keyOf } from '../model/edits.js';
import { followLazy } from '../model/lazy.js';

/* What is done to a new instance of a class, beside storing its fields. */

/** Takes from a new instance the initial values that its node must not give. */
export function clearInitialValues(plan: Plan, instance: object): void {
  const { removed } = plan;
  for (let i = 0; i < removed.length; i++) unset(instance, removed[i].key);
  if (!plan.isPartial) return;
  // Spread into an update, these would reset what the patch never spoke of.
  for (const key of Object.keys(instance)) if (!plan.field(key)) hide(instance, key, (instance as Keyed)[key]);
}

/**
 * Deletes the empty keys that a class defined for `field` and those after it, so that what user code sees of the
 * instance does not depend on how it was compiled. It does nothing where storing them later would change the order of keys.
 */
export function dropUnreadKeys(plan: Plan, instance: object, field: Plan): void {
  const keys = Object.keys(instance);
  const unread = keys.slice(keys.indexOf(field.key));
  if (unread.some((key) => (instance as Keyed)[key] !== undefined)) return;
  // A deferred field that was left out has no key any more.
  const declared = plan.declaration.children
    .filter((child) => Object.hasOwn(instance, keyOf(child)!) || !followLazy(child).state.declaration.placeholder)
    .map(keyOf);
  const fields = declared.slice(declared.indexOf(field.key));
  if (unread.every((key, index) => key === fields[index])) for (const key of unread.reverse()) dropEmpty(instance, key);
}

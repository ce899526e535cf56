import type { Keyed } from '../nodes/plain-data.js';
import type { Plan } from '../nodes/plan.js';
import { hide, unset } from '../nodes/properties.js';

/* What is done to a new instance of a class, beside storing its fields. */

/** Takes from a new instance the initial values that its node must not give. */
export function clearInitialValues(plan: Plan, instance: object): void {
  const { removed } = plan;
  for (let i = 0; i < removed.length; i++) unset(instance, removed[i].key);
  if (!plan.isPatch) return;
  // Spread into an update, these would reset what the patch never spoke of.
  for (const key of Object.keys(instance)) if (!plan.field(key)) hide(instance, key, (instance as Keyed)[key]);
}

/**
 * Deletes the empty keys that a class defined for `field` and those after it, so that what user code sees of the
 * instance does not depend on how it was compiled. It stops where storing them later would change the order of keys.
 */
export function dropUnreadKeys(plan: Plan, instance: object, field: Plan): void {
  const keys = Object.keys(instance);
  const fields = plan.children;
  for (let i = fields.length - 1; i >= 0; i--) {
    const { key } = fields[i];
    if (keys.at(-1) === key && (instance as Keyed)[key] === undefined) delete (instance as Keyed)[keys.pop()!];
    else if (Object.hasOwn(instance, key)) return;
    if (key === field.key) return;
  }
}

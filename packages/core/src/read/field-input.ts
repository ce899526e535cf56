import type { Plan } from '../binding/plan.js';
import { getOwn, propertyOf, type Keyed } from '../data/plain-data.js';
import { agreed } from '../issues/input-fault.js';
import type { Frame } from './frame.js';

/** What an object's input holds for a field, under its name or an alias. */
export function sentFor(input: object, { name, aliases }: Plan, depth: number): unknown {
  if (aliases.length === 0) return getOwn(input, name);
  return agreed(
    [name, ...aliases].map((each) => getOwn(input, each)),
    depth,
  );
}

/** Where a field is in its container's input: its outside name, or its index in a tuple. */
export function positionOf(container: Plan, field: Plan): string | number {
  return container.shape === 'tuple' ? container.children.indexOf(field) : field.name;
}

/** What the input of an object or a tuple holds for a field. */
export function inputOf({ plan, input, run }: Frame, field: Plan): unknown {
  if (run.verify) return propertyOf(input as Keyed, field.key);
  return plan.shape === 'tuple'
    ? (input as Keyed)[positionOf(plan, field)]
    : sentFor(input as object, field, run.limits.depth);
}

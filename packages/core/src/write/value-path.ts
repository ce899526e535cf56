import type { Plan } from '../binding/plan.js';
import { getOwn, isMap, isObject, isSet, setOwn, type Keyed } from '../data/plain-data.js';
import { SchemaError, place } from '../issues/schema-error.js';
import type { ValuePath } from '../model/call-options.js';

interface Step {
  key: string | number;
  /** The node at that key, where the schema says. */
  plan: Plan | undefined;
  declared: boolean;
}

function stepInto(plan: Plan | undefined, segment: string | number): Step | undefined {
  if (!plan || plan.shape === 'any') return { key: segment, plan: undefined, declared: false };
  if (plan.shape === 'union')
    return plan.alternatives
      .map((variant) => (variant.shape === 'union' ? undefined : stepInto(variant, segment)))
      .find((step) => step);
  const indexed = /^\d+$/.test(String(segment)) && plan.shape !== 'object';
  const child = indexed
    ? (plan.child(Number(segment)) ?? (plan.shape === 'scalar' ? plan.children[0] : undefined))
    : (plan.field(segment) ?? plan.byName.get(String(segment)));
  if (child) return { key: child.declaration.key ?? Number(segment), plan: child, declared: true };
  return plan.shape === 'object' && (plan.rest || plan.options.unknown === 'preserve')
    ? { key: segment, plan: plan.rest, declared: false }
    : undefined;
}

function stepsOf(root: Plan, path: ValuePath): Step[] {
  const segments = typeof path !== 'string' ? path : path === '' ? [] : path.split('.');
  let plan: Plan | undefined = root;
  return segments.map((segment, index) => {
    const step = stepInto(plan, segment);
    if (!step)
      throw new SchemaError(
        `The schema has nothing at ${place(segments.slice(0, index + 1))}. Give a path of declared fields and indexes.`,
      );
    plan = step.plan;
    return step;
  });
}

/** A path is text, where a Map's keys may be numbers. */
const keyIn = (map: Map<unknown, unknown>, key: Step['key']): unknown => (map.has(Number(key)) ? Number(key) : key);

function read(holder: unknown, { key, declared }: Step): unknown {
  if (!isObject(holder)) return undefined;
  if (isSet(holder)) return [...holder][key as number];
  if (isMap(holder)) return holder.get(keyIn(holder, key));
  // A declared field may be an accessor of the class.
  return declared && !(key in Object.prototype) ? holder[key] : getOwn(holder, key);
}

export function getValue(plan: Plan, value: unknown, path: ValuePath): unknown {
  return stepsOf(plan, path).reduce(read, value);
}

function emptyValue(plan: Plan | undefined): object {
  if (plan?.declaration.cls) return new plan.declaration.cls();
  if (plan?.declaration.type.kind === 'map') return new Map();
  return plan?.shape === 'list' || plan?.shape === 'tuple' ? [] : {};
}

export function setValue(plan: Plan, value: unknown, path: ValuePath, part: unknown): void {
  const steps = stepsOf(plan, path);
  if (steps.length === 0) throw new SchemaError('setValue() was given an empty path. Name the part to write.');
  let holder = value;
  steps.forEach((step, index) => {
    const beyond = Array.isArray(holder) && !(Number(step.key) <= holder.length);
    if (!isObject(holder) || isSet(holder) || beyond) {
      throw new SchemaError(
        `setValue() cannot write at ${place(steps.slice(0, index + 1).map(({ key }) => key))}. Write into an object, or into an array no further than its end.`,
      );
    }
    const next = index === steps.length - 1 ? part : (read(holder, step) ?? emptyValue(step.plan));
    if (isMap(holder)) holder.set(keyIn(holder, step.key), next);
    else setOwn(holder as Keyed, step.key, next);
    holder = next;
  });
}

import type { Plan } from '../binding/plan.js';
import { SchemaError } from '../issues/schema-error.js';
import { nameOf } from '../model/edits.js';
import { childKey } from './keys.js';
import { Matcher } from './matcher.js';
import { nameTableOf, nameTables } from './name-tables.js';

const SAMPLES = 500;

/** Keys of the leaves beneath a node, shallowest first. */
function sampleKeys(root: Plan, key: string, separator: string): string[] {
  const keys: string[] = [];
  const queue: [Plan, string][] = [[root, key]];
  for (const [plan, at] of queue) {
    if (plan.shape === 'scalar' || plan.shape === 'any') keys.push(at);
    else if (queue.length < SAMPLES) {
      plan.children.forEach((child, index) =>
        queue.push([
          child,
          plan.shape === 'union' ? at : childKey(plan, at, plan.shape === 'object' ? child.name : index, separator),
        ]),
      );
    }
  }
  return keys;
}

/** A key that both fields would take. */
function sharedKey(one: Plan, other: Plan, separator: string): string | undefined {
  const matcher = new Matcher(separator, Infinity);
  return sampleKeys(one, one.name, separator).find(
    (key) =>
      key.startsWith(other.name) &&
      matcher.match(other, key, other.name.length, false) &&
      ['scalar', 'any'].includes(matcher.leaf!.shape),
  );
}

function expectDistinct(plan: Plan, separator: string): void {
  const refuse = (one: Plan, other: Plan, key: string): never => {
    throw new SchemaError(
      `In ${nameOf(plan.declaration)}, "${one.key}" and "${other.key}" share the flat key "${key}". Rename one, or choose another separator.`,
    );
  };
  for (const field of plan.children)
    if (plan.byName.get(field.name) !== field) refuse(field, plan.byName.get(field.name)!, field.name);
  for (const name of nameTables(separator).get(plan)!.uncuttable) {
    const field = plan.byName.get(name)!;
    for (const other of plan.children) {
      const key =
        other !== field && field.name.startsWith(other.name)
          ? (sharedKey(field, other, separator) ?? sharedKey(other, field, separator))
          : undefined;
      if (key !== undefined) refuse(other, field, key);
    }
  }
}

/** Readies a schema for flat keys with this separator, once, and refuses it if two fields would share one. */
export function prepareFlat(root: Plan, separator: string): void {
  const tables = nameTables(separator);
  if (tables.has(root)) return;
  const fresh: Plan[] = [];
  const reach = (plan: Plan | undefined): void => {
    if (!plan || plan.shape === 'scalar' || tables.has(plan)) return;
    tables.set(plan, nameTableOf(plan, separator));
    fresh.push(plan);
  };
  try {
    reach(root);
    for (const plan of fresh) [...plan.children, plan.rest].forEach(reach);
    for (const plan of fresh) if (plan.shape === 'object') expectDistinct(plan, separator);
  } catch (error) {
    for (const plan of fresh) tables.delete(plan);
    throw error;
  }
}

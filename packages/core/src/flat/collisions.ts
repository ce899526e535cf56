import { SchemaError } from '../issues/schema-error.js';
import { nameOf } from '../model/edits.js';
import type { Plan } from '../binding/plan.js';
import { childKey } from './keys.js';
import { Matcher } from './matcher.js';

const SAMPLES = 500;
/** Up to this many fields, comparing names in turn beats a map. */
const COMPARED = 32;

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
  for (const field of plan.awkward!.get(separator)!) {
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
  if (root.awkward?.has(separator)) return;
  const fresh: Plan[] = [];
  const reach = (plan: Plan | undefined): void => {
    if (!plan || plan.shape === 'scalar' || plan.awkward?.has(separator)) return;
    const awkward =
      plan.shape === 'object'
        ? plan.children.filter(({ name }) => name.includes(separator[0]) || name.includes('['))
        : [];
    (plan.awkward ??= new Map()).set(
      separator,
      awkward.sort((a, b) => b.name.length - a.name.length),
    );
    if (plan.shape === 'object' && awkward.length === 0 && plan.children.length <= COMPARED)
      plan.usual ??= { separator, initials: plan.children.map(({ name }) => name.charCodeAt(0)) };
    fresh.push(plan);
  };
  try {
    reach(root);
    for (const plan of fresh) [...plan.children, plan.rest].forEach(reach);
    for (const plan of fresh) if (plan.shape === 'object') expectDistinct(plan, separator);
  } catch (error) {
    for (const plan of fresh) plan.awkward!.delete(separator);
    throw error;
  }
}

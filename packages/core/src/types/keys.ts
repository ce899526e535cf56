import { childPlan, type Plan } from '../binding/plan.js';
import type { Describer } from '../describe/describer.js';
import type { JsonSchema } from '../model/json-schema.js';
import type { Store } from '../read/stores.js';
import { Writer } from '../write/writer.js';
import { objectConverter } from './object.js';

/* The keys of a record or a map, which a node of their own reads. */

export const keyPlan = ({ declaration, binding }: Plan): Plan => childPlan(declaration.keys!, binding)!;

/** Keeps each converted key on the frame, until all the entries are valid. */
export const KEYS: Store = { put: (frame, slot, key) => void (frame.more.keys ??= new Map()).set(slot, key) };

/** A converted key as it is written. */
export function keyText(plan: Plan, key: unknown, name: string): string {
  return typeof key === 'string' ? key : String(new Writer({ text: true }).child(keyPlan(plan), key, name));
}

export function describeEntries(describer: Describer, plan: Plan): JsonSchema {
  const schema = objectConverter.describe(describer, plan);
  const names = describer.child(keyPlan(plan));
  const says = names.type === 'string' && describer.target !== 'openapi-3.0';
  return says ? { ...schema, propertyNames: names } : schema;
}

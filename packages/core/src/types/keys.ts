import { childPlan, type Plan } from '../binding/plan.js';
import type { Describer } from '../describe/describer.js';
import type { JsonSchema } from '../model/json-schema.js';
import type { Frame } from '../read/frame.js';
import { readPlainScalar } from '../read/plain-scalar.js';
import { take, type Store } from '../read/stores.js';
import { walk } from '../read/walker.js';
import { Writer } from '../write/writer.js';
import { objectConverter } from './object.js';

/* The keys of a record or a map, which a node of their own reads. */

export const keyPlan = ({ declaration, binding }: Plan): Plan => childPlan(declaration.keys!, binding)!;

/** Keeps each converted key on the frame, until all the entries are valid. */
const KEYS: Store = { put: (frame, slot, key) => void (frame.more.keys ??= new Map()).set(slot, key) };

/** A key's node may be that of the values too, so its frame says which it reads. */
function walkKey(keys: Plan, key: unknown, up: Frame, name: string): unknown {
  const frame = up.enter(keys, key, name);
  frame.more.isKey = true;
  return walk(frame);
}

/** Reads the key of the entry that has `name` in paths, and notes it under `slot`. */
export function readKey(frame: Frame, keys: Plan, given: unknown, name: string, slot: string | number): void {
  const key = keys.readOnly ? undefined : given;
  const plain = frame.run.trace ? undefined : readPlainScalar(keys, key);
  take(frame, keys, slot, plain ?? walkKey(keys, key, frame, name), KEYS);
}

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

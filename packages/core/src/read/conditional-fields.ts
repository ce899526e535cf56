import type { Plan } from '../binding/plan.js';
import { dropEmpty } from '../data/properties.js';
import type { Finding, Frame } from './frame.js';

/* The order in which an object with conditions is read: the other fields first, and then each conditional one in turn. */

/** Deletes the empty keys that a class defined, so that a condition sees only fields that have been read. */
export function dropEmptyFields({ children }: Plan, value: object): void {
  for (const { key } of children) dropEmpty(value, key);
}

/** Puts the keys of fields back in the order of the schema. */
export function orderKeys({ children }: Plan, value: object): void {
  const keys = Object.keys(value);
  const fields = children.map(({ key }) => key).filter((key) => keys.includes(key));
  if (fields.every((key, index) => index === 0 || keys.indexOf(key) > keys.indexOf(fields[index - 1]))) return;
  for (const key of fields) {
    const property = Object.getOwnPropertyDescriptor(value, key)!;
    if (Reflect.deleteProperty(value, key)) Reflect.defineProperty(value, key, property);
  }
}

/** How one kind of container reads a field, and what it does once all are read. */
export interface FieldReading {
  read(frame: Frame, field: Plan): void;
  end?(frame: Frame): void;
}

/** Reads the conditional fields from an index on. Each waits for all that came before it. */
export function readConditionalFields(frame: Frame, reading: FieldReading, from: number): void {
  const { children } = frame.plan;
  for (let index = from; !frame.abandoned; index++) {
    const { waits } = frame;
    if (waits !== undefined) {
      frame.waits = undefined;
      return frame.wait(Promise.all(waits).then(() => readConditionalFields(frame, reading, index)));
    }
    if (index >= children.length) break;
    if (children[index].conditional) reading.read(frame, children[index]);
  }
  const rank = (finding: Finding | Frame): number =>
    'issue' in finding ? -1 : children.findIndex(({ key }) => key === finding.basis.key);
  frame.findings?.sort((a, b) => rank(a) - rank(b));
  if (!frame.run.verify) orderKeys(frame.plan, frame.result as object);
  reading.end?.(frame);
}

/** Reads all the fields of a container whose value has been started. */
export function readInOrder(frame: Frame, reading: FieldReading): void {
  const { plan } = frame;
  if (plan.hasConditions && !frame.run.verify) dropEmptyFields(plan, frame.result as object);
  for (const field of plan.children) if (!field.conditional && !frame.abandoned) reading.read(frame, field);
  if (plan.hasConditions) readConditionalFields(frame, reading, 0);
  else reading.end?.(frame);
}

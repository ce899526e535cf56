import type { Plan } from '../binding/plan.js';
import { isSet } from '../data/plain-data.js';
import type { Writer } from './writer.js';

export function writeItems(value: unknown, writer: Writer, plan: Plan): unknown[] | undefined {
  if (!Array.isArray(value) && !isSet(value)) return undefined;
  const item = plan.children[0];
  const data: unknown[] = [];
  let index = 0;
  for (const member of value) {
    const written = writer.child(item, member, index++);
    if (written !== undefined) data.push(written);
    else if (writer.attempt) writer.attempt.losses++;
  }
  return data;
}

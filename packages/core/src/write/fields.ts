import type { Plan } from '../binding/plan.js';
import { isRecord, propertyOf, setOwn, type Keyed } from '../data/plain-data.js';
import { isReserved } from '../read/fields.js';
import { fieldWriterFor } from './compiled.js';
import { isSecret, type Writer } from './writer.js';

/** A field's value. In a patch, a getter that trips over a field which was not sent has none. */
export function partOf(value: Keyed, { key, partial, declaration }: Plan): unknown {
  try {
    return propertyOf(value, key);
  } catch (error) {
    if (partial && declaration.computed && (error as Error | undefined)?.name === 'TypeError') return undefined;
    throw error;
  }
}

function writeDeclared(value: Keyed, writer: Writer, fields: readonly Plan[]): Keyed {
  const data: Keyed = {};
  for (const field of fields) {
    const written = writer.child(field, partOf(value, field), field.name);
    if (written !== undefined) setOwn(data, field.name, written);
  }
  return data;
}

export function writeFields(value: unknown, writer: Writer, plan: Plan): unknown {
  if (!isRecord(value) && !(plan.cls && value instanceof plan.cls)) return undefined;
  return writeInstance(value as Keyed, writer, plan);
}

function writeInstance(value: Keyed, writer: Writer, plan: Plan): unknown {
  // Compiled code does not keep the accounts by which a union compares its attempts.
  const compiled = writer.text || writer.attempt ? undefined : fieldWriterFor(plan.node);
  const data = (compiled ?? writeDeclared)(value, writer, plan.children);
  const { rest } = plan;
  if (!rest && plan.options.unknown !== 'preserve') return data;
  // A new instance tells the class's own members from preserved keys.
  const own = plan.declaration.cls && new plan.declaration.cls();
  for (const name of Object.keys(value)) {
    if (isReserved(plan, name, own ?? value) || isSecret(value, name)) continue;
    const written = rest ? writer.child(rest, value[name], name) : writer.anything(value[name], name);
    if (written !== undefined) setOwn(data, name, written);
  }
  return data;
}

import type { Plan } from '../binding/plan.js';
import { isRecord, kindOf, setSentKey, type Keyed } from '../data/plain-data.js';
import { SchemaError } from '../issues/schema-error.js';
import { nameOf } from '../model/edits.js';
import { readInOrder, type FieldReading } from './conditional-fields.js';
import { expectRoom, readEach } from './containers.js';
import { inputOf, sentFor } from './field-input.js';
import { Frame } from './frame.js';
import { clearInitialValues } from './instances.js';
import { startOverlay } from './overlay.js';
import { ENTRIES, FIELDS, storeField, take } from './stores.js';
import { visit } from './visit.js';

/** Starts the value of an object or a class. */
export function construct(frame: Frame): void {
  const { cls } = frame.plan;
  frame.result = cls ? new cls() : {};
  if (cls) clearInitialValues(frame.plan, frame.result as object);
  if (frame.run.current !== undefined) startOverlay(frame);
}

/** Whether an undeclared key would overwrite something that the schema or the class owns. */
export function isReserved(plan: Plan, name: string, value: object): boolean {
  if (
    plan.byName.has(name) ||
    plan.field(name) ||
    plan.removed.some((field) => [field.key, field.name, ...field.aliases].includes(name))
  )
    return true;
  return plan.declaration.cls !== undefined && name in value;
}

export function readUndeclared(frame: Frame): void {
  const { plan } = frame;
  const { rest, options } = plan;
  // Compiled code cannot know what a deferred `unknown` will be.
  if (!plan.open) return;
  if (!rest && options.unknown !== 'raise' && options.unknown !== 'preserve') {
    throw new SchemaError(
      `${nameOf(plan.declaration)} has unknown: "${String(options.unknown)}". Give 'ignore', 'raise' or 'preserve'.`,
    );
  }
  const input = frame.input as Keyed;
  const result = frame.result as Keyed;
  const names = Object.keys(input);
  expectRoom(frame, names.length - plan.children.length);
  readEach(frame, 0, names.length, (index) => {
    const name = names[index];
    if (plan.byName.has(name) || (input[name] === undefined && !rest)) return;
    if (!rest && options.unknown === 'raise') {
      (frame.failedKeys ??= []).push(name);
      frame.refuse({ code: 'unknown_key', at: [name], placed: true });
    } else if (isReserved(plan, name, result)) frame.dropKeys(frame.depth + 1, 1);
    else if (rest) take(frame, rest, name, visit(rest, input[name], frame, name), ENTRIES);
    else setSentKey(result, name, input[name]);
  });
}

function readDeclared(input: Keyed, frame: Frame): void {
  const { children } = frame.plan;
  let next = 0;
  // Keys usually come in the schema's order, and inside `for...in` an engine reads them without a lookup.
  if (frame.attempt === undefined) {
    for (const name in input) {
      if (
        next === children.length ||
        name !== children[next].name ||
        children[next].aliases.length > 0 ||
        !Object.prototype.hasOwnProperty.call(input, name)
      )
        break;
      readField(frame, children[next++], input[name]);
    }
  }
  for (; next < children.length && !frame.abandoned; next++)
    readField(frame, children[next], sentFor(input, children[next], frame.run.limits.depth));
}

/** A read-only tag that agrees with the input loses nothing. Any other read-only field fits better than no field at all. */
function lossOfIgnoring({ converter: { find } }: Plan, input: unknown): number {
  return find ? Number(find(input) === undefined) : 0.5;
}

export function readField(frame: Frame, child: Plan, input: unknown): void {
  if (frame.attempt !== undefined && child.readOnly && input !== undefined)
    frame.dropKeys(frame.depth + 1, lossOfIgnoring(child, input));
  const outcome = visit(child, input, frame, child.name);
  if (outcome instanceof Frame) take(frame, child, child.key, outcome, FIELDS);
  else storeField(frame, child.key, outcome, child);
}

function readOtherKeys(frame: Frame): void {
  const { plan } = frame;
  if (plan.open) readUndeclared(frame);
  else if (frame.attempt !== undefined && !frame.failed) {
    const input = frame.input as Keyed;
    const ignored = Object.keys(input).filter((name) => !plan.byName.has(name) && input[name] !== undefined);
    frame.dropKeys(frame.depth + 1, ignored.length);
  }
}

export const BY_NAME: FieldReading = {
  read: (frame, field) => readField(frame, field, inputOf(frame, field)),
  end: readOtherKeys,
};

/** Flat pairs as the whole input are the program's mistake, not the sender's, unless another variant may yet read them. */
function refuseNonObject(input: unknown, frame: Frame): undefined {
  if (frame.depth === 0 && frame.attempt === undefined && /^(FormData|URLSearchParams)$/.test(kindOf(input)))
    throw new SchemaError(
      `A ${kindOf(input)} holds flat pairs. Call node.deserialize(node.unflatten(pairs)), or Form.fromFlat(schema, pairs).`,
    );
  return frame.mismatch('object');
}

/** Reads an object's fields, and then its other keys if the node looks at those. */
export function readFields(input: unknown, frame: Frame): unknown {
  if (!isRecord(input)) return refuseNonObject(input, frame);
  expectRoom(frame, 0);
  construct(frame);
  if (frame.plan.hasConditions) readInOrder(frame, BY_NAME);
  else {
    readDeclared(input, frame);
    readOtherKeys(frame);
  }
  return frame.result;
}

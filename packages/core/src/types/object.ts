import { Deferred } from '../model/deferred.js';
import { writerFor } from '../read/compiled.js';
import { expectRoom, readEach, readField, FIELDS, take } from '../read/containers.js';
import { clearInitialValues } from '../read/instances.js';
import type { Frame } from '../read/frame.js';
import { visit } from '../read/walker.js';
import { SchemaError } from '../issues/schema-error.js';
import { insertField, nameOf } from '../model/edits.js';
import type { Converter, NodeType } from '../model/node-type.js';
import {
  createNode,
  deferredNode,
  toNode,
  type FieldSource,
  type Infer,
  type SchemaNode,
} from '../model/schema-node.js';
import { drop, type NodeOptions, type Outcome } from '../model/options.js';
import { getOwn, isRecord, propertyOf, setOwn, type Keyed } from '../data/plain-data.js';
import type { Plan } from '../binding/plan.js';
import type { Describer, JsonSchema } from '../describe/describer.js';
import type { Writer } from '../write/writer.js';

export type Fields = Readonly<Record<string, FieldSource>>;

type OptionalKeys<F extends Fields> = {
  [K in keyof F]: unknown extends Infer<F[K]> ? never : undefined extends Infer<F[K]> ? K : never;
}[keyof F];

/** The object that a set of fields gives. */
export type ObjectOf<F extends Fields> = {
  -readonly [K in keyof F as K extends OptionalKeys<F> ? never : K]: Infer<F[K]>;
} & { -readonly [K in OptionalKeys<F>]?: Infer<F[K]> } extends infer O
  ? { [K in keyof O]: O[K] }
  : never;

export interface ObjectOptions {
  /** Reads every undeclared key, in place of `unknown`. */
  rest?: FieldSource;
}

/** Starts the value of an object or a class. */
export function construct(frame: Frame): void {
  const { cls } = frame.plan;
  frame.result = cls ? new cls() : {};
  if (cls) clearInitialValues(frame.plan, frame.result as object);
}

/** Whether an undeclared key would overwrite something that the schema or the class owns. */
function isReserved(plan: Plan, name: string, value: object): boolean {
  if (
    plan.byName.has(name) ||
    plan.field(name) ||
    plan.removed.some((field) => field.key === name || field.name === name)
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
      frame.fail('unknown_key', undefined, [name]);
    } else if (isReserved(plan, name, result)) frame.dropKeys(frame.depth + 1, 1);
    else if (rest) take(frame, rest, name, visit(rest, input[name], frame, name), FIELDS);
    else setOwn(result, name, input[name]);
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
        !Object.prototype.hasOwnProperty.call(input, name)
      )
        break;
      readField(frame, children[next++], input[name]);
    }
  }
  for (; next < children.length && !frame.abandoned; next++)
    readField(frame, children[next], getOwn(input, children[next].name));
}

function writeDeclared(value: Keyed, writer: Writer, fields: readonly Plan[]): Keyed {
  const data: Keyed = {};
  for (const field of fields) {
    const written = writer.child(field, propertyOf(value, field.key), field.name);
    if (written !== undefined) setOwn(data, field.name, written);
  }
  return data;
}

function writeFields(value: unknown, writer: Writer, plan: Plan): unknown {
  if (!isRecord(value) && !(plan.cls && value instanceof plan.cls)) return undefined;
  return writeInstance(value as Keyed, writer, plan);
}

function writeInstance(value: Keyed, writer: Writer, plan: Plan): unknown {
  const data = ((writer.text ? undefined : writerFor(plan.node)) ?? writeDeclared)(value, writer, plan.children);
  const { rest } = plan;
  if (!rest && plan.options.unknown !== 'preserve') return data;
  // A new instance tells the class's own members from preserved keys.
  const own = plan.declaration.cls && new plan.declaration.cls();
  for (const name of Object.keys(value)) {
    if (isReserved(plan, name, own ?? value)) continue;
    const written = rest ? writer.child(rest, value[name], name) : writer.anything(value[name], name);
    if (written !== undefined) setOwn(data, name, written);
  }
  return data;
}

function describeFields(describer: Describer, plan: Plan): JsonSchema {
  const { rest, options } = plan;
  const children = plan.children.filter((field) => describer.io === 'output' || !field.readOnly);
  const schema: JsonSchema = { type: 'object' };
  if (children.length > 0 || !rest)
    schema.properties = Object.fromEntries(children.map((field) => [field.name, describer.child(field)]));
  const always = children.filter((field) =>
    describer.io === 'input' ? field.required : !field.partial && field.missing !== drop,
  );
  if (always.length > 0) schema.required = always.map((field) => field.name);
  if (plan.open) schema.additionalProperties = rest ? describer.child(rest) : options.unknown === 'preserve';
  return schema;
}

/** Fields by name. Classes, compounds and records build on it. */
export const objectConverter: Converter = {
  read(input, frame) {
    if (!isRecord(input)) return frame.mismatch('object');
    expectRoom(frame, 0);
    construct(frame);
    readDeclared(input, frame);
    if (frame.plan.open) readUndeclared(frame);
    else if (frame.attempt !== undefined && !frame.failed) {
      const { byName } = frame.plan;
      frame.dropKeys(
        frame.depth + 1,
        Object.keys(input).filter((name) => !byName.has(name) && input[name] !== undefined).length,
      );
    }
    return frame.result;
  },
  write: writeFields,
  describe: describeFields,
};

/** Whether a node's value is just its fields: a compound's is not, nor that of a record whose keys are converted. */
export function isFieldsAlone({ converter }: Plan): boolean {
  return converter.read === objectConverter.read && converter.complete === undefined;
}

export const objectType: NodeType = { kind: 'object', shape: 'object', create: () => objectConverter };

export function fieldsFrom(fields: Fields, owner: string): SchemaNode[] {
  if (!isRecord(fields))
    throw new SchemaError(`${owner} was given no fields. Give an object such as { name: t.string() }.`);
  const children: SchemaNode[] = [];
  for (const [key, source] of Object.entries(fields)) {
    const field = toNode(source, `The field "${key}" of ${owner}`).keyed(key);
    const { insertBefore } = field.state.declaration.options;
    if (insertBefore === undefined) children.push(field);
    else insertField(children, field, insertBefore, owner);
  }
  return children;
}

/** A plain object with named fields. */
export function object<F extends Fields, N extends boolean = false, const M = never>(
  fields: F | Deferred<F>,
  options?: ObjectOptions & NodeOptions<ObjectOf<F>, N, M>,
): SchemaNode<Outcome<ObjectOf<F>, N, M>> {
  if (fields instanceof Deferred) return deferredNode(fields, 't.object()', (resolved: F) => object(resolved, options));
  const { rest, ...others } = options ?? {};
  return createNode(objectType, others, {
    children: fieldsFrom(fields, 't.object()'),
    rest: rest && toNode(rest, 'The rest of t.object()'),
  });
}

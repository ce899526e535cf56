import { childNode, editOptions } from '../binding/derive-node.js';
import type { Plan } from '../binding/plan.js';
import { isRecord } from '../data/plain-data.js';
import type { Describer } from '../describe/describer.js';
import { verifyFields } from '../held/parts.js';
import { SchemaError } from '../issues/schema-error.js';
import { createNode, deferredNode, toNode } from '../model/create-node.js';
import type { Declaration } from '../model/declaration.js';
import { Deferred } from '../model/deferred.js';
import { insertField } from '../model/edits.js';
import type { JsonSchema } from '../model/json-schema.js';
import type { Converter, NodeType } from '../model/node-type.js';
import type { Node } from '../model/node.js';
import { drop, type NodeOptions, type NodeValue } from '../model/options.js';
import type { FieldSource, Infer, SchemaNode } from '../model/schema-node.js';
import { readFields } from '../read/fields.js';
import { writeFields } from '../write/fields.js';
import { isNeverWritten } from '../write/writer.js';

/** The fields of `t.object`, by property. */
export type ObjectFields = Readonly<Record<string, FieldSource>>;

type OptionalKeys<F extends ObjectFields> = {
  [K in keyof F]: unknown extends Infer<F[K]> ? never : undefined extends Infer<F[K]> ? K : never;
}[keyof F];

/** The object that a set of fields gives. */
export type ObjectOf<F extends ObjectFields> = {
  -readonly [K in keyof F as K extends OptionalKeys<F> ? never : K]: Infer<F[K]>;
} & { -readonly [K in OptionalKeys<F>]?: Infer<F[K]> } extends infer O
  ? { [K in keyof O]: O[K] }
  : never;

/** The options of `t.object`, besides those of every node. */
export interface ObjectOptions {
  /** Reads every undeclared key, in place of `unknown`. */
  rest?: FieldSource;
}

function describeFields(describer: Describer, plan: Plan): JsonSchema {
  const { rest, options } = plan;
  const children = plan.children.filter(
    (field) => !(describer.io === 'input' ? field.readOnly : isNeverWritten(field)),
  );
  const schema: JsonSchema = { type: 'object' };
  if (children.length > 0 || !rest)
    schema.properties = Object.fromEntries(children.map((field) => [field.name, describer.child(field)]));
  const always = children.filter((field) =>
    describer.io === 'input' ? field.required : !field.partial && !field.conditional && field.missing !== drop,
  );
  if (always.length > 0) schema.required = always.map((field) => field.name);
  if (plan.open) schema.additionalProperties = rest ? describer.child(rest) : options.unknown === 'preserve';
  return schema;
}

/** Fields by name. Classes, compounds and records build on it. */
export const objectConverter: Converter = {
  read: readFields,
  write: writeFields,
  verify: verifyFields,
  describe: describeFields,
};

/** Whether a node's value is just its fields: a compound's is not, nor that of a record whose keys are converted. */
export function isFieldsAlone({ converter }: Plan): boolean {
  return converter.read === objectConverter.read && converter.complete === undefined;
}

export const objectType: NodeType = { kind: 'object', shape: 'object', create: () => objectConverter };

export function fieldsFrom(fields: ObjectFields, owner: string): Node[] {
  if (!isRecord(fields))
    throw new SchemaError(`${owner} was given no fields. Give an object such as { name: t.string() }.`);
  const children: Node[] = [];
  for (const [key, source] of Object.entries(fields)) {
    const field = childNode(source, `The field "${key}" of ${owner}`, key);
    const { insertBefore } = field.state.declaration.options;
    if (insertBefore === undefined) children.push(field);
    else insertField(children, field, insertBefore, owner);
  }
  return children;
}

/** Makes a node with fields. `naming` takes effect as an edit does. */
export function createObject(type: NodeType, options: { naming?: unknown }, parts: Partial<Declaration>): never {
  if (options.naming === undefined) return createNode(type, options, parts);
  const { naming, ...others } = options;
  return editOptions(createNode(type, others, parts), { naming }) as never;
}

/** A plain object with named fields. */
export function object<F extends ObjectFields, N extends boolean = false, const M = never>(
  fields: F | Deferred<F>,
  options?: ObjectOptions & NodeOptions<ObjectOf<F>, N, M>,
): SchemaNode<NodeValue<ObjectOf<F>, N, M>> {
  if (fields instanceof Deferred) return deferredNode(fields, 't.object()', (resolved: F) => object(resolved, options));
  const { rest, ...others } = options ?? {};
  return createObject(objectType, others, {
    children: fieldsFrom(fields, 't.object()'),
    rest: rest && toNode(rest, 'The rest of t.object()'),
  });
}

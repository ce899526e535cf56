import { childNode, edit } from '../binding/derive-node.js';
import type { Plan } from '../binding/plan.js';
import { isRecord, propertyOf } from '../data/plain-data.js';
import type { Describer } from '../describe/describer.js';
import { assembleTuple } from '../flat/assemble-items.js';
import { verifyFields, verifyItems } from '../held/parts.js';
import { SchemaError } from '../issues/schema-error.js';
import { createNode, deferredNode, toNode } from '../model/create-node.js';
import type { Declaration } from '../model/declaration.js';
import { Deferred, type Deferrable } from '../model/deferred.js';
import { withFieldOptions } from '../model/edits.js';
import type { JsonSchema } from '../model/json-schema.js';
import type { NodeType } from '../model/node-type.js';
import type { NodeOptions, NodeValue } from '../model/options.js';
import type { FieldSource, Infer, SchemaClass, SchemaNode } from '../model/schema-node.js';
import { readInOrder, type FieldReading } from '../read/conditional-fields.js';
import { expectRoom, readEach } from '../read/containers.js';
import { inputOf, positionOf } from '../read/field-input.js';
import { construct } from '../read/fields.js';
import type { Frame } from '../read/frame.js';
import { readItem } from '../read/items.js';
import { FIELDS, take } from '../read/stores.js';
import { visit } from '../read/visit.js';
import type { Writer } from '../write/writer.js';

type TupleOf<S extends readonly unknown[]> = { -readonly [K in keyof S]: Infer<S[K]> };

/** The options of `t.tuple`, besides those of every node. */
export interface TupleOptions {
  /** Reads any items past the declared ones. */
  rest?: FieldSource;
  /** How many items must be there. By default, all the declared ones. */
  minItems?: Deferrable<number | null>;
}

/** A schema for a tuple. OpenAPI 3.0 cannot give each position its own type. */
function describeItems(
  describer: Describer,
  plans: readonly Plan[],
  restPlan: Plan | undefined,
  minItems: number,
): JsonSchema {
  const items = plans.map((plan) => {
    const schema = describer.child(plan);
    return describer.io === 'output' && (!plan.required || plan.writeOnly) && !plan.nullable
      ? describer.orNull(schema)
      : schema;
  });
  const rest = restPlan && describer.child(restPlan);
  const base = rest ? { type: 'array', minItems } : { type: 'array', minItems, maxItems: items.length };
  if (items.length === 0) return { ...base, items: rest ?? {} };
  if (describer.target === 'draft-2020-12') return { ...base, prefixItems: items, items: rest ?? false };
  return describer.target === 'draft-07'
    ? { ...base, items, additionalItems: rest ?? false }
    : { ...base, items: { anyOf: rest ? [...items, rest] : items } };
}

const BY_POSITION: FieldReading = {
  read(frame, field) {
    take(frame, field, field.key, visit(field, inputOf(frame, field), frame, positionOf(frame.plan, field)), FIELDS);
  },
};

const tupleType: NodeType = {
  kind: 'tuple',
  shape: 'tuple',
  assemble: assembleTuple,
  create: ({ minItems }: { minItems?: number }) => ({
    read(input, frame: Frame) {
      if (!Array.isArray(input)) return frame.mismatch('array');
      const { plan } = frame;
      const { length } = plan.children;
      const least = minItems ?? length;
      if (input.length < least) return frame.fail('tuple_length', { length: least });
      if (input.length > length && !plan.rest) return frame.fail('tuple_length', { length });
      expectRoom(frame, input.length);
      if (plan.cls) {
        construct(frame);
        readInOrder(frame, BY_POSITION);
      } else {
        frame.result = new Array<unknown>(input.length);
        readEach(frame, 0, input.length, (i) => readItem(frame, plan.child(i)!, input[i], i));
      }
      return frame.result;
    },
    verify(value, frame: Frame) {
      const { children, rest, cls } = frame.plan;
      if (cls) return verifyFields(value, frame);
      if (!Array.isArray(value)) return false;
      const least = minItems ?? children.length;
      if (value.length >= least && (rest || value.length <= children.length)) return verifyItems(value, frame);
      return !frame.fail('tuple_length', { length: value.length < least ? least : children.length });
    },
    write(value, writer: Writer, plan: Plan) {
      const { children, rest, declaration } = plan;
      const items = declaration.cls && isRecord(value) ? children.map((field) => propertyOf(value, field.key)) : value;
      if (
        !Array.isArray(items) ||
        items.length < (minItems ?? children.length) ||
        (items.length > children.length && !rest)
      )
        return undefined;
      // A position cannot be left out, and null reads back as missing.
      return Array.from(
        items,
        (item, index) => writer.child(plan.child(index)!, item, index) ?? (writer.text ? '' : null),
      );
    },
    describe: (describer: Describer, { children, rest }: Plan) =>
      describeItems(describer, children, rest, minItems ?? children.length),
  }),
};

/** A list with a type for each position. Given a class, the positions are its fields, and the value is an instance. */
export function tuple<const S extends readonly FieldSource[], N extends boolean = false, const M = never>(
  items: S | Deferred<S>,
  options?: TupleOptions & NodeOptions<TupleOf<S>, N, M>,
): SchemaNode<NodeValue<TupleOf<S>, N, M>>;
export function tuple<T extends object, N extends boolean = false, const M = never>(
  cls: SchemaClass<T>,
  options?: NodeOptions<T, N, M>,
): SchemaNode<NodeValue<T, N, M>>;
export function tuple(items: unknown, options?: object): SchemaNode {
  if (items instanceof Deferred)
    return deferredNode(items, 't.tuple()', (resolved: FieldSource[]) => tuple(resolved, options));
  const { rest, ...others }: TupleOptions = options ?? {};
  if (Array.isArray(items)) {
    const children = items.map((item, index) => childNode(item, `Item ${index} of t.tuple()`));
    return createNode(tupleType, others, { children, rest: rest && toNode(rest, 'The rest of t.tuple()') });
  }
  const asTuple = (declaration: Declaration): Declaration => {
    if (declaration.cls) return { ...declaration, type: tupleType, converter: undefined };
    throw new SchemaError(
      't.tuple() was given a node that is not a class. Give a list of nodes, or a decorated class.',
    );
  };
  return edit(edit(toNode(items, 't.tuple()'), asTuple), (tuple) => withFieldOptions(tuple, others), true);
}

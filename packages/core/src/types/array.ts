import { childNode } from '../binding/derive-node.js';
import type { Plan } from '../binding/plan.js';
import { isA, isBlank, isObject, isSet } from '../data/plain-data.js';
import type { Describer } from '../describe/describer.js';
import { assembleList } from '../flat/assemble-items.js';
import { verifyItems } from '../held/parts.js';
import { createNode } from '../model/create-node.js';
import type { Deferrable } from '../model/deferred.js';
import type { Converter, NodeType } from '../model/node-type.js';
import type { NodeOptions, NodeValue } from '../model/options.js';
import type { FieldSource, Infer, SchemaNode } from '../model/schema-node.js';
import type { Frame } from '../read/frame.js';
import { readItems, withoutGaps } from '../read/items.js';
import { writeItems } from '../write/items.js';

/** The value of a list's item. A missing one is removed. */
export type ItemOf<S> = Exclude<Infer<S>, undefined>;

/** The options of `t.array`, besides those of every node. */
export interface ArrayOptions {
  /** Read anything that is not a list as a list of one. */
  acceptScalar?: Deferrable<boolean | null>;
}

const listOfOne = (input: unknown): unknown[] | undefined =>
  typeof input === 'number' || (typeof input === 'string' && !isBlank(input)) ? [input] : undefined;

export function listConverter({ acceptScalar }: { acceptScalar?: boolean }): Converter {
  return {
    read(input, frame: Frame) {
      if (Array.isArray(input)) return readItems(input, frame);
      if (isSet(input)) return readItems([...input], frame);
      if (!acceptScalar) return frame.mismatch('array');
      frame.coerce();
      return readItems([input], frame);
    },
    quickItems: acceptScalar ? listOfOne : undefined,
    complete: withoutGaps,
    write: writeItems,
    adapt: (value) =>
      isObject(value) && Symbol.iterator in value && !isA(value, 'String')
        ? [...(value as Iterable<unknown>)]
        : undefined,
    verify: (value, frame: Frame) => Array.isArray(value) && verifyItems(value, frame),
    describe(describer: Describer, plan: Plan) {
      const schema = { type: 'array', items: describer.child(plan.children[0]) };
      return acceptScalar && describer.io === 'input' ? { anyOf: [schema, schema.items] } : schema;
    },
  };
}

const arrayType: NodeType = { kind: 'array', shape: 'list', create: listConverter, assemble: assembleList };

/** A list of items of one type. */
export function array<S extends FieldSource, N extends boolean = false, const M = never>(
  item: S,
  options?: ArrayOptions & NodeOptions<ItemOf<S>[], N, M>,
): SchemaNode<NodeValue<ItemOf<S>[], N, M extends readonly unknown[] ? never : M>> {
  return createNode(arrayType, options, { children: [childNode(item, 't.array()')] });
}

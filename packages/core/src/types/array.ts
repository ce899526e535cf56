import type { Deferrable } from '../model/deferred.js';
import { expectRoom, readEach, readItem } from '../read/containers.js';
import type { Frame } from '../read/frame.js';
import { assembleList } from '../flat/assemble-items.js';
import type { Converter, NodeType } from '../model/node-type.js';
import { createNode, toNode, type FieldSource, type Infer, type SchemaNode } from '../model/schema-node.js';
import type { NodeOptions, Outcome } from '../model/options.js';
import { isSet } from '../data/plain-data.js';
import type { Plan } from '../binding/plan.js';
import type { Writer } from '../write/writer.js';

/** The value of a list's item. A missing one is removed. */
export type ItemOf<S> = Exclude<Infer<S>, undefined>;

export interface ArrayOptions {
  /** Read anything that is not a list as a list of one. */
  acceptScalar?: Deferrable<boolean | null>;
}

export function readItemsFrom(items: readonly unknown[], frame: Frame, from: number): void {
  const item = frame.plan.children[0];
  readEach(frame, from, items.length, (index) => readItem(frame, item, items[index], index));
}

export function readItems(items: readonly unknown[], frame: Frame): unknown {
  expectRoom(frame, items.length);
  frame.result = new Array<unknown>(items.length);
  readItemsFrom(items, frame, 0);
  return frame.result;
}

/** Notes where in the input each member of a list or a set stood, for issues that are placed by its index. */
export function keepPositions<T extends object>(frame: Frame, value: T, keeps: (item: unknown) => boolean): T {
  const positions = (frame.result as unknown[]).flatMap((item, index) => (keeps(item) ? index : []));
  (frame.run.positions ??= new Map()).set(value, positions);
  return value;
}

const isPresent = (item: unknown): boolean => item !== undefined;

export function withoutGaps(frame: Frame): unknown[] {
  const items = frame.result as unknown[];
  return frame.extras?.gaps ? keepPositions(frame, items.filter(isPresent), isPresent) : items;
}

export function writeItems(value: unknown, writer: Writer, plan: Plan): unknown[] | undefined {
  if (!Array.isArray(value) && !isSet(value)) return undefined;
  const item = plan.children[0];
  const data: unknown[] = [];
  let index = 0;
  for (const member of value) {
    const written = writer.child(item, member, index++);
    if (written !== undefined) data.push(written);
  }
  return data;
}

export function listConverter({ acceptScalar }: { acceptScalar?: boolean }): Converter {
  return {
    read(input, frame) {
      if (Array.isArray(input)) return readItems(input, frame);
      if (isSet(input)) return readItems([...input], frame);
      if (!acceptScalar) return frame.mismatch('array');
      frame.coerce();
      return readItems([input], frame);
    },
    complete: withoutGaps,
    write: writeItems,
    describe(describer, plan) {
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
): SchemaNode<Outcome<ItemOf<S>[], N, M extends readonly unknown[] ? never : M>> {
  return createNode(arrayType, options, { children: [toNode(item, 't.array()').keyed(undefined)] });
}

import type { Deferrable } from '../model/deferred.js';
import { expectRoom, readEach, readItem } from '../read/containers.js';
import type { Site } from '../read/frame.js';
import { assembleList } from '../flat/assemble-items.js';
import type { Behaviour, NodeType } from '../model/node-type.js';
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

export function readItemsFrom(items: readonly unknown[], site: Site, from: number): void {
  const item = site.plan.children[0];
  readEach(site, from, items.length, (index) => readItem(site, item, items[index], index));
}

export function readItems(items: readonly unknown[], site: Site): unknown {
  expectRoom(site, items.length);
  site.result = new Array<unknown>(items.length);
  readItemsFrom(items, site, 0);
  return site.result;
}

/** Notes where in the input each member of a list or a set stood, for issues that are placed by its index. */
export function keepPositions<T extends object>(site: Site, value: T, keeps: (item: unknown) => boolean): T {
  const positions = (site.result as unknown[]).flatMap((item, index) => (keeps(item) ? index : []));
  (site.run.positions ??= new Map()).set(value, positions);
  return value;
}

const isPresent = (item: unknown): boolean => item !== undefined;

export function withoutGaps(site: Site): unknown[] {
  const items = site.result as unknown[];
  return site.extras?.gaps ? keepPositions(site, items.filter(isPresent), isPresent) : items;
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

export function listBehaviour({ acceptScalar }: { acceptScalar?: boolean }): Behaviour {
  return {
    read(input, site) {
      if (Array.isArray(input)) return readItems(input, site);
      if (isSet(input)) return readItems([...input], site);
      if (!acceptScalar) return site.mismatch('array');
      site.coerce();
      return readItems([input], site);
    },
    complete: withoutGaps,
    write: writeItems,
    describe(describer, plan) {
      const schema = { type: 'array', items: describer.child(plan.children[0]) };
      return acceptScalar && describer.io === 'input' ? { anyOf: [schema, schema.items] } : schema;
    },
  };
}

const arrayType: NodeType = { kind: 'array', shape: 'list', create: listBehaviour, assemble: assembleList };

/** A list of items of one type. */
export function array<S extends FieldSource, N extends boolean = false, const M = never>(
  item: S,
  options?: ArrayOptions & NodeOptions<ItemOf<S>[], N, M>,
): SchemaNode<Outcome<ItemOf<S>[], N, M extends readonly unknown[] ? never : M>> {
  return createNode(arrayType, options, { children: [toNode(item, 't.array()').keyed(undefined)] });
}

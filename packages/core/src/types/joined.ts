import { childNode } from '../binding/derive-node.js';
import type { Plan } from '../binding/plan.js';
import { verifyItems } from '../held/parts.js';
import { SchemaError } from '../issues/schema-error.js';
import { createNode } from '../model/create-node.js';
import type { Deferrable } from '../model/deferred.js';
import type { NodeType } from '../model/node-type.js';
import type { NodeOptions, NodeValue } from '../model/options.js';
import type { FieldSource, SchemaNode } from '../model/schema-node.js';
import type { Frame } from '../read/frame.js';
import { readItems, withoutGaps } from '../read/items.js';
import { writeItems } from '../write/items.js';
import type { Writer } from '../write/writer.js';
import type { ItemOf } from './array.js';

/** The options of `t.joined`, besides those of every node. */
export interface JoinedOptions {
  /** What stands between the items. By default a comma. */
  separator?: Deferrable<string | null>;
}

const joinedType: NodeType = {
  kind: 'joined',
  shape: 'scalar',
  create(options: { separator?: string }) {
    const separator = options.separator ?? ',';
    if (separator === '')
      throw new SchemaError('t.joined() was given an empty separator. Give at least one character.');
    const mark = separator.trim() || separator;
    return {
      readsContainers: true,
      opaque: true,
      read(input, frame: Frame) {
        if (Array.isArray(input) && !frame.strict) return (frame.coerce(), readItems(input, frame));
        if (typeof input !== 'string') return frame.mismatch('string');
        const { items } = frame.limits;
        const parts = input.split(mark, Math.min(items, input.length) + 1);
        if (parts.length > items) frame.halt('items');
        return readItems(
          parts.map((part) => part.trim()).filter((part) => part !== ''),
          frame,
        );
      },
      complete: withoutGaps,
      write(value, writer: Writer, plan: Plan) {
        const parts = writeItems(value, writer.writing(true), plan);
        if (parts?.some((part) => typeof part !== 'string' || part.includes(mark))) {
          throw writer.refusal(
            `has an item that cannot stand between "${mark}" marks`,
            'Choose another separator, or use t.array()',
          );
        }
        return parts?.join(separator);
      },
      verify: (value, frame: Frame) => Array.isArray(value) && verifyItems(value, frame),
      describe: () => ({ type: 'string' }),
    };
  },
};

/** A list in one text, such as `'a, b,c'`. Items are trimmed, and empty ones skipped. */
export function joined<S extends FieldSource, N extends boolean = false, const M = never>(
  item: S,
  options?: JoinedOptions & NodeOptions<ItemOf<S>[], N, M>,
): SchemaNode<NodeValue<ItemOf<S>[], N, M>> {
  return createNode(joinedType, options, { children: [childNode(item, 't.joined()')] });
}

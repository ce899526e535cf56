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

/** Longer text is split only once the limit on items is known. */
const SHORT_TEXT = 1000;

/** The trimmed items of a short text, unless one is empty. */
function splitShortText(input: unknown, mark: string): string[] | undefined {
  if (typeof input !== 'string' || input.length > SHORT_TEXT) return undefined;
  const items: string[] = [];
  for (let from = 0, to = 0; to >= 0; from = to + mark.length) {
    to = input.indexOf(mark, from);
    const item = input.slice(from, to < 0 ? input.length : to).trim();
    if (item === '') return undefined;
    items.push(item);
  }
  return items;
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
      quickItems: (input) => splitShortText(input, mark),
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

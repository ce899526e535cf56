import type { Plan } from '../binding/plan.js';
import { writablePlan } from '../binding/ready.js';
import { isPlain, setOwn, type Keyed } from '../data/plain-data.js';
import type { FlatOptions, FlattenOptions } from '../model/call-options.js';
import type { Node } from '../model/node.js';
import type { SchemaNode } from '../model/schema-node.js';
import { Writer } from '../write/writer.js';
import { prepareFlat } from './collisions.js';
import { childKey, rootKey, separatorOf } from './keys.js';

export function flatten(node: Node, value: unknown, options: FlattenOptions | undefined): Keyed {
  const root = writablePlan(node);
  const separator = separatorOf(options);
  prepareFlat(root, separator);
  const writer = new Writer({ text: options?.text !== false, locale: options?.locale });
  writer.native = !writer.text;

  const flat: Keyed = {};
  const spread = (plan: Plan, data: unknown, key: string): void => {
    if (plan.shape === 'union') return spread(plan.variantFor(data) ?? plan.children[0], data, key);
    if (Array.isArray(data) && plan.shape !== 'scalar') {
      data.forEach((item, index) => spread(plan.child(index) ?? plan, item, childKey(plan, key, index, separator)));
    } else if (isPlain(data) && plan.shape !== 'scalar') {
      for (const name of Object.keys(data))
        spread(plan.child(name) ?? plan, data[name], childKey(plan, key, name, separator));
    } else if (data !== undefined) setOwn(flat, key, data);
  };
  spread(root, writer.write(root, value), rootKey(root, options));
  return flat;
}

/** The flat key of a node's root, or of the child `segment` of a node whose own key is `key`. */
export function flatKey(
  node: SchemaNode,
  options: FlatOptions & { key?: string; segment?: string | number } = {},
): string {
  const plan = writablePlan(node as Node);
  const key = options.key ?? rootKey(plan, options);
  return options.segment === undefined ? key : childKey(plan, key, options.segment, separatorOf(options));
}

import type { Locale } from '../issues/locale.js';
import type { SchemaNode } from '../model/schema-node.js';
import { isPlain, setOwn, type Keyed } from '../data/plain-data.js';
import type { Plan } from '../binding/plan.js';
import { Writer, writablePlan } from '../write/writer.js';
import { prepareFlat } from './collisions.js';
import { childKey, rootKey, separatorOf, type FlatOptions } from './keys.js';

/** Options of `flatten`. */
export interface FlattenOptions extends FlatOptions {
  /** The notation of `localized` fields. */
  locale?: Locale;
  /** False keeps native values. */
  text?: boolean;
}

export function flatten(node: SchemaNode, value: unknown, options: FlattenOptions | undefined): Keyed {
  const root = writablePlan(node);
  const separator = separatorOf(options);
  prepareFlat(root, separator);
  const writer = new Writer({ text: options?.text !== false, locale: options?.locale });
  writer.native = !writer.text;

  const flat: Keyed = {};
  const spread = (plan: Plan, data: unknown, key: string): void => {
    if (plan.shape === 'union')
      return spread(plan.declaration.type.variantFor!(plan, data) ?? plan.children[0], data, key);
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
  const plan = writablePlan(node);
  const key = options.key ?? rootKey(plan, options);
  return options.segment === undefined ? key : childKey(plan, key, options.segment, separatorOf(options));
}

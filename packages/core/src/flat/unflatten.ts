import { limitsOf, type Limits } from '../engine/limits.js';
import { Marker } from '../engine/marker.js';
import type { SchemaNode } from '../nodes/node.js';
import { writablePlan } from '../output/writer.js';
import { Assembler } from './assembler.js';
import { Cell } from './cell.js';
import { prepareFlat } from './collisions.js';
import { rootKey, separatorOf, type FlatOptions } from './keys.js';
import { Matcher } from './matcher.js';
import { readPairs, type Pairs } from './pairs.js';

/** Options of `unflatten`. */
export interface UnflattenOptions extends FlatOptions {
  /** False keeps blank rows, and makes gaps between indexes missing items. */
  prune?: boolean;
  /** The pairs are a browser's, which leaves out unticked boxes and empty lists. */
  form?: boolean;
  limits?: Partial<Limits>;
}

export function unflatten(node: SchemaNode, input: Pairs, options: UnflattenOptions | undefined): unknown {
  const plan = writablePlan(node);
  const separator = separatorOf(options);
  const limits = limitsOf(options?.limits);
  const start = rootKey(plan, options);
  prepareFlat(plan, separator);

  const pairs = readPairs(input, limits.pairs);
  if (pairs.length > limits.pairs) return new Marker('limit_exceeded', { limit: 'pairs', max: limits.pairs });
  const matcher = new Matcher(separator, limits.depth);
  const root = new Cell();
  for (const [key, value] of pairs) {
    if (key === '' && value instanceof Marker) return value;
    if (value === undefined || !key.startsWith(start) || (key === '' && plan.shape === 'object')) continue;
    const matched = matcher.match(plan, key, start.length, false) || matcher.match(plan, key, start.length, true);
    if (matcher.tooDeep) return new Marker('limit_exceeded', { limit: 'depth', max: limits.depth });
    if (!matched) continue;
    // Browsers send every line break as CR LF, whatever the text held.
    const text =
      options?.form && typeof value === 'string' && value.includes('\r') ? value.replaceAll('\r\n', '\n') : value;
    const ignored = matcher.unknown && (matcher.leaf!.options.unknown ?? 'ignore') === 'ignore';
    if (!ignored) root.add(matcher.segments, text);
  }
  return new Assembler(options?.prune !== false, options?.form === true).root(plan, root);
}

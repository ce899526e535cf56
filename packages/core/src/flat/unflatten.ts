import { writablePlan } from '../binding/ready.js';
import { InputFault } from '../issues/input-fault.js';
import type { Pairs, UnflattenOptions } from '../model/call-options.js';
import { limitsOf } from '../model/limits.js';
import type { Node } from '../model/node.js';
import { Assembler, misfit } from './assembler.js';
import { Cells, NONE } from './cells.js';
import { prepareFlat } from './collisions.js';
import { rootKey, separatorOf, type Segment } from './keys.js';
import { Matcher } from './matcher.js';
import { eachPair } from './pairs.js';

export function unflatten(node: Node, input: Pairs, options: UnflattenOptions | undefined): unknown {
  const plan = writablePlan(node);
  const separator = separatorOf(options);
  const limits = limitsOf(options?.limits);
  const start = rootKey(plan, options);
  prepareFlat(plan, separator);

  const form = options?.form === true;
  const matcher = new Matcher(separator, limits.depth);
  const cells = new Cells();
  const root = cells.create();
  const strayWords: Segment[][] = [];
  let count = 0;
  const add = (key: string, value: unknown): InputFault | undefined => {
    if (++count > limits.pairs) return new InputFault('limit_exceeded', { limit: 'pairs', max: limits.pairs });
    if (key === '' && value instanceof InputFault) return value;
    if (value === undefined || (start !== '' && !key.startsWith(start)) || (key === '' && plan.shape === 'object'))
      return undefined;
    const matched = matcher.match(plan, key, start.length, false) || matcher.match(plan, key, start.length, true);
    if (matcher.tooDeep) return new InputFault('limit_exceeded', { limit: 'depth', max: limits.depth });
    if (!matched || (matcher.unknown && (matcher.leaf!.options.unknown ?? 'ignore') === 'ignore')) return undefined;
    // Browsers send every line break as CR LF, whatever the text held.
    const text = form && typeof value === 'string' && value.includes('\r') ? value.replaceAll('\r\n', '\n') : value;
    if (matcher.appends) cells.numberRows(root, matcher.segments, matcher.length, key.endsWith('[]'));
    if (matcher.stray === 'word') strayWords.push(matcher.segments.slice(0, matcher.length));
    else cells.add(root, matcher.stray ? misfit() : text, matcher.segments, matcher.length);
    return undefined;
  };
  let fault: InputFault | undefined;
  eachPair(input, (key, value) => (fault = add(key, value)) === undefined);
  for (const segments of strayWords)
    if (cells.follow(root, segments.slice(0, -1)) === NONE) cells.add(root, misfit(), segments, segments.length);
  const raw = fault ?? new Assembler(cells, options?.prune !== false, form).root(plan, root);
  cells.release();
  return raw;
}

import type { Issue, SchemaNode } from 'tamis';
import { maxDepthOf, type RequestOptions } from '../options.js';
import { Refusal } from '../refusal.js';
import type { Outline } from './outline.js';
import { isContainer, walk } from './walk.js';

function check(value: unknown, outline: Outline, path: Issue['path']): unknown {
  const isRecord = isContainer(value) && !Array.isArray(value) && outline.hasShape('object');
  if (isRecord && Object.keys(value).some((key) => key === '0' || key.startsWith('0[')))
    throw new Refusal('invalid_type', { kind: 'object' }, [...path]);
  return value;
}

/**
 * qs makes `lines[12]` and `lines[40]` a list of two, and a record would then get the keys 0 and 1, which nobody sent.
 * The real keys are gone, so in a body where it made such a list, an object with the key 0 is refused.
 */
export function refuseRenumbered(input: unknown, node: SchemaNode, options: RequestOptions): void {
  walk(input, node, check, { maxDepth: maxDepthOf(options) });
}

import { isA, isObject, isPlain } from '../data/plain-data.js';
import { SchemaError } from '../issues/schema-error.js';
import { createNode } from '../model/create-node.js';
import type { Deferrable } from '../model/deferred.js';
import type { NodeType } from '../model/node-type.js';
import type { NodeOptions, NodeValue } from '../model/options.js';
import type { SchemaNode } from '../model/schema-node.js';

/** Whatever a dotted name can reach. */
type Registered<R> = R extends (...args: never[]) => unknown
  ? R
  : R extends object
    ? { [K in keyof R]: R[K] | (R[K] extends Record<string, unknown> ? Registered<R[K]> : never) }[keyof R]
    : never;

/** Every dotted name, shortest first. Only plain objects and modules are entered, so a class's insides stay out of reach. */
function entriesOf(registry: object): Map<string, unknown> {
  const entries = new Map<string, unknown>();
  const queue: [string, object, object[]][] = [['', registry, []]];
  for (const [prefix, holder, above] of queue) {
    for (const [key, value] of Object.entries(holder)) {
      if (value == null || entries.has(prefix + key)) continue;
      entries.set(prefix + key, value);
      if ((isPlain(value) || isA(value, 'Module')) && value !== holder && !above.includes(value))
        queue.push([`${prefix}${key}.`, value, [...above, holder]]);
    }
  }
  return entries;
}

const referenceType: NodeType = {
  kind: 'reference',
  shape: 'scalar',
  create({ registry = {} }: { registry?: object }) {
    if (!isObject(registry))
      throw new SchemaError('t.reference() was given no registry. Give an object whose keys are the allowed names.');
    const entries = entriesOf(registry);
    return {
      opaque: true,
      members: [...entries.keys()],
      read(input, frame) {
        if (typeof input !== 'string') return frame.mismatch('string');
        return entries.get(input.trim()) ?? frame.fail('not_one_of');
      },
      write: (value) => [...entries].find(([, registered]) => registered === value)?.[0],
      describe: (describer) => describer.choices([...entries.keys()]),
    };
  },
};

/** The object registered under a dotted name. It is an allow-list: nothing is ever imported. */
export function reference<R extends object, N extends boolean = false, const M = never>(
  registry: Deferrable<R>,
  options?: NodeOptions<Registered<R>, N, M>,
): SchemaNode<NodeValue<Registered<R>, N, M>> {
  return createNode(referenceType, { ...options, registry: registry ?? false });
}

import type { Binding } from '../binding/binding.js';
import type { SchemaNode } from '../nodes/node.js';
import type { CallOptions } from './call.js';
import type { Site } from './site.js';

/** A node's generated code. It gives what the walker's `visit` would; with no `up` it is the root of a call. */
export type Compiled = (
  input: unknown,
  binding: Binding | undefined,
  up: Site | undefined,
  key: string | number | undefined,
  call: CallOptions | undefined,
  async: boolean,
) => unknown;

/** Generating code costs about as much as this many walks save. */
export const HOT = 100;

/** When to compile, and with what. A browser bundle has no compiler unless it calls `configure`. */
export const compilation: { compile: ((node: SchemaNode) => Compiled | undefined) | undefined; after: number } = {
  compile: undefined,
  after: HOT,
};

/** Counts a use of a node, and gives its code once it is hot. */
export function codeFor(node: SchemaNode): Compiled | undefined {
  if (compilation.compile === undefined) return undefined;
  const { definition } = node;
  if (definition.code === undefined && ++definition.uses > compilation.after) {
    definition.code = compilation.compile(node);
    // Nothing in the node is worth compiling, so it is not asked again.
    if (definition.code === undefined) definition.uses = -Infinity;
  }
  return definition.code;
}

import type { Plan } from '../binding/plan.js';
import type { Keyed } from '../data/plain-data.js';
import type { Node } from '../model/node.js';
import type { Writer } from './writer.js';

/* Where generated code plugs in. With no compiler set, as in a browser, fields are written in a loop. */

/** An object's generated JSON writing, given the plans of its fields. */
export type FieldWriter = (value: Keyed, writer: Writer, fields: readonly Plan[]) => Keyed;

export const writeCompiler = {
  compile: undefined as ((node: Node) => FieldWriter | undefined) | undefined,
  /** How many uses come before that. */
  after: 0,
};

/** Counts a use of an object's node, and gives its code once it is hot. */
export function fieldWriterFor(node: Node): FieldWriter | undefined {
  const { compile } = writeCompiler;
  const { state } = node;
  // The count of uses, and then the code, or false if there is none.
  const known = (state.writeCache ?? 0) as number | FieldWriter | false;
  if (compile === undefined || known === false) return undefined;
  if (typeof known === 'function') return known;
  state.writeCache = known < writeCompiler.after ? known + 1 : (compile(node) ?? false);
  return typeof state.writeCache === 'function' ? (state.writeCache as FieldWriter) : undefined;
}

import type { Binding } from '../binding/binding.js';
import type { CallOptions } from '../model/call-options.js';
import type { Node } from '../model/node.js';
import type { Frame } from './frame.js';
import { listening } from './listeners.js';
import type { Run } from './run.js';

/* Where generated code plugs in. With no compiler set, as in a browser, the walker does all the reading. */

/** A node's generated code. It gives what `walk` would. With no `up` it is the root of a call, and with no `run` of a plain one. */
export type Reader = (
  input: unknown,
  binding: Binding | undefined,
  up: Frame | undefined,
  key: string | number | undefined,
  run: Run | undefined,
) => unknown;

/** The value of plainly valid input, or undefined. It runs no user code, so the input can still be read the usual way. */
export type ValidOnly = (input: unknown) => unknown;

/** How often a node has been read, and its code once it is compiled. */
export class ReadCache {
  uses = 0;
  reader: Reader | undefined = undefined;
  validOnly: ValidOnly | undefined = undefined;
}

export const readCacheOf = (node: Node): ReadCache | undefined => node.state.readCache as ReadCache | undefined;

export const readCompiler = {
  /** Fills in the code of a node, if it can be compiled. */
  compile: undefined as ((node: Node, cache: ReadCache) => void) | undefined,
  /** How many uses come before that. */
  after: 0,
  /** Set while compiling is turned off, for the code made before. While it has never changed, testing it costs nothing. */
  resting: false,
};

/** Stands for the count of uses once the compiler has been asked. */
const ASKED = -1;

/** Counts a use of a node, and gives its code once it is hot. */
export function readerFor(node: Node): Reader | undefined {
  const { compile } = readCompiler;
  if (compile === undefined || listening.count > 0) return undefined;
  const cache = (node.state.readCache ??= new ReadCache()) as ReadCache;
  if (cache.uses !== ASKED && ++cache.uses > readCompiler.after) {
    cache.uses = ASKED;
    compile(node, cache);
  }
  return cache.reader;
}

/** Whether a call may go straight to code that its node already has. */
export function isPlainCall(call: CallOptions | undefined): boolean {
  return call === undefined && listening.count === 0 && readCompiler.resting === false;
}

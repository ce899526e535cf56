import type { Binding } from '../binding/bind.js';
import type { SchemaNode } from '../model/schema-node.js';
import type { Keyed } from '../data/plain-data.js';
import type { Plan } from '../binding/plan.js';
import type { Writer } from '../write/writer.js';
import type { CallOptions } from './call.js';
import type { Frame } from './frame.js';

/** A node's generated code. It gives what the walker's `visit` would; with no `up` it is the root of a call. */
export type Compiled = (
  input: unknown,
  binding: Binding | undefined,
  up: Frame | undefined,
  key: string | number | undefined,
  call: CallOptions | undefined,
  async: boolean,
) => unknown;

/** Generating code costs about as much as this many walks save. */
export const HOT = 100;
/** Stands for the count once the compiler has been asked. */
const DONE = -1;

/** The value of plainly valid input, or undefined. It runs no user code, so the input can still be read the usual way. */
export type ValidOnly = (input: unknown) => unknown;

/** An object's generated JSON writing, given the plans of its fields. */
export type CompiledWriter = (value: object, writer: Writer, fields: readonly Plan[]) => Keyed;

/** It gives undefined for a node in which nothing is worth compiling. */
export interface Compiler {
  reader(node: SchemaNode): Compiled | undefined;
  validOnly(node: SchemaNode): ValidOnly | undefined;
  writer(node: SchemaNode): CompiledWriter | undefined;
}

/** When to compile, and with what. A browser bundle has no compiler unless it calls `configure`. */
export const compilation = {
  compiler: undefined as Compiler | undefined,
  after: HOT,
  /** Set when compiling is turned off, for the code made before. While it has never changed, testing it costs nothing. */
  resting: false,
};

/** Counts a use of a node, and gives its code once it is hot. */
export function codeFor(node: SchemaNode): Compiled | undefined {
  const { compiler } = compilation;
  if (compiler === undefined) return undefined;
  const { state } = node;
  if (state.uses !== DONE && ++state.uses > compilation.after) {
    state.uses = DONE;
    state.code = compiler.reader(node);
    state.validOnly = compiler.validOnly(node);
  }
  return state.code;
}

/** The same for serialising an object. */
export function writerFor(node: SchemaNode): CompiledWriter | undefined {
  const { compiler } = compilation;
  if (compiler === undefined) return undefined;
  const { state } = node;
  if (state.writes !== DONE && ++state.writes > compilation.after) {
    state.writes = DONE;
    state.writer = compiler.writer(node);
  }
  return state.writer;
}

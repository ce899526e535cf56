import { bindingOf } from '../binding/binding.js';
import { readableNode } from '../binding/ready.js';
import { tasksOf } from '../binding/tasks.js';
import type { Result } from '../issues/issue.js';
import type { CallOptions } from '../model/call-options.js';
import type { Node } from '../model/node.js';
import { isPlainCall, readCacheOf, readerFor, type ValidOnly } from './compiled.js';
import { halted, resultOf, rootFrame, settle, valueOf } from './root.js';
import { Run } from './run.js';
import { walk } from './walker.js';

/* One call, from its options to its result: by the node's code if it has any, and otherwise by the walker. */

/** The value, or the root frame when there is more to tell. */
function execute(given: Node, input: unknown, call: CallOptions | undefined, async: boolean): unknown {
  const node = readableNode(given, call?.context);
  const run = new Run(call, async);
  const reader = readerFor(node);
  try {
    return reader ? reader(input, bindingOf(node), undefined, undefined, run) : walk(rootFrame(node, input, run));
  } catch (error) {
    return halted(error, run);
  }
}

/** The commonest call needs no `Run` unless something goes wrong, and is kept short enough to be inlined. */
function executeSync(node: Node, input: unknown, call: CallOptions | undefined): unknown {
  const reader = readCacheOf(node)?.reader;
  if (reader === undefined || !isPlainCall(call) || (!node.binding && tasksOf(node).blocksReading !== undefined))
    return execute(node, input, call, false);
  try {
    return reader(input, bindingOf(node), undefined, undefined, undefined);
  } catch (error) {
    return halted(error, undefined);
  }
}

/** What a node's valid-only function gives, if it has one and the call allows. */
export function readValidOnly(
  validOnly: ValidOnly | undefined,
  input: unknown,
  call: CallOptions | undefined,
): unknown {
  return validOnly !== undefined && isPlainCall(call) ? validOnly(input) : undefined;
}

export function deserialize(node: Node, input: unknown, call: CallOptions | undefined): unknown {
  const value = readValidOnly(readCacheOf(node)?.validOnly, input, call);
  return value === undefined ? valueOf(executeSync(node, input, call)) : value;
}

export function tryDeserialize(node: Node, input: unknown, call: CallOptions | undefined): Result<unknown> {
  const value = readValidOnly(readCacheOf(node)?.validOnly, input, call);
  return resultOf(value === undefined ? executeSync(node, input, call) : value);
}

/** As an async function would give it, but without the two turns that one takes to adopt a promise. */
function promised<T>(
  node: Node,
  input: unknown,
  call: CallOptions | undefined,
  conclude: (outcome: unknown) => T,
): Promise<T> {
  try {
    return Promise.resolve(settle(execute(node, input, call, true), conclude));
  } catch (error) {
    return Promise.reject(error);
  }
}

export const deserializeAsync = (node: Node, input: unknown, call: CallOptions | undefined): Promise<unknown> =>
  promised(node, input, call, valueOf);

export const tryDeserializeAsync = (
  node: Node,
  input: unknown,
  call: CallOptions | undefined,
): Promise<Result<unknown>> => promised(node, input, call, resultOf);

/** The result, as a promise only if user code returned one. */
export function tryMaybeAsync(
  node: Node,
  input: unknown,
  call: CallOptions | undefined,
): Result<unknown> | Promise<Result<unknown>> {
  return settle(execute(node, input, call, true), resultOf);
}

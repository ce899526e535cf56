import type { Binding } from '../binding/bind.js';
import { tasksOf } from '../binding/tasks.js';
import { Invalid } from '../issues/invalid.js';
import type { Result } from '../issues/issue.js';
import type { Locale } from '../issues/locale.js';
import { createIssue } from '../issues/message.js';
import { UnboundDeferredError } from '../issues/schema-error.js';
import { followLazy } from '../model/lazy.js';
import type { SchemaNode } from '../model/schema-node.js';
import { planFor } from '../binding/plan.js';
import { codeFor, compilation, type Compiled, type ValidOnly } from './compiled.js';
import { DEFAULT_LIMITS, type Limits } from '../model/limits.js';
import { listening } from './listeners.js';
import { Halt, Run } from './run.js';
import { Frame, gather } from './frame.js';
import { walk } from './walker.js';

/** Options of one call. */
export interface CallOptions<C = unknown> {
  /** Binds the schema for this call. Validators see it as `check.context`. */
  context?: C;
  /** The language of messages, and the notation of `localized` fields. */
  locale?: Locale;
  /** Exact JSON only: no text for numbers or booleans, and no null or blank for missing. */
  strict?: boolean;
  /** False makes `localized` fields read plain notation, as JSON bodies need. */
  localized?: boolean;
  limits?: Partial<Limits>;
  /** How many promises of validators and preparers may be open at once. By default, 16. */
  concurrency?: number;
}

/** The node that a call runs: bound if it has a context, and with nothing unresolved that could matter. */
export function ready(given: SchemaNode, call: CallOptions | undefined): SchemaNode {
  const node = call?.context === undefined ? followLazy(given) : given.bind(call.context);
  const blocked = node.binding ? undefined : tasksOf(node).blocksReading;
  if (blocked !== undefined) throw new UnboundDeferredError(blocked);
  return node;
}

export function rootFrame(
  node: SchemaNode,
  binding: Binding | undefined,
  input: unknown,
  call: CallOptions | undefined,
  async: boolean,
): Frame {
  const run = new Run(binding, call, async);
  return (run.root = new Frame(planFor(node, binding), input, run, undefined, undefined));
}

/** Walks from the root. It gives the value, or the frame when there is more to tell. */
export function walkRoot(frame: Frame): unknown {
  try {
    return walk(frame);
  } catch (error) {
    const { run } = frame;
    const { depth } = run.limits;
    run.stopped = true;
    // A raised depth limit may lie beyond the stack.
    const overflowed =
      depth > DEFAULT_LIMITS.depth && /call stack|recursion/.test((error as Error | undefined)?.message ?? '');
    return halted(
      overflowed
        ? new Halt(run, createIssue('limit_exceeded', { limit: 'depth', max: depth }, { locale: run.locale }))
        : error,
    );
  }
}

/** The root of a call that a limit ended, with the breach as its last issue. Any other error is thrown on. */
function halted(error: unknown): Frame {
  if (!(error instanceof Halt)) throw error;
  const root = error.run.root!;
  error.run.stopped = root.failed = true;
  root.note({ issue: error.issue, warning: false });
  return root;
}

function execute(node: SchemaNode, input: unknown, call: CallOptions | undefined, async: boolean): unknown {
  // The commonest call is kept short enough to be inlined. A node that has code is not lazy, and is laid out.
  const { code, layout } = node.state;
  const direct = code !== undefined && call === undefined && listening.count === 0 && compilation.resting === false;
  return direct && (node.binding !== undefined || layout!.blocksReading === undefined)
    ? runCode(code, node, input, call, async)
    : prepareAndRun(node, input, call, async);
}

function prepareAndRun(given: SchemaNode, input: unknown, call: CallOptions | undefined, async: boolean): unknown {
  const node = ready(given, call);
  const code = listening.count === 0 && call?.limits === undefined ? codeFor(node) : undefined;
  return code ? runCode(code, node, input, call, async) : walkRoot(rootFrame(node, node.binding, input, call, async));
}

function runCode(
  code: Compiled,
  node: SchemaNode,
  input: unknown,
  call: CallOptions | undefined,
  async: boolean,
): unknown {
  try {
    return code(input, node.binding, undefined, undefined, call, async);
  } catch (error) {
    return halted(error);
  }
}

function resultOf(outcome: unknown): Result<unknown> {
  if (!(outcome instanceof Frame)) return { ok: true, value: outcome, warnings: [] };
  const warnings = outcome.run.warned ? gather(outcome, true) : [];
  return outcome.failed
    ? { ok: false, issues: gather(outcome, false), warnings }
    : { ok: true, value: outcome.result, warnings };
}

/** The result, as a promise only if user code returned one. */
export function settle(outcome: unknown): Result<unknown> | Promise<Result<unknown>> {
  if (!(outcome instanceof Frame) || outcome.promise === undefined) return resultOf(outcome);
  return outcome.promise.then(
    () => resultOf(outcome),
    (error) => {
      outcome.run.stopped = true;
      return resultOf(halted(error));
    },
  );
}

export function valueOf(result: Result<unknown>): unknown {
  if (result.ok) return result.value;
  throw new Invalid(result.issues, result.warnings);
}

/** What a node's sure function gives, if it has one and the call allows. */
export function surely(validOnly: ValidOnly | undefined, input: unknown, call: CallOptions | undefined): unknown {
  return validOnly !== undefined && call === undefined && listening.count === 0 && compilation.resting === false
    ? validOnly(input)
    : undefined;
}

export function deserialize(node: SchemaNode, input: unknown, call: CallOptions | undefined): unknown {
  const value = surely(node.state.validOnly, input, call);
  if (value !== undefined) return value;
  const outcome = execute(node, input, call, false);
  return outcome instanceof Frame ? valueOf(resultOf(outcome)) : outcome;
}

export function tryDeserialize(node: SchemaNode, input: unknown, call: CallOptions | undefined): Result<unknown> {
  const value = surely(node.state.validOnly, input, call);
  return value === undefined ? resultOf(execute(node, input, call, false)) : { ok: true, value, warnings: [] };
}

export function tryMaybeAsync(
  node: SchemaNode,
  input: unknown,
  call: CallOptions | undefined,
): Result<unknown> | Promise<Result<unknown>> {
  return settle(execute(node, input, call, true));
}

import type { Binding } from '../binding/binding.js';
import { layoutOf } from '../binding/layout.js';
import { Invalid } from '../issues/invalid.js';
import type { Result } from '../issues/issue.js';
import type { Locale } from '../issues/locale.js';
import { createIssue } from '../issues/message.js';
import { UnboundDeferredError } from '../issues/schema-error.js';
import { unlazy } from '../nodes/lazy-target.js';
import type { SchemaNode } from '../nodes/node.js';
import { planFor } from '../nodes/plan.js';
import { codeFor } from './compilation.js';
import { DEFAULT_LIMITS, type Limits } from './limits.js';
import { listening } from './listeners.js';
import { Halt, Run } from './run.js';
import { Site, gather } from './site.js';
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
  const node = call?.context === undefined ? unlazy(given) : given.bind(call.context);
  const blocked = node.binding ? undefined : layoutOf(node).blocksReading;
  if (blocked !== undefined) throw new UnboundDeferredError(blocked);
  return node;
}

export function rootSite(
  node: SchemaNode,
  binding: Binding | undefined,
  input: unknown,
  call: CallOptions | undefined,
  async: boolean,
): Site {
  const run = new Run(binding, call, async);
  return (run.root = new Site(planFor(node, binding), input, run, undefined, undefined));
}

/** Walks from the root. It gives the value, the site when there is more to tell, or a `Halt`. */
export function walkRoot(site: Site): unknown {
  try {
    return walk(site);
  } catch (error) {
    const { run } = site;
    run.stopped = true;
    // A raised depth limit may lie beyond the stack.
    if (
      run.limits.depth > DEFAULT_LIMITS.depth &&
      /call stack|recursion/.test((error as Error | undefined)?.message ?? '')
    ) {
      return new Halt(
        run,
        createIssue('limit_exceeded', { limit: 'depth', max: run.limits.depth }, { locale: run.locale }),
      );
    }
    return halted(error);
  }
}

function halted(error: unknown): Halt {
  if (error instanceof Halt) return error;
  throw error;
}

function execute(given: SchemaNode, input: unknown, call: CallOptions | undefined, async: boolean): unknown {
  // A node that has code is not lazy, so only a context or a missing binding needs attention.
  const { definition } = given;
  const plain =
    definition.code !== undefined &&
    call?.context === undefined &&
    (given.binding !== undefined || definition.layout!.blocksReading === undefined);
  const node = plain ? given : ready(given, call);
  const code = listening.count === 0 && call?.limits === undefined ? codeFor(node) : undefined;
  if (code === undefined) return walkRoot(rootSite(node, node.binding, input, call, async));
  try {
    return code(input, node.binding, undefined, undefined, call, async);
  } catch (error) {
    return halted(error);
  }
}

export function resultOf(outcome: unknown): Result<unknown> {
  if (outcome instanceof Site) {
    const warnings = gather(outcome, true);
    return outcome.failed
      ? { ok: false, issues: gather(outcome, false), warnings }
      : { ok: true, value: outcome.result, warnings };
  }
  if (!(outcome instanceof Halt)) return { ok: true, value: outcome, warnings: [] };
  const { run, issue } = outcome;
  run.stopped = true;
  return { ok: false, issues: [...gather(run.root, false), issue], warnings: gather(run.root, true) };
}

/** The result, as a promise only if user code returned one. */
export function settle(outcome: unknown): Result<unknown> | Promise<Result<unknown>> {
  if (!(outcome instanceof Site) || outcome.promise === undefined) return resultOf(outcome);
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

export function deserialize(node: SchemaNode, input: unknown, call: CallOptions | undefined): unknown {
  const outcome = execute(node, input, call, false);
  return outcome instanceof Site || outcome instanceof Halt ? valueOf(resultOf(outcome)) : outcome;
}

export function tryDeserialize(node: SchemaNode, input: unknown, call: CallOptions | undefined): Result<unknown> {
  return resultOf(execute(node, input, call, false));
}

export function tryMaybeAsync(
  node: SchemaNode,
  input: unknown,
  call: CallOptions | undefined,
): Result<unknown> | Promise<Result<unknown>> {
  return settle(execute(node, input, call, true));
}

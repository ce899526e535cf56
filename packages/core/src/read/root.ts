import { bindingOf } from '../binding/binding.js';
import { planFor } from '../binding/plan.js';
import { Invalid } from '../issues/invalid.js';
import type { Result } from '../issues/issue.js';
import { createIssue } from '../issues/message.js';
import { DEFAULT_LIMITS } from '../model/limits.js';
import type { Node } from '../model/node.js';
import { Frame, gather } from './frame.js';
import { Halt, type Run } from './run.js';
import { walk } from './walker.js';

/* The root of a call: how it starts, and how its outcome becomes a result. */

export function rootFrame(node: Node, input: unknown, run: Run): Frame {
  return (run.root = new Frame(planFor(node, undefined), input, run, undefined, undefined, bindingOf(node)));
}

/** The root of a call that a limit ended, with the breach as its last issue. Any other error is thrown on. */
export function halted(error: unknown, run: Run | undefined): Frame {
  if (run) run.stopped = true;
  const halt = error instanceof Halt ? error : run && overflow(error, run);
  if (!halt) throw error;
  const root = halt.run.root!;
  root.failed = true;
  root.addFinding({ issue: halt.issue, warning: false });
  return root;
}

/** Walks a call from its root, to the end or to a breached limit. */
export function walkRoot(root: Frame): unknown {
  try {
    return walk(root);
  } catch (error) {
    return halted(error, root.run);
  }
}

/** A raised depth limit may lie beyond the stack, whose overflow then counts as the breach. */
function overflow(error: unknown, run: Run): Halt | undefined {
  const max = run.limits.depth;
  return run.root &&
    max > DEFAULT_LIMITS.depth &&
    /call stack|recursion/.test((error as Error | undefined)?.message ?? '')
    ? new Halt(run, createIssue('limit_exceeded', { limit: 'depth', max }, { locale: run.locale }))
    : undefined;
}

export function resultOf(outcome: unknown): Result<unknown> {
  if (!(outcome instanceof Frame)) return { ok: true, value: outcome, warnings: [] };
  const warnings = outcome.run.warningCount > 0 ? gather(outcome, true) : [];
  return outcome.failed
    ? { ok: false, issues: gather(outcome, false), warnings }
    : { ok: true, value: outcome.result, warnings };
}

export function valueOf(outcome: unknown): unknown {
  if (!(outcome instanceof Frame)) return outcome;
  if (outcome.failed) throw new Invalid(gather(outcome, false), gather(outcome, true));
  return outcome.result;
}

/** What `conclude` makes of an outcome: at once, or as a promise if user code returned one. */
export function settle<T>(outcome: unknown, conclude: (outcome: unknown) => T): T | Promise<T> {
  if (!(outcome instanceof Frame) || outcome.promise === undefined) return conclude(outcome);
  return outcome.promise.then(
    () => conclude(outcome),
    (error) => conclude(halted(error, outcome.run)),
  );
}

import type { Plan } from '../binding/plan.js';
import type { Source } from '../model/source.js';
import type { Program } from './program.js';

/** One node at one place in a generated function. Each `Source` here but `frame` is a variable. */
export interface Position {
  program: Program;
  plan: Plan;
  input: Source;
  /** The node's value as far as it has got. */
  value: Source;
  /** The node's frame, made when this is first evaluated. Valid input needs none, unless user code takes a check. */
  frame: Source;
  /** That frame if it has been made, and otherwise undefined. */
  frameSoFar: Source;
  /** Set on a container that can fail with no frame: whether a child has failed. */
  failed: Source | undefined;
  /** Its name or index in its container. Undefined for the function's own node, and for a variant. */
  key: unknown;
  /** The container or union around it in the same function. */
  parent: Position | undefined;
  /** The variables that `frame` reads. */
  scope: readonly Source[];
  /** How many containers are around it in the same function. */
  depth: number;
  /** Where user code's answer is left for the walker. */
  answer: Source;
  /** The statement that leaves the rest of this node to the walker, from a step on. */
  handOver(step: number | Source): Source;
  /** The same where the walker would only report this draft, so that the node may end with its issue and no frame. */
  refuse(draft: Source, step: number): Source;
}

/** A position, or the closest one around it in the same function, whose plan passes a test. */
export function nearest(at: Position | undefined, test: (plan: Plan) => boolean): Position | undefined {
  return at === undefined || test(at.plan) ? at : nearest(at.parent, test);
}

/** Where a node's outcome goes. Each member gives a statement. */
export interface Sink {
  /** Takes a valid value. */
  keep(value: Source): Source;
  /** For a missing value that is dropped, where that needs no help from the walker. */
  drop?: Source;
  /** The same for a field whose `onlyIf` fails. */
  omit?: Source;
  /** Takes what an invalid node converted to, once its issues are among the container's findings. */
  fail?(converted: Source): Source;
  /** Takes whatever the walker gave. The parent's frame has been made. */
  take(outcome: Source): Source;
}

/** Generates the reading of a child, or with no key of a variant. */
export type ReadChild = (parent: Position, plan: Plan, input: Source, key: unknown, sink: Sink) => Source;

/** How a container is converted: when `guard` holds, `body` reads its children into the position's `value`. */
export interface Conversion {
  guard: Source;
  body: Source;
  /** What turns the children's values into the node's own, once they are all valid. */
  complete?: Source;
}

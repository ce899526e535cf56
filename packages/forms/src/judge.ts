import { SchemaError, Settled, inspect, type Issue, type Visit } from 'tamis';
import { isKeyed, type Keyed } from './keyed.js';
import type { Position } from './position.js';
import { inputToJudge } from './stored.js';

/* Judging a form that `assignTo` finds unvalidated. It cannot wait for an async rule. */

/** Whether the last validation read the position, and it has not been edited since. */
const isJudged = ({ validated }: Position): boolean => validated?.converted !== undefined && !validated.switchedOff;

/** The input, with the value of each part that is judged already, so that its rules do not run again. */
function withJudged(position: Position, input: unknown): unknown {
  if (isJudged(position)) return new Settled(position.validated!.value);
  if (!Array.isArray(input) && !isKeyed(input)) return input;
  const parts = position.children
    .filter(({ key }) => Object.hasOwn(input, key))
    .map((child) => [child.key, withJudged(child, (input as Keyed)[child.key])] as const);
  if (!Array.isArray(input)) return { ...input, ...Object.fromEntries(parts) };
  return Object.assign([...(input as unknown[])], Object.fromEntries(parts));
}

/** Core does not go inside a settled value, so the earlier visit stands in for it. */
function withEarlierVisits(position: Position | undefined, visit: Visit | undefined): Visit | undefined {
  if (!position || !visit || visit.switchedOff) return visit;
  if (isJudged(position)) return position.validated;
  const children = new Map(
    position.children.map((child) => [child.key, withEarlierVisits(child, visit.child(child.key))]),
  );
  const { converted, value } = visit;
  return { converted, value, switchedOff: false, child: (key) => children.get(key) };
}

/** The errors of a form that has not been validated since its last edit. They are not marked on it. */
export function judgeQuietly(root: Position): Issue[] {
  const { node, form } = root;
  const input = inputToJudge(root);
  try {
    const { result, root: visit } = inspect(node, input, form.options);
    form.visit = visit;
    return result.ok ? [] : result.issues;
  } catch (error) {
    if (!(error instanceof SchemaError) || !root.children.some(hasJudgedPart)) throw error;
    // A rule may be async. If `validateAsync` has run it, only what was edited since needs judging.
    const { result, root: visit } = inspect(node, withJudged(root, input), form.options);
    form.visit = withEarlierVisits(root, visit);
    return result.ok ? [] : result.issues;
  }
}

function hasJudgedPart(position: Position): boolean {
  return isJudged(position) || position.existingChildren?.some(hasJudgedPart) === true;
}

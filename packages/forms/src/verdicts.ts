import type { Inspection, Issue, Visit } from 'tamis';
import type { PlacedIssue, Position } from './position.js';
import { visitOf } from './values.js';

/* Core validates the whole input. This file hands its issues out to positions, and reads verdicts back from them. */

type Severity = 'errors' | 'warnings';

/** Replaces the verdicts and messages of a position's tree with those of a validation of the whole form. */
export function recordResult(position: Position, { result, root }: Inspection): boolean {
  position.form.visit = root;
  reset(position, visitOf(position));
  const base = position.path;
  // A breached limit ends the whole run, so it counts against every part of the form.
  const applies = ({ path, code }: Issue): boolean =>
    code === 'limit_exceeded' || base.every((key, depth) => key === path[depth]);
  for (const issue of result.ok ? [] : result.issues.filter(applies)) place(position, 'errors', issue, base.length);
  for (const issue of result.warnings.filter(applies)) place(position, 'warnings', issue, base.length);
  return verdictOf(position) !== false;
}

function reset(position: Position, visit: Visit | undefined): void {
  position.validated = visit;
  position.errors = position.warnings = undefined;
  for (const child of position.existingChildren ?? []) reset(child, visit?.child(child.key));
}

/** Gives an issue to the deepest position on its path. `depth` is how much of the path leads to `position`. */
function place(position: Position, severity: Severity, issue: Issue, depth: number): void {
  const key = issue.path[depth];
  const child = key === undefined ? undefined : childByKey(position, key);
  if (child) return place(child, severity, issue, depth + 1);
  const { path, ...rest } = issue;
  (position[severity] ??= []).push({ ...rest, pathBelow: path.slice(depth) });
}

function childByKey({ children }: Position, key: string | number): Position | undefined {
  return typeof key === 'number' ? children[key] : children.find((child) => child.key === key);
}

/** Adds a message that comes from the program and not from the schema. */
export function addMessage(position: Position, severity: Severity, text: string, code: string): void {
  const message = position.locale?.translate(text) ?? text;
  (position[severity] ??= []).push({ code, message, params: { label: position.node.title }, pathBelow: [] });
}

/** A position's own messages. One about a part of a JSON text starts with the path of that part. */
export function messagesOf(position: Position, severity: Severity): string[] {
  const isJson = position.variant.kind === 'json';
  const worded = ({ message, pathBelow }: PlacedIssue): string =>
    isJson && pathBelow.length > 0 ? `${pathBelow.join('.')}: ${message}` : message;
  return position[severity]?.map(worded) ?? [];
}

/** The verdict on a position alone, without its children. Undefined until it is validated. */
export function ownVerdictOf({ errors, validated }: Position): boolean | undefined {
  return errors ? false : validated && true;
}

/** The verdict on a position's whole tree. A child that has not been made holds no errors, so it is not asked. */
export function verdictOf(position: Position): boolean | undefined {
  const own = ownVerdictOf(position);
  return own === false || position.existingChildren?.some((child) => verdictOf(child) === false) ? false : own;
}

/** The errors of a position's tree, children first, with paths from the form's root. */
export function issuesOf(position: Position): Issue[] {
  const own = position.errors?.map(({ pathBelow, ...issue }) => ({ path: [...position.path, ...pathBelow], ...issue }));
  return [...(position.existingChildren ?? []).flatMap(issuesOf), ...(own ?? [])];
}

import type { Issue, SchemaNode } from 'tamis';
import { Refusal } from '../refusal.js';
import { Outline } from './outline.js';

type Path = Issue['path'];

/**
 * Gives the value itself to go on beneath it, another to stand in its place, or undefined to take it out.
 * `path` changes as the walk goes on.
 */
export type Visitor = (value: unknown, outline: Outline, path: Path) => unknown;

interface WalkOptions {
  maxDepth: number;
  /** Whether to go on where no declared type does: under `t.unknown()` and unknown keys. */
  everywhere?: boolean;
}

/** An array or an object that is only data: no file, decimal or marker. */
export function isContainer(value: unknown): value is Record<string | number, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return Array.isArray(value) || prototype === null || Object.getPrototypeOf(prototype) === null;
}

export const tooDeep = (max: number, path?: Path): Refusal =>
  new Refusal('limit_exceeded', { limit: 'depth', max }, path);

/** Shows a visitor each part of some input beside the nodes that will read it, and puts its answers in place. */
export function walk(input: unknown, root: SchemaNode | Outline, visit: Visitor, options: WalkOptions): unknown {
  const { maxDepth, everywhere } = options;
  const path: Path = [];
  const step = (value: unknown, declared: Outline): unknown => {
    if (!isContainer(value)) return visit(value, declared, path);
    const outline = declared.narrowedTo(value);
    const answer = visit(value, outline, path);
    if (answer !== value || !(everywhere || outline.isVague || outline.hasShape('object', 'list', 'tuple')))
      return answer;
    if (path.length > maxDepth) throw tooDeep(maxDepth, path.slice(0, -1));
    let hasHoles = false;
    for (const key of Array.isArray(value) ? value.keys() : Object.keys(value)) {
      path.push(key);
      const part = step(value[key], outline.below(key));
      path.pop();
      if (Object.is(part, value[key])) continue;
      if (part === undefined) hasHoles = delete value[key];
      else value[key] = part;
    }
    // `filter` skips holes.
    return hasHoles && Array.isArray(value) ? value.filter(() => true) : value;
  };
  try {
    return step(input, root instanceof Outline ? root : new Outline([root]));
  } catch (error) {
    // A raised limit on depth may lie beyond the stack.
    throw /call stack|recursion/.test((error as Error).message) ? tooDeep(maxDepth) : error;
  }
}

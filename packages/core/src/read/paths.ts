import type { Plan } from '../binding/plan.js';
import { isMap, isObject, isSet, propertyOf } from '../data/plain-data.js';
import type { Path } from '../issues/issue.js';
import type { IssueDraft } from '../model/issue-draft.js';
import type { Frame } from './frame.js';

/** Where a frame is in the input, or its child at `key`. A variant has no key, and is where its union is. */
export function pathOf(frame: Frame, key?: string | number): Path {
  const path = new Array<string | number>(key === undefined ? frame.depth : frame.depth + 1);
  if (key !== undefined) path[frame.depth] = key;
  for (let at = frame; at.depth > 0; at = at.up!) if (at.key !== undefined) path[at.depth - 1] = at.key;
  return path;
}

/** The part of a stored value that stands at a key of the input. A field is found by its `property`. */
export function storedAt(whole: unknown, key: string | number, property: string | undefined): unknown {
  if (!isObject(whole)) return undefined;
  if (typeof key === 'number' && Array.isArray(whole)) return whole[key];
  if (isMap(whole)) return whole.get(key) ?? whole.get(Number(key));
  return propertyOf(whole, property ?? String(key));
}

/** Extends `path` by an issue's `at`, in outside names and the input's indexes, and gives the node found there. */
export function descend(
  frame: Frame,
  at: NonNullable<IssueDraft['at']>,
  placed: boolean,
  path: Path,
): Plan | undefined {
  const from = frame.plan;
  const dotted = typeof at === 'string' && !from.field(at) && !from.byName.has(at);
  const positions = placed ? undefined : frame.run.positions;
  let plan: Plan | undefined = from;
  let value = frame.result;
  for (const step of dotted ? at.split('.') : [at].flat()) {
    const indexed: boolean = plan?.shape === 'list' || plan?.shape === 'tuple';
    const field: Plan | undefined = placed ? undefined : plan?.field(step);
    let key: string | number = step;
    if (field) key = indexed ? plan!.children.indexOf(field) : field.name;
    else if (indexed && /^\d+$/.test(String(step))) key = Number(step);
    if (positions && isObject(value)) {
      key = positions.get(value)?.[step as number] ?? key;
      value = (isSet(value) ? [...value] : value)[(field?.key ?? step) as number];
    }
    path.push(key);
    plan = plan?.child(key);
  }
  return plan;
}

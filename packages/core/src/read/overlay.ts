import type { Plan } from '../binding/plan.js';
import { isDate, isObject, isPlain, isRecord, propertyOf, setOwn, type Keyed } from '../data/plain-data.js';
import { restorer, show } from '../data/properties.js';
import type { Frame } from './frame.js';

/*
 * While input is judged against a stored value, copies of that value's fields show where the input cannot or does not
 * speak. They are put on the result itself, so that its methods and private members work, and are taken off again
 * before its preparers run, and at the end.
 */

/** A copy of a stored value in its node's own types. A row may hold a decimal as text, or a day as a Date. */
function copyStored(plan: Plan | undefined, stored: unknown, copies: Map<unknown, unknown>): unknown {
  const known = plan?.decodes || plan?.unresolved ? undefined : plan;
  const value = (known?.shape === 'scalar' ? known.converter.adapt?.(stored) : undefined) ?? stored;
  if (!isObject(value) || known?.converter.members) return value;
  if (isDate(value)) return new Date(value);
  if (copies.has(value)) return copies.get(value);
  if (Array.isArray(value) || (known?.shape === 'list' && Symbol.iterator in value)) {
    const items = Array.from(value as Iterable<unknown>, (item, index) =>
      copyStored(known?.child(index), item, copies),
    );
    return known?.declaration.type.kind === 'set' ? new Set(items) : items;
  }
  const isFields = known?.declaration.type.kind === 'object';
  if (!isFields && !isPlain(value)) return value;
  const copy = isFields && known.cls ? new known.cls() : {};
  copies.set(value, copy);
  const fields = isFields ? known.children.filter((field) => !field.declaration.computed).map(({ key }) => key) : [];
  for (const key of isPlain(value) ? new Set([...fields, ...Object.keys(value)]) : fields) {
    const part = propertyOf(value, key);
    if (part !== undefined) show(copy, key, copyStored(known?.field(key) ?? known?.rest, part, copies));
  }
  return copy;
}

/** Shows one stored field that a value lacks, or the stored fields of a patch that it holds there. */
function lay(overlay: Overlay, target: Keyed, field: Plan, current: Keyed): void {
  const { key } = field;
  // A stored row's getter may load or throw, so it is asked only for what could show.
  const shows = !field.declaration.computed && (field.partial || field.readOnly || field.shape === 'object');
  const stored = shows ? propertyOf(current, key) : undefined;
  if (stored === undefined) return;
  const held = field.readOnly ? undefined : propertyOf(target, key);
  if (held === undefined && (field.partial || field.readOnly)) showUntilLifted(overlay, target, field, stored);
  else if (isObject(held) && isObject(stored) && !field.decodes && field.shape === 'object')
    for (const inner of field.children) lay(overlay, held, inner, stored);
}

function showUntilLifted(overlay: Overlay, target: Keyed, field: Plan, stored: unknown): void {
  const restore = restorer(target, field.key);
  const shown = copyStored(field, stored, new Map());
  show(target, field.key, shown);
  overlay.push(() => {
    const latest = target[field.key];
    restore();
    // A rule may have set the field.
    if (!Object.is(latest, shown)) setOwn(target, field.key, latest);
  });
}

/** Starts the overlay of a value, with the fields that its node has lost, if there is a stored value. */
export function startOverlay(frame: Frame): void {
  const { plan, current } = frame;
  if (!isObject(current)) return;
  const overlay = (frame.more.overlay = []);
  frame.more.stored = current;
  for (const field of plan.removed) {
    const stored = field.declaration.computed ? undefined : propertyOf(current, field.key);
    if (stored !== undefined) showUntilLifted(overlay, frame.result as Keyed, field, stored);
  }
}

/** Adds a field that has been read to the overlay, unless it is switched off. */
export function layOver(frame: Frame, field: Plan): void {
  const { extras } = frame;
  if (extras?.overlay && !extras.fieldsOff?.includes(field.key))
    lay(extras.overlay, frame.result as Keyed, field, extras.stored!);
}

export function liftOverlay(frame: Frame): void {
  for (const lift of frame.extras?.overlay?.splice(0).reverse() ?? []) lift();
}

/** Lays the stored value over what preparers gave. */
export function layOverAgain(frame: Frame): void {
  if (!frame.extras?.overlay || !isRecord(frame.result) || frame.result === frame.current) return;
  startOverlay(frame);
  for (const field of frame.plan.children) layOver(frame, field);
}

/** The functions that take a stored value's fields off again. */
type Overlay = (() => void)[];

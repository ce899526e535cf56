import type { Plan } from '../binding/plan.js';
import { isObject, isRecord, propertyOf, setOwn, type Keyed } from '../data/plain-data.js';
import { restorer, show, unset } from '../data/properties.js';
import type { Frame } from './frame.js';

/*
 * While a patch is judged, the stored value's fields show where the patch has none. They are put on the patch itself, so
 * that its methods and private members work, and are taken off again when the outermost patch is done.
 */

function containerOf(frame: Frame): Frame | undefined {
  return frame.key === undefined ? frame.up && containerOf(frame.up) : frame.up;
}

/** Starts the overlay of a new value, if it is a patch and there is a stored value. */
export function startOverlay(frame: Frame): void {
  const { plan } = frame;
  if (!plan.isPartial || !isObject(frame.current)) return;
  // The rules of the patch around this one must see it whole too. A codec must decode the patch alone.
  frame.more.overlay = (plan.decodes ? undefined : containerOf(frame)?.extras?.overlay) ?? [];
  for (const field of plan.removed) layOver(frame, field);
}

/** Shows the stored value of a field that the patch does not have. */
export function layOver(frame: Frame, field: Plan): void {
  const { key } = field;
  const overlay = frame.extras?.overlay;
  const given = overlay && !field.declaration.computed ? propertyOf(frame.current as Keyed, key) : undefined;
  if (given === undefined) return;
  // A database row may hold a decimal as text, or a day as a Date, where rules expect the field's own type.
  const adapts = field.shape === 'scalar' && !field.decodes && !field.unresolved;
  const stored = (adapts ? field.converter.adapt?.(given) : undefined) ?? given;
  const patch = frame.result as Keyed;
  const restore = restorer(patch, key);
  show(patch, key, stored);
  overlay!.push(() => {
    const { result } = frame;
    const latest = patch[key];
    restore();
    // A preparer may have set the field, or returned a copy.
    if (!Object.is(latest, stored)) setOwn(patch, key, latest);
    if (result !== patch && result !== frame.current && isRecord(result) && result[key] === stored) unset(result, key);
  });
}

export function liftOverlay(frame: Frame): void {
  const overlay = frame.extras?.overlay;
  if (overlay && overlay !== containerOf(frame)?.extras?.overlay) for (const lift of overlay.splice(0)) lift();
}

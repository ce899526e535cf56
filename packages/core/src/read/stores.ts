import type { Plan } from '../binding/plan.js';
import { setOwn, type Keyed } from '../data/plain-data.js';
import { dropEmpty, show, showForNow, unset } from '../data/properties.js';
import { Frame } from './frame.js';

/** How a container holds what its children give. */
export interface Store {
  /** Takes a valid value. Undefined leaves it out. */
  put(frame: Frame, slot: string | number, value: unknown, child: Plan): void;
  /** Takes what an invalid child converted to, for later siblings to see. */
  show?(frame: Frame, slot: string | number, value: unknown, child: Plan): void;
  /** The same for a child that is still awaited. It gives the function that takes the value back. */
  hold?(frame: Frame, slot: string | number, value: unknown, child: Plan): () => void;
}

/** A missing field keeps its initialiser, except in a patch. With none it is no key, whatever the compile target defined. */
export function storeField(frame: Frame, slot: string | number, value: unknown, child: Plan): void {
  const target = frame.result as Keyed;
  if (value !== undefined) (frame.run.judges ? setOwn : show)(target, slot as string, value);
  else if (child.partial) unset(target, slot as string);
  else dropEmpty(target, slot as string);
}

export const FIELDS: Store = {
  put: storeField,
  show: (frame, slot, value, child) =>
    value === undefined ? storeField(frame, slot, value, child) : show(frame.result as Keyed, slot as string, value),
  hold(frame, slot, value, child) {
    frame.tidyFrom(child);
    return showForNow(frame.result as Keyed, slot as string, value);
  },
};

const showItem = (frame: Frame, slot: string | number, value: unknown): void =>
  void ((frame.result as Keyed)[slot] = value);

export const ITEMS: Store = {
  put(frame, slot, value) {
    showItem(frame, slot, value);
    if (value !== undefined) return;
    frame.more.gaps = true;
    frame.touch();
  },
  show: showItem,
  hold: (frame, slot, value) => (showItem(frame, slot, value), () => undefined),
};

/** Takes in what the visit of a child gave. */
export function take(frame: Frame, child: Plan, slot: string | number, outcome: unknown, store: Store): void {
  if (!(outcome instanceof Frame)) return store.put(frame, slot, outcome, child);
  if (outcome.promise !== undefined) return takeLater(frame, child, slot, outcome, store);
  if (!outcome.failed) return store.put(frame, slot, outcome.result, child);
  store.show?.(frame, slot, outcome.converted, child);
  noteFailure(frame, slot);
}

export function noteFailure(frame: Frame, slot: string | number): void {
  frame.failed = true;
  if (frame.basis.validators.length > 0) (frame.failedKeys ??= []).push(slot);
}

function takeLater(frame: Frame, child: Plan, slot: string | number, outcome: Frame, store: Store): void {
  const takeBack = store.hold?.(frame, slot, outcome.converted, child);
  frame.wait(outcome.promise!.then(() => (takeBack?.(), take(frame, child, slot, outcome, store))));
}

/** Makes what a variant's visit gave the union's own result. */
export function takeVariant(frame: Frame, outcome: unknown): unknown {
  if (!(outcome instanceof Frame)) return (frame.result = outcome);
  if (outcome.promise !== undefined) frame.wait(outcome.promise.then(() => takeVariant(frame, outcome)));
  else if (outcome.failed) frame.failed = true;
  return (frame.result = outcome.result);
}

import type { Plan } from '../binding/plan.js';
import { setOwn, setSentKey, type Keyed } from '../data/plain-data.js';
import { dropEmpty, show, showForNow, unset } from '../data/properties.js';
import { Frame } from './frame.js';
import { layOver } from './overlay.js';

/** How a container holds what its children give. */
export interface Store {
  /** Takes a valid value. Undefined leaves it out. */
  put(frame: Frame, slot: string | number, value: unknown, child: Plan): void;
  /** Takes an invalid child, for later siblings to see what it converted to. */
  show?(frame: Frame, slot: string | number, invalid: Frame, child: Plan): void;
  /** Takes what a child that is still awaited converted to. It gives the function that takes the value back. */
  hold?(frame: Frame, slot: string | number, value: unknown, child: Plan): () => void;
}

/** A missing field keeps its initialiser, except in a patch. With none it is no key, whatever the compile target defined. */
export function storeField(frame: Frame, slot: string | number, value: unknown, child: Plan): void {
  const target = frame.result as Keyed;
  if (value === undefined) {
    if (child.partial) unset(target, slot as string);
    else dropEmpty(target, slot as string);
  } else if (frame.run.judges || frame.judges) setOwn(target, slot, value);
  else show(target, slot as string, value);
  if (frame.extras !== undefined) layOver(frame, child);
}

export const FIELDS: Store = {
  put: storeField,
  show(frame, slot, { converted, result }, child) {
    const target = frame.result as Keyed;
    // Conditions see a field as it was prepared, and no initial value in the place of what did not convert.
    const asked = frame.plan.hasConditions;
    if (converted !== undefined) show(target, slot as string, asked ? (result ?? converted) : converted);
    else (asked || child.partial ? unset : dropEmpty)(target, slot as string);
  },
  hold(frame, slot, value, child) {
    frame.tidyFrom(child);
    return showForNow(frame.result as Keyed, slot as string, value);
  },
};

/** The keys of an object that no field declares. */
export const ENTRIES: Store = {
  show: FIELDS.show,
  hold: FIELDS.hold,
  put(frame, name, value) {
    if (value === undefined) dropEmpty(frame.result as object, name as string);
    else setSentKey(frame.result as object, name as string, value);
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
  show: (frame, slot, invalid) => showItem(frame, slot, invalid.converted),
  hold: (frame, slot, value) => (showItem(frame, slot, value), () => undefined),
};

/** Takes in what the visit of a child gave. */
export function take(frame: Frame, child: Plan, slot: string | number, outcome: unknown, store: Store): void {
  if (!(outcome instanceof Frame)) return store.put(frame, slot, outcome, child);
  if (outcome.promise !== undefined) return takeLater(frame, child, slot, outcome, store);
  if (!outcome.failed) return store.put(frame, slot, outcome.result, child);
  store.show?.(frame, slot, outcome, child);
  noteFailure(frame, slot);
}

export function noteFailure(frame: Frame, slot: string | number): void {
  frame.failed = true;
  if (frame.basis.validators.length > 0) (frame.failedKeys ??= []).push(slot);
}

function takeLater(frame: Frame, child: Plan, slot: string | number, outcome: Frame, store: Store): void {
  const takeBack = store.hold?.(frame, slot, outcome.converted, child);
  frame.wait(
    outcome.promise!.then(() => {
      outcome.promise = undefined;
      takeBack?.();
      // That has put back the initial value, which a field that is off must not have.
      if (outcome.extras?.switchedOff && store === FIELDS) unset(frame.result as object, slot as string);
      take(frame, child, slot, outcome, store);
    }),
  );
}

/** Makes what a variant's visit gave the union's own result. */
export function takeVariant(frame: Frame, outcome: unknown): unknown {
  if (!(outcome instanceof Frame)) return (frame.result = outcome);
  if (outcome.promise !== undefined) {
    frame.wait(
      outcome.promise.then(() => {
        outcome.promise = undefined;
        takeVariant(frame, outcome);
      }),
    );
  } else if (outcome.failed) frame.failed = true;
  return (frame.result = outcome.result);
}

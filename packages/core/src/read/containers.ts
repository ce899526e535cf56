import { setOwn, type Keyed } from '../data/plain-data.js';
import type { Plan } from '../binding/plan.js';
import { dropEmpty, show, showForNow, unset } from '../data/properties.js';
import { Frame, type Finding } from './frame.js';
import { visit } from './walker.js';

/* What every container does with its children. The walker and compiled code both call these. */

/** Ends the call unless a container of this size fits within the limits here. */
export function expectRoom(frame: Frame, size: number): void {
  const { limits } = frame.run;
  if (frame.depth >= limits.depth) frame.halt('depth');
  if (size > limits.items) frame.halt('items');
}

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
  if (value !== undefined) setOwn(target, slot, value);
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
  frame.failed = true;
  if (frame.plan.validators.length > 0) (frame.failedKeys ??= []).push(slot);
}

function takeLater(frame: Frame, child: Plan, slot: string | number, outcome: Frame, store: Store): void {
  const takeBack = store.hold?.(frame, slot, outcome.converted, child);
  frame.wait(outcome.promise!.then(() => (takeBack?.(), take(frame, child, slot, outcome, store))));
}

export function readField(frame: Frame, child: Plan, input: unknown): void {
  const outcome = visit(child, input, frame, child.name);
  if (outcome instanceof Frame) take(frame, child, child.key, outcome, FIELDS);
  else storeField(frame, child.key, outcome, child);
}

export function readItem(frame: Frame, child: Plan, input: unknown, index: number): void {
  take(frame, child, index, visit(child, input, frame, index), ITEMS);
}

/** Makes what a variant's visit gave the union's own result. */
export function takeVariant(frame: Frame, outcome: unknown): unknown {
  if (!(outcome instanceof Frame)) return (frame.result = outcome);
  if (outcome.promise !== undefined) frame.wait(outcome.promise.then(() => takeVariant(frame, outcome)));
  else if (outcome.failed) frame.failed = true;
  return (frame.result = outcome.result);
}

/** How many children of one container may wait for a turn. Each costs memory, and their number is the sender's choice. */
const BACKLOG = 1024;

const hasNews = (note: Finding | Frame): boolean => !(note instanceof Frame) || note.findings!.some(hasNews);

/** Reads a number of children that the input decides, pausing while too many of them wait. */
export function readEach(frame: Frame, from: number, count: number, read: (index: number) => void): void {
  for (let index = from; index < count && !frame.abandoned; index++) {
    if (frame.waits !== undefined && frame.waits.length >= BACKLOG && frame.run.turns < 1)
      return resumeLater(frame, index, count, read);
    read(index);
  }
}

function resumeLater(frame: Frame, ...rest: [from: number, count: number, read: (index: number) => void]): void {
  const waiting = Promise.all(frame.waits!);
  frame.waits = undefined;
  frame.wait(
    waiting.then(() => {
      frame.findings = frame.findings!.filter(hasNews);
      readEach(frame, ...rest);
    }),
  );
}

import { setOwn, type Keyed } from '../data/plain-data.js';
import type { Plan } from '../binding/plan.js';
import { dropEmpty, show, showForNow, unset } from '../data/properties.js';
import { Site, type Note } from './frame.js';
import { visit } from './walker.js';

/* What every container does with its children. The walker and compiled code both call these. */

/** Ends the call unless a container of this size fits within the limits here. */
export function expectRoom(site: Site, size: number): void {
  const { limits } = site.run;
  if (site.depth >= limits.depth) site.halt('depth');
  if (size > limits.items) site.halt('items');
}

/** How a container holds what its children give. */
export interface Store {
  /** Takes a valid value. Undefined leaves it out. */
  put(site: Site, slot: string | number, value: unknown, child: Plan): void;
  /** Takes what an invalid child converted to, for later siblings to see. */
  show?(site: Site, slot: string | number, value: unknown, child: Plan): void;
  /** The same for a child that is still awaited. It gives the function that takes the value back. */
  hold?(site: Site, slot: string | number, value: unknown, child: Plan): () => void;
}

/** A missing field keeps its initialiser, except in a patch. With none it is no key, whatever the compile target defined. */
export function storeField(site: Site, slot: string | number, value: unknown, child: Plan): void {
  const target = site.result as Keyed;
  if (value !== undefined) setOwn(target, slot, value);
  else if (child.patch) unset(target, slot as string);
  else dropEmpty(target, slot as string);
}

export const FIELDS: Store = {
  put: storeField,
  show: (site, slot, value, child) =>
    value === undefined ? storeField(site, slot, value, child) : show(site.result as Keyed, slot as string, value),
  hold(site, slot, value, child) {
    site.tidyFrom(child);
    return showForNow(site.result as Keyed, slot as string, value);
  },
};

const showItem = (site: Site, slot: string | number, value: unknown): void =>
  void ((site.result as Keyed)[slot] = value);

export const ITEMS: Store = {
  put(site, slot, value) {
    showItem(site, slot, value);
    if (value !== undefined) return;
    site.more.gaps = true;
    site.touch();
  },
  show: showItem,
  hold: (site, slot, value) => (showItem(site, slot, value), () => undefined),
};

/** Takes in what the visit of a child gave. */
export function take(site: Site, child: Plan, slot: string | number, outcome: unknown, store: Store): void {
  if (!(outcome instanceof Site)) return store.put(site, slot, outcome, child);
  if (outcome.promise !== undefined) return takeLater(site, child, slot, outcome, store);
  if (!outcome.failed) return store.put(site, slot, outcome.result, child);
  store.show?.(site, slot, outcome.converted, child);
  site.failed = true;
  if (site.plan.validators.length > 0) (site.failedKeys ??= []).push(slot);
}

function takeLater(site: Site, child: Plan, slot: string | number, outcome: Site, store: Store): void {
  const takeBack = store.hold?.(site, slot, outcome.converted, child);
  site.wait(outcome.promise!.then(() => (takeBack?.(), take(site, child, slot, outcome, store))));
}

export function readField(site: Site, child: Plan, input: unknown): void {
  const outcome = visit(child, input, site, child.name);
  if (outcome instanceof Site) take(site, child, child.key, outcome, FIELDS);
  else storeField(site, child.key, outcome, child);
}

export function readItem(site: Site, child: Plan, input: unknown, index: number): void {
  take(site, child, index, visit(child, input, site, index), ITEMS);
}

/** Makes what a variant's visit gave the union's own result. */
export function takeVariant(site: Site, outcome: unknown): unknown {
  if (!(outcome instanceof Site)) return (site.result = outcome);
  if (outcome.promise !== undefined) site.wait(outcome.promise.then(() => takeVariant(site, outcome)));
  else if (outcome.failed) site.failed = true;
  return (site.result = outcome.result);
}

/** How many children of one container may wait for a turn. Each costs memory, and their number is the sender's choice. */
const BACKLOG = 1024;

const hasNews = (note: Note | Site): boolean => !(note instanceof Site) || note.notes!.some(hasNews);

/** Reads a number of children that the input decides, pausing while too many of them wait. */
export function readEach(site: Site, from: number, count: number, read: (index: number) => void): void {
  for (let index = from; index < count && !site.abandoned; index++) {
    if (site.waits !== undefined && site.waits.length >= BACKLOG && site.run.turns < 1)
      return resumeLater(site, index, count, read);
    read(index);
  }
}

function resumeLater(site: Site, ...rest: [from: number, count: number, read: (index: number) => void]): void {
  const waiting = Promise.all(site.waits!);
  site.waits = undefined;
  site.wait(
    waiting.then(() => {
      site.notes = site.notes!.filter(hasNews);
      readEach(site, ...rest);
    }),
  );
}

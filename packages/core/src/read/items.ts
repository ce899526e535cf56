import type { Plan } from '../binding/plan.js';
import { expectRoom, readEach } from './containers.js';
import type { Frame } from './frame.js';
import { ITEMS, take } from './stores.js';
import { visit } from './visit.js';

export function readItem(frame: Frame, child: Plan, input: unknown, index: number): void {
  take(frame, child, index, visit(child, input, frame, index), ITEMS);
}

export function readItemsFrom(items: readonly unknown[], frame: Frame, from: number): void {
  const item = frame.plan.children[0];
  readEach(frame, from, items.length, (index) => readItem(frame, item, items[index], index));
}

export function readItems(items: readonly unknown[], frame: Frame): unknown {
  expectRoom(frame, items.length);
  frame.result = new Array<unknown>(items.length);
  readItemsFrom(items, frame, 0);
  return frame.result;
}

/** Notes where in the input each member of a list or a set stood, for issues that user code here or above places by its index. */
export function keepPositions<T extends object>(frame: Frame, value: T, keeps: (item: unknown) => boolean): T {
  let judged: Frame | undefined = frame;
  while (judged && judged.basis.validators.length + judged.basis.preparers.length === 0 && !judged.basis.decodes)
    judged = judged.up;
  if (!judged || (value as unknown[]).length === 0) return value;
  const positions = (frame.result as unknown[]).flatMap((item, index) => (keeps(item) ? index : []));
  (frame.run.positions ??= new Map()).set(value, positions);
  return value;
}

const isPresent = (item: unknown): boolean => item !== undefined;

export function withoutGaps(frame: Frame): unknown[] {
  const items = frame.result as unknown[];
  return frame.extras?.gaps ? keepPositions(frame, items.filter(isPresent), isPresent) : items;
}

import type { Plan } from '../binding/plan.js';
import { isObject, isRecord, propertyOf, type Keyed } from '../data/plain-data.js';
import { readInOrder } from '../read/conditional-fields.js';
import { expectRoom, readEach } from '../read/containers.js';
import { positionOf } from '../read/field-input.js';
import type { Frame } from '../read/frame.js';
import { layOver, startOverlay } from '../read/overlay.js';
import { take, type Store } from '../read/stores.js';
import { walk } from '../read/walker.js';

/* Visiting the parts of a held value. */

const NOWHERE: Store = { put: () => undefined };

/** Judges the part at `key`, or with no key the whole value by another node. */
export function verifyPart(frame: Frame, plan: Plan, part: unknown, key?: string | number): void {
  take(frame, plan, plan.declaration.key ?? key!, walk(frame.enter(plan, part, key)), NOWHERE);
}

export function verifyItems(items: Iterable<unknown>, frame: Frame): true {
  const { plan } = frame;
  const list = [...items];
  expectRoom(frame, list.length);
  readEach(frame, 0, list.length, (index) =>
    verifyPart(frame, plan.child(index) ?? plan.children[0], list[index], index),
  );
  return true;
}

export function verifyFields(value: unknown, frame: Frame): boolean {
  const { plan } = frame;
  if (!isRecord(value) && !(plan.cls && value instanceof plan.cls)) return false;
  const held = value as Keyed;
  expectRoom(frame, 0);
  if (plan.isPartial && isObject(frame.current)) {
    frame.result = Object.create(held);
    startOverlay(frame);
  }
  readInOrder(frame, {
    read(_, field) {
      // A getter may count on the other fields being valid.
      if (field.declaration.computed) return;
      const part = propertyOf(held, field.key);
      verifyPart(frame, field, part, positionOf(plan, field));
      if (part === undefined && field.partial) layOver(frame, field);
    },
    end() {
      const { rest } = plan;
      const names = rest ? Object.keys(held).filter((name) => !plan.field(name)) : [];
      expectRoom(frame, names.length);
      readEach(frame, 0, names.length, (index) => verifyPart(frame, rest!, held[names[index]], names[index]));
    },
  });
  return true;
}

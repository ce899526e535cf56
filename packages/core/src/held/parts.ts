import type { Plan } from '../binding/plan.js';
import { isObject, isRecord, propertyOf, type Keyed } from '../data/plain-data.js';
import { show } from '../data/properties.js';
import { readInOrder } from '../read/conditional-fields.js';
import { expectRoom, readEach } from '../read/containers.js';
import { positionOf } from '../read/field-input.js';
import { construct } from '../read/fields.js';
import type { Frame } from '../read/frame.js';
import { layOver } from '../read/overlay.js';
import { storeField, take, type Store } from '../read/stores.js';
import { walk } from '../read/walker.js';

/* Visiting the parts of a held value. */

const NOWHERE: Store = { put: () => undefined };

/** Fills an instance that stands in for the held value. No setter runs. */
const STAND_IN: Store = {
  put(frame, key, value, field) {
    if (value === undefined) storeField(frame, key, value, field);
    else {
      show(frame.result as object, key as string, value);
      // A nested patch has a stand-in too, so the held one is never written to.
      if (field.isPartial) layOver(frame, field);
    }
  },
};

/** Judges the part at `key`, or with no key the whole value by another node. */
export function verifyPart(frame: Frame, plan: Plan, part: unknown, key?: string | number, store = NOWHERE): void {
  take(frame, plan, plan.declaration.key ?? key!, walk(frame.enter(plan, part, key)), store);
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
  // A row or a plain object lacks the class's methods, and a patch must show the stored value without being changed.
  const standsIn = (plan.cls && !(held instanceof plan.cls)) || (plan.isPartial && isObject(frame.current));
  if (standsIn) construct(frame);
  if (standsIn && plan.open) for (const key of Object.keys(held)) show(frame.result as object, key, held[key]);
  readInOrder(frame, {
    read(_, field) {
      // A getter may count on the other fields being valid.
      if (field.declaration.computed) return;
      const part = propertyOf(held, field.key);
      if (standsIn && part !== undefined) show(frame.result as object, field.key, part);
      verifyPart(frame, field, part, positionOf(plan, field), standsIn ? STAND_IN : NOWHERE);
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

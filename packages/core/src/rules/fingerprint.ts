import { classesIn } from '../binding/classes-in.js';
import type { Plan } from '../binding/plan.js';
import { isA, isDate, isObject, isPlain, isSet, propertyOf, type Keyed } from '../data/plain-data.js';
import type { Frame } from '../read/frame.js';

/** The keys that hold an instance's data: its fields, be they accessors or not, and any that were preserved. */
function dataKeys(instance: object, plans: readonly Plan[]): string[] {
  const keys = plans.flatMap((plan) => [
    ...plan.children.flatMap((field) => (field.readOnly ? [] : field.key)),
    ...(plan.open ? Object.keys(instance) : []),
  ]);
  return [...new Set(keys)];
}

/** A function whose text is the same exactly for equal values, so that a list is compared in one pass. */
export function fingerprinter(frame: Frame): (value: unknown) => string {
  const identities = new Map<unknown, number>();
  const print = (value: unknown, depth: number): string => {
    if (typeof value === 'string') return JSON.stringify(value);
    if (!isObject(value) && typeof value !== 'function') return String(value);
    if (depth >= frame.run.limits.depth) frame.halt('depth');
    const inner = (part: unknown): string => print(part, depth + 1);
    if (Array.isArray(value)) return `[${value.map(inner).join()}]`;
    if (isSet(value) || isA(value, 'Map'))
      return `<${[...(value as unknown as Set<unknown>)].map(inner).sort().join()}>`;
    if (isDate(value) || isA(value, 'Decimal')) return `(${String(value.valueOf())})`;

    const object = value as Keyed;
    const plain: boolean = isPlain(value);
    const plans = plain ? undefined : classesIn(frame.plan).get(Object.getPrototypeOf(object));
    const keys = plans ? dataKeys(object, plans) : Object.keys(object);
    // An object that shows no data, such as a URL or a file, is known by its JSON or its text, or else is only equal to itself.
    if (!plain && !plans && (keys.length === 0 || !isA(object, 'Object'))) {
      if (typeof object.toJSON === 'function') return `(${inner(object.toJSON())})`;
      const text = isA(object, 'Object') && typeof object.toString === 'function' ? String(object) : '[object';
      if (!text.startsWith('[object')) return `(${inner(text)})`;
      return `#${identities.get(value) ?? identities.set(value, identities.size).size - 1}`;
    }
    const entries = keys.sort().flatMap((key) => {
      const part = propertyOf(object, key);
      return part === undefined ? [] : `${JSON.stringify(key)}:${inner(part)}`;
    });
    return `{${entries.join()}}`;
  };
  return (value) => print(value, frame.depth);
}

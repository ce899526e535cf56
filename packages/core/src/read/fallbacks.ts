import { classesIn } from '../binding/classes-in.js';
import type { Plan } from '../binding/plan.js';
import { ancestorsOf } from '../data/ancestry.js';
import { isObject, isPlain, kindOf, mapValues, type Keyed } from '../data/plain-data.js';
import { accessorOf } from '../data/properties.js';
import { SchemaError } from '../issues/schema-error.js';
import { Deferred } from '../model/deferred.js';
import { nameOf } from '../model/edits.js';

/** Built-in kinds that nothing can change. */
const UNCHANGING = /^(?:Decimal|File|Blob|RegExp|Temporal\..*)$/;
/** Built-in kinds whose constructor copies one of them. */
const SELF_COPYING = /^(?:Date|URL|URLSearchParams)$/;
/** Signs in a class's source of state that only its own code can reach. */
const HIDDEN_STATE = /this\.#|private_?(?:field|get|add)/i;

const hasHiddenState = (value: object): boolean =>
  ancestorsOf(value).some((prototype) => HIDDEN_STATE.test(String(prototype.constructor)));

/** A fallback for one use, so that no result shares anything changeable with another. */
export function copyFallback(fallback: unknown, plan: Plan): unknown {
  // A registered object is known by its identity.
  if (!isObject(fallback) || plan.converter.members) return fallback;
  const copies = new Map<object, unknown>();

  const copy = (value: unknown): unknown => {
    if (!isObject(value)) return value;
    if (Array.isArray(value)) return value.map(copy);
    if (isPlain(value)) return mapValues(value, copy);
    return copies.get(value) ?? copyInstance(value);
  };

  const copyInstance = (value: Keyed): unknown => {
    const kind = kindOf(value);
    const Class = value.constructor as new (from?: unknown) => Keyed;
    const constant = kind === 'Object' && Object.isFrozen(value) && !Object.values(value).some(isObject);
    if (constant || UNCHANGING.test(kind)) return value;
    if (SELF_COPYING.test(kind)) return new Class(value);
    if (kind === 'Set' || kind === 'Map') return new Class(Array.from(value as never as Set<unknown>, copy));
    if (ArrayBuffer.isView(value) && kind !== 'DataView') return Uint8Array.prototype.slice.call(value);

    const declared = ancestorsOf(value).flatMap((prototype) => classesIn(plan).get(prototype) ?? []);
    // Any other object that a deferred function gives, such as the request's user, is that function's to share.
    if (declared.length === 0 && plan.declaration.options.missing instanceof Deferred) return value;
    const accessors = declared
      .flatMap(({ children }) => children.map(({ key }) => key))
      .filter((key) => accessorOf(value, key)?.set);
    // Where fields have setters, the hidden state is taken to be theirs.
    if ((declared.length === 0 && kind !== 'Object') || (accessors.length === 0 && hasHiddenState(value))) {
      if (Object.isFrozen(value)) return value;
      throw new SchemaError(
        `The fallback of ${nameOf(plan.declaration)} holds a ${Class.name}, which cannot be copied for each use. Give a function that makes one.`,
      );
    }
    const made = declared.length > 0 ? new Class() : (Object.create(Object.getPrototypeOf(value) as object) as Keyed);
    copies.set(value, made);
    for (const key of Object.keys(made)) if (!Object.hasOwn(value, key)) delete made[key];
    for (const key of Reflect.ownKeys(value)) {
      const property = Object.getOwnPropertyDescriptor(value, key)!;
      // An arrow function that the constructor made belongs to the new instance.
      if (Object.hasOwn(made, key) && typeof (property.get ?? property.value) === 'function') continue;
      Reflect.defineProperty(made, key, 'value' in property ? { ...property, value: copy(property.value) } : property);
    }
    for (const key of new Set(accessors)) if (value[key] !== undefined) made[key] = copy(value[key]);
    return made;
  };

  return copy(fallback);
}

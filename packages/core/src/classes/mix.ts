import { recordAncestors } from '../data/ancestry.js';
import { getOwn, isObject } from '../data/plain-data.js';
import { accessorOf } from '../data/properties.js';
import { SchemaError } from '../issues/schema-error.js';
import { reopen } from './class-node.js';
import { recordOf, type Constructor } from './class-record.js';
import { keepCompanion, throughCompanion } from './companions.js';
import { carrySwaggerProperties, refuseForeignMetadata } from './foreign-metadata.js';
import { linearize, mergeOrders } from './linearize.js';
import { copyStatics } from './statics.js';

/** The classes whose members a link of the order brings. A mix has none of its own; a derived class has all its base's. */
function sourcesOf(link: Constructor): Constructor[] {
  const record = recordOf(link);
  if (record?.derived) return linearize(Object.getPrototypeOf(link) as Constructor).flatMap(sourcesOf);
  return record?.bases ? [] : [link];
}

function copyMembers(cls: Constructor, sources: readonly Constructor[]): void {
  const settled = new Set<PropertyKey>(['constructor']);
  for (const source of sources) {
    copyStatics(cls, source);
    for (const key of Reflect.ownKeys(source.prototype)) {
      const member = Object.getOwnPropertyDescriptor(source.prototype, key)!;
      if (!settled.has(key))
        Object.defineProperty(cls.prototype, key, 'value' in member ? member : throughCompanion(source, member));
      settled.add(key);
    }
  }
}

const hasAccessors = ({ prototype }: Constructor): boolean =>
  Object.values(Object.getOwnPropertyDescriptors(prototype)).some((member) => !('value' in member));

function looksAlike(a: unknown, b: unknown, depth = 0): boolean {
  if (!isObject(a) || !isObject(b)) return Object.is(a, b) || (typeof a === 'function' && String(a) === String(b));
  const keys = Object.keys(a);
  return (
    depth > 4 || (keys.length === Object.keys(b).length && keys.every((key) => looksAlike(a[key], b[key], depth + 1)))
  );
}

/**
 * Which base supplies a property that several initialise. Initialisers cannot be inspected, so a class
 * counts as having its own when it declares the field, or its instance differs there from its parent's.
 */
function supplierOf(
  key: string,
  bases: readonly Constructor[],
  order: readonly Constructor[],
): Constructor | undefined {
  const initial = (cls: Constructor): unknown => (cls.prototype ? getOwn(new cls(), key) : undefined);
  const definer = order.find((link) => {
    const record = recordOf(link);
    const value = record?.bases ? undefined : initial(link);
    return (
      value !== undefined &&
      (record?.derived ||
        record?.members.has(key) ||
        !looksAlike(value, initial(Object.getPrototypeOf(link) as Constructor)))
    );
  });
  return bases.find((base) => linearize(base).includes(definer!));
}

/** A subclass of the first base that also has the fields, members and initial values of the others. */
export function mixClasses(bases: Constructor[]): Constructor {
  if (bases.length === 0 || !bases.every((base) => typeof base === 'function' && base.prototype)) {
    throw new SchemaError(
      'mix() was given something that is not a class. Give classes; if one is imported, look for an import cycle.',
    );
  }
  const order = mergeOrders(bases);
  const suppliers = new Map<string, Constructor | undefined>();
  const first = linearize(bases[0]).flatMap(sourcesOf);
  const others = bases.slice(1).map((base) => {
    const sources = linearize(base).flatMap(sourcesOf);
    return { base, stateful: sources.filter((source) => !first.includes(source) && hasAccessors(source)) };
  });
  const takeProperties = (instance: object, base: Constructor, companion: object): void => {
    for (const key of Reflect.ownKeys(companion) as string[]) {
      const property = Object.getOwnPropertyDescriptor(companion, key)!;
      const taken = getOwn(instance, key) !== undefined;
      if ('value' in property ? property.value === undefined : taken) continue;
      if (taken && !suppliers.has(key)) suppliers.set(key, supplierOf(key, bases, order));
      if (taken ? suppliers.get(key) === base : !accessorOf(instance, key))
        Object.defineProperty(instance, key, property);
    }
  };
  const cls = class extends bases[0] {
    constructor() {
      super();
      for (const { base, stateful } of others) {
        const companion = Reflect.construct(base, [], new.target) as object;
        takeProperties(this, base, companion);
        if (stateful.length > 0) keepCompanion(this, companion, stateful);
      }
    }
  };
  reopen(cls).bases = bases;
  const sources = order.flatMap(sourcesOf);
  for (const source of sources.filter((source) => !first.includes(source))) {
    refuseForeignMetadata(source);
    carrySwaggerProperties(cls, source);
  }
  copyMembers(cls, sources);
  recordAncestors(
    cls.prototype,
    sources.map(({ prototype }) => prototype as object),
  );
  return Object.defineProperty(cls, 'name', { value: `mix(${bases.map((base) => base.name).join(', ')})` });
}

import './metadata.js';
import { getOwn } from '../data/plain-data.js';
import { SchemaError } from '../issues/schema-error.js';
import type { Validator } from '../model/check.js';
import type { Edit } from '../model/declaration.js';
import type { Node } from '../model/node.js';

export type Constructor = new () => object;

/** What the decorators on one property said. */
export interface Member {
  /** Set by `@Field`. It is called when the class is first used. */
  field?: (where: string) => Node;
  /** The options that `@RequiredIf` and `@OnlyIf` have set. */
  conditions?: string[];
  edits: Edit[];
}

/** A class's fields, with all that it inherits. */
export interface Merged {
  fields: Node[];
  removed: Node[];
  /** The declarations whose class options and method validators apply, deepest first. */
  layers: Set<ClassRecord>;
}

/** What the decorators of one class recorded. Nothing inherited is here. */
export class ClassRecord {
  readonly members = new Map<string, Member>();
  readonly edits: Edit[] = [];
  readonly methods = new Map<string, Validator<unknown>>();
  /** Set by `mix`. */
  bases: Constructor[] | undefined;
  /** Set by `pick`, `omit` and `partial`, whose class starts a hierarchy of its own. It is called at first use. */
  derived: (() => Merged) | undefined;
  /** How many decorators have been applied. */
  version = 0;
  /** How many of them stand on members. */
  onMembers = 0;
}

/** Stands for what another installed copy of tamis recorded, which this one cannot read. */
const FOREIGN = 'foreign';

/**
 * By prototype under legacy decorators, which a Proxy or a wrapper of the class shares, and by metadata object under
 * standard ones. Every copy of tamis in the process uses this one map, so each notices the classes of the others.
 */
const recorded = ((globalThis as Record<symbol, unknown>)[Symbol.for('tamis.classes')] ??= new WeakMap()) as WeakMap<
  object,
  object | typeof FOREIGN
>;

export function recordFor(owner: object): ClassRecord {
  const known = recorded.get(owner);
  if (known instanceof ClassRecord) return known;
  const record = new ClassRecord();
  recorded.set(owner, known ? FOREIGN : record);
  return record;
}

/** What a class's declarations are recorded under. Own metadata only: swc does not link a subclass's to its parent's. */
export function ownerOf(cls: object): object {
  const metadata = getOwn(cls, (Symbol as unknown as { metadata: string }).metadata) as object | undefined;
  return metadata && recorded.has(metadata) ? metadata : ((cls as Constructor).prototype as object);
}

export function recordOf(cls: object): ClassRecord | undefined {
  const known = recorded.get(ownerOf(cls));
  if (known instanceof ClassRecord) return known;
  // The `Schema` of version 0.1.0 records nothing here, and is known by its statics.
  if (known || (Object.hasOwn(cls, 'tryDeserializeAsync') && Object.hasOwn(cls, '~standard'))) {
    throw new SchemaError(
      `${(cls as Constructor).name} was decorated with another installed copy of tamis. Install one copy: run "npm dedupe", or make tamis a peer dependency.`,
    );
  }
  return undefined;
}

/** The class that a class extends. A wrapper function has its class's prototype, but not its parent. */
export function parentOf(cls: Constructor): Constructor | undefined {
  const parent = Object.getPrototypeOf(cls) as Constructor;
  if (parent.prototype) return parent;
  const above = (cls.prototype && Object.getPrototypeOf(cls.prototype)) as object | null | undefined;
  return above && Object.getPrototypeOf(above) !== null && above.constructor !== cls
    ? (above.constructor as Constructor)
    : undefined;
}

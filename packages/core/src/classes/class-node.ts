import { append, edit } from '../binding/derive-node.js';
import { accessorOf } from '../data/properties.js';
import { SchemaError } from '../issues/schema-error.js';
import { createNode, readClassesWith, toNode } from '../model/create-node.js';
import { expectFields, keyOf } from '../model/edits.js';
import type { Node } from '../model/node.js';
import { infoOf } from '../model/rule-info.js';
import { readCacheOf } from '../read/compiled.js';
import { objectType } from '../types/object.js';
import { ownerOf, parentOf, recordFor, recordOf, type ClassRecord, type Constructor } from './class-record.js';
import { linearize } from './linearize.js';
import { merge } from './merge.js';
import { Pinned } from './pinned.js';

/** Whether something is a class with tamis decorators, its own or inherited. */
export function isSchemaClass(cls: unknown): cls is new () => object {
  return typeof cls === 'function' && versionOf(cls as Constructor) > 0;
}

/** A number that grows whenever a decorator is applied to the class or to one that it extends. */
function versionOf(cls: Constructor | undefined): number {
  return cls ? (recordOf(cls)?.version ?? 0) + versionOf(parentOf(cls)) : 0;
}

/** Whether instances only have a getter for a key. A class field may hide an inherited one, which only an instance shows. */
function hasOnlyGetter(cls: Constructor, key: string): boolean {
  const accessor = accessorOf(cls.prototype as object, key);
  if (!accessor || accessor.set) return false;
  const declarer = linearize(cls).find((link) => recordOf(link)?.members.has(key));
  try {
    return (declarer && Object.hasOwn(declarer.prototype as object, key)) || accessorOf(new cls(), key) !== undefined;
  } catch {
    // A class that is only ever written may need arguments.
    return true;
  }
}

function markComputed(cls: Constructor, field: Node): Node {
  return hasOnlyGetter(cls, keyOf(field)!)
    ? edit(field, (declaration) => ({ ...declaration, computed: true }), true)
    : field;
}

/** A mix runs no code of its own but its bases' constructors. */
function lineageOf(cls: Constructor): (readonly [object, number])[] {
  if (cls === Function.prototype) return [];
  const record = cls.prototype ? recordOf(cls) : undefined;
  if (record?.bases) return record.bases.flatMap(lineageOf);
  return [[cls, record?.onMembers ?? 0], ...lineageOf(Object.getPrototypeOf(cls) as Constructor)];
}

function build(cls: Constructor, version: number): Node {
  const { fields, removed, layers } = merge(cls);
  const outdated = (): boolean => versionOf(cls) !== version;
  const children = fields.map((field) => markComputed(cls, field));
  let node: Node = createNode(objectType, undefined, {
    children,
    removed,
    cls,
    outdated,
    lineage: () => lineageOf(cls),
  });
  for (const layer of layers) for (const change of layer.edits) node = change(node);
  // A method that is declared again keeps its place.
  const methods = [...new Map([...layers].flatMap((layer) => [...layer.methods])).values()];
  for (const method of methods) expectFields(cls.name, [...fields, ...removed], infoOf(method)?.fields ?? []);
  return methods.length > 0 ? append(node, 'validators', methods) : node;
}

interface Built {
  version: number;
  node: Node;
  /** What `schemaOf` gives. */
  shown: Node | undefined;
}

const built = new WeakMap<object, Built>();

/** The prototypes of classes that were used while they had no decorator of their own. */
const usedUndecorated = new WeakSet<object>();

/** The node of a class as its decorators stand now. */
function current(cls: unknown): Built | undefined {
  const version = typeof cls === 'function' ? versionOf(cls as Constructor) : 0;
  if (version === 0) return undefined;
  const known = built.get(cls as Constructor);
  if (known?.version === version) return known;
  const fresh = { version, node: build(cls as Constructor, version), shown: undefined };
  built.set(cls as Constructor, fresh);
  return fresh;
}

/** The node of a class that is about to be used. */
function classNode(cls: unknown): Node | undefined {
  const node = current(cls)?.node;
  if (node && !recordOf(cls as Constructor)) usedUndecorated.add((cls as Constructor).prototype as object);
  return node;
}

/** The node behind a class's statics. */
export function nodeOf(cls: unknown): Node {
  return (typeof cls === 'function' ? Pinned.node(cls) : undefined) ?? findAndPin(cls);
}

function findAndPin(cls: unknown): Node {
  const node = classNode(cls) ?? toNode(cls, 'A static method of Schema, taken from its class,');
  // Only once it is used often: a class decorator may call a static before the class has its metadata.
  if (typeof cls === 'function' && (readCacheOf(node)?.reader ?? typeof node.state.writeCache === 'function'))
    Pinned.pin(cls, node);
  return node;
}

/** The declarations of a class, or of its metadata, to record more in. From here on, nodes take classes. */
export function reopen(owner: object): ClassRecord {
  readClassesWith(classNode);
  const cls = typeof owner === 'function' ? (owner as Constructor) : undefined;
  if (cls && usedUndecorated.has(cls.prototype as object)) {
    throw new SchemaError(
      `${cls.name} was used before its decorators had run, as happens in a static initialiser, so its own fields were not checked. Use it in a static getter, or after the class.`,
    );
  }
  const record = recordFor(cls ? ownerOf(cls) : owner);
  record.version++;
  Pinned.pin(owner, undefined);
  return record;
}

/** The node of a class as a program is given it, or undefined for anything else. */
export function shownNodeOf(cls: unknown): Node | undefined {
  const known = current(cls);
  // A class with no decorator of its own may be about to get some, so it is looked up at first use.
  return known && (known.shown ??= recordOf(cls as Constructor) ? known.node : toNode(cls, 'schemaOf()'));
}

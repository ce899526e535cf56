import { SchemaError } from '../issues/schema-error.js';
import { expectFields, insertField, keyOf } from '../nodes/edits.js';
import { createNode, readClassesWith, toNode, type SchemaClass, type SchemaNode } from '../nodes/node.js';
import { objectType } from '../types/object.js';
import { specOf } from '../validators/spec.js';
import {
  declarationsFor,
  declarationsOf,
  type Constructor,
  type Declarations,
  type Member,
  type Merged,
} from './declarations.js';
import { linearize } from './linearize.js';
import { Pinned } from './pinned.js';
import type { ContextOf } from './schema.js';

function mergeMember(merged: Merged, owner: string, key: string, { field, edits }: Member): void {
  const base = field ? field(`${owner}.${key}`).keyed(key) : merged.fields.find((known) => keyOf(known) === key);
  if (!base)
    throw new SchemaError(
      `${owner}.${key} is decorated but is not a field, here or in a base class. Add @Field(type).`,
    );
  const node = edits.reduce((current, edit) => edit(current), base);
  // An inherited `insertBefore` has had its effect already.
  const before = node.definition.declared.options.insertBefore;
  insertField(
    merged.fields,
    node,
    field || before !== base.definition.declared.options.insertBefore ? before : undefined,
    owner,
  );
}

/** Merges the fields of a class's hierarchy, from the deepest class to the nearest. */
export function merge(cls: Constructor): Merged {
  const merged: Merged = { fields: [], removed: [], layers: new Set() };
  for (const link of linearize(cls).reverse()) {
    const declarations = declarationsOf(link);
    if (!declarations) continue;
    const { derived } = declarations;
    for (const field of derived?.fields ?? []) insertField(merged.fields, field, undefined, link.name);
    for (const layer of [...(derived?.layers ?? []), declarations]) merged.layers.add(layer);
    merged.removed.push(...(derived?.removed ?? []));
    for (const [key, member] of declarations.members) mergeMember(merged, link.name || 'class', key, member);
  }
  merged.removed = merged.removed.filter((gone) => !merged.fields.some((field) => keyOf(field) === keyOf(gone)));
  return merged;
}

function build(cls: Constructor): SchemaNode {
  const { fields, removed, layers } = merge(cls);
  let node: SchemaNode = createNode(objectType, undefined, { children: fields, removed, cls });
  for (const layer of layers) for (const edit of layer.edits) node = edit(node);
  // A method that is declared again keeps its place.
  const methods = [...new Map([...layers].flatMap((layer) => [...layer.methods])).values()];
  for (const method of methods) expectFields(cls.name, [...fields, ...removed], specOf(method)?.fields ?? []);
  return methods.length > 0 ? node.check(...methods) : node;
}

/** Whether something is a class with tamis decorators, its own or inherited. */
export function isSchemaClass(cls: unknown): cls is new () => object {
  for (let link = cls; typeof link === 'function'; link = Object.getPrototypeOf(link))
    if (declarationsOf(link)) return true;
  return false;
}

const building = new Set<Declarations>();

function classNode(cls: unknown): SchemaNode | undefined {
  const known = typeof cls === 'function' ? declarationsOf(cls) : undefined;
  if (known?.node) return known.node;
  if (!isSchemaClass(cls)) return undefined;
  const declarations = known ?? declarationsFor(cls);
  // A class that names itself gets a lazy node, which is looked up once the class is built.
  if (building.has(declarations)) return toNode(() => cls, cls.name);
  building.add(declarations);
  try {
    return (declarations.node = build(cls));
  } finally {
    building.delete(declarations);
  }
}

/** The node behind a class's statics. */
export function nodeOf(cls: unknown): SchemaNode {
  return (typeof cls === 'function' ? Pinned.node(cls) : undefined) ?? findAndPin(cls);
}

function findAndPin(cls: unknown): SchemaNode {
  const node = toNode(cls, 'A static method of Schema, taken from its class,');
  // Only once it is used often: a class decorator may call a static before the class has its metadata.
  const { code, writer } = node.definition;
  if ((code ?? writer) && typeof cls === 'function' && declarationsOf(cls)?.node === node) Pinned.pin(cls, node);
  return node;
}

/** The declarations of a class, or of its metadata, to record more in. From here on, nodes take classes. */
export function reopen(owner: object): Declarations {
  readClassesWith(classNode);
  const declarations = (typeof owner === 'function' && declarationsOf(owner)) || declarationsFor(owner);
  declarations.node = undefined;
  Pinned.pin(owner, undefined);
  return declarations;
}

/** The node of a decorated class. A node is returned as it is. */
export function schemaOf<C extends SchemaClass>(cls: C): SchemaNode<InstanceType<C>, ContextOf<C>>;
export function schemaOf<T, C>(node: SchemaNode<T, C>): SchemaNode<T, C>;
export function schemaOf(schema: SchemaNode | SchemaClass): SchemaNode;
export function schemaOf(schema: unknown): SchemaNode {
  return toNode(schema, 'schemaOf()');
}

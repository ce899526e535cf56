import type { SchemaNode } from 'tamis';
import { isKeyed, type Keyed } from './keyed.js';

/*
 * Reading a program's own objects. Unlike posted input, these may hold a field behind a getter of their class, as
 * `accessor` fields and ORM models do. Methods, and all that Object.prototype has, are never data.
 */

/** An object's prototypes, nearest first, without Object.prototype. */
function prototypesOf(source: object): object[] {
  const prototype = Object.getPrototypeOf(source) as object | null;
  // Each realm, such as jest's, has its own Object.prototype, so it cannot be told by identity.
  const isLast = !prototype || (Object.getPrototypeOf(prototype) === null && Object.hasOwn(prototype, 'isPrototypeOf'));
  return isLast ? [] : [prototype, ...prototypesOf(prototype)];
}

/** Whether an object has a class, and so is more than plain data. */
export const isInstance = (source: object): boolean => prototypesOf(source).length > 0;

/** Whether an object has `key` as an own property, or inherits a getter for it. */
export function hasMember(source: object, key: string): boolean {
  if (Object.hasOwn(source, key)) return true;
  const holder = prototypesOf(source).find((prototype) => Object.hasOwn(prototype, key));
  return holder !== undefined && Object.getOwnPropertyDescriptor(holder, key)!.get !== undefined;
}

export function getMember(source: Keyed, key: string): unknown {
  return hasMember(source, key) ? source[key] : undefined;
}

/** The names of the getters that an object inherits. None of them is called. */
export function getterNames(source: object): string[] {
  return prototypesOf(source)
    .flatMap((prototype) => Object.getOwnPropertyNames(prototype))
    .filter((key) => !Object.hasOwn(source, key) && hasMember(source, key));
}

/** Keeps the copy below from overflowing the stack. Input this deep is left for core's depth limit to refuse. */
const MAX_DEPTH = 500;

const variantsOf = (node: SchemaNode): SchemaNode[] =>
  node.shape === 'union' ? node.children.flatMap(variantsOf) : [node];

/** The nodes that can stand at `key` beneath a node. */
function nodesAt(node: SchemaNode, key: string): readonly SchemaNode[] {
  if (node.shape === 'list') return node.children;
  const declared = node.children.filter((child, index) =>
    node.shape === 'tuple' ? String(index) === key : child.property === key || child.name === key,
  );
  return declared.length === 0 && node.rest ? [node.rest] : declared;
}

/**
 * Turns the getters of declared fields into own keys, at any depth, since raw input is read by own keys only.
 * `nodes` are all that the value may belong to. A value with no such getters is returned as it is.
 */
export function withGettersRead(nodes: readonly SchemaNode[], value: unknown, above: readonly unknown[] = []): unknown {
  // Variants can lead to the same nodes, whose number would otherwise double at each level.
  const containers = [...new Set(nodes.flatMap(variantsOf))].filter(
    ({ shape }) => shape !== 'scalar' && shape !== 'any',
  );
  if (containers.length === 0 || !(isKeyed(value) || Array.isArray(value))) return value;
  if (above.includes(value) || above.length >= MAX_DEPTH) return value;
  const isField = (key: string): boolean =>
    containers.some(({ children }) => children.some((field) => field.property === key || field.name === key));
  const getters = Array.isArray(value) ? [] : getterNames(value).filter(isField);
  const trail = [...above, value];
  let changed = getters.length > 0;
  const read = (member: unknown, key: string | number): unknown => {
    const plain = withGettersRead(
      containers.flatMap((node) => nodesAt(node, String(key))),
      member,
      trail,
    );
    changed ||= !Object.is(plain, member);
    return plain;
  };
  const copy = Array.isArray(value)
    ? value.map(read)
    : Object.fromEntries([...Object.keys(value), ...getters].map((key) => [key, read(value[key], key)]));
  return changed ? copy : value;
}

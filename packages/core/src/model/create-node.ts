import { isObject } from '../data/plain-data.js';
import { SchemaError } from '../issues/schema-error.js';
import type { Declaration, Placeholder } from './declaration.js';
import { Deferred, whenResolved } from './deferred.js';
import { withOptions } from './edits.js';
import { converterOf, type NodeType } from './node-type.js';
import { Node, NodeState } from './node.js';
import type { OptionValues } from './options.js';
import type { SchemaLike } from './schema-node.js';
import { hasDeferredArguments } from './substitution.js';

const PLACEHOLDER: NodeType = { kind: 'deferred', shape: 'any', create: () => ({}) as never };

let classNode: ((cls: unknown) => Node | undefined) | undefined;

/** Lets nodes take classes, which are themselves built from nodes. */
export function readClassesWith(reader: (cls: unknown) => Node | undefined): void {
  classNode = reader;
}

/** The node of a decorated class, or undefined for anything else. */
export const nodeOfClass = (cls: unknown): Node | undefined => classNode?.(cls);

export function declare(declaration: Declaration): Node {
  return new Node(new NodeState(declaration), undefined, undefined);
}

const NO_OPTIONS: OptionValues = /* @__PURE__ */ Object.freeze({});

function plainState(type: NodeType): NodeState {
  return new NodeState({ type, options: NO_OPTIONS, children: [], converter: converterOf(type, NO_OPTIONS) });
}

/** Makes a node of a type. Arguments that are wrong fail here, unless they are deferred. */
export function createNode(type: NodeType, options: object | undefined, parts?: Partial<Declaration>): never {
  if (typeof (options as Partial<Deferred<unknown>> | undefined)?.resolve === 'function') {
    throw new SchemaError(
      `t.${type.kind}() was given deferred options. Defer each option by itself, or the whole node.`,
    );
  }
  // Most scalars have no options, and can share one state, with its plan and its code.
  if (options === undefined && parts === undefined)
    return new Node((type.plain ??= plainState(type)) as NodeState, undefined, undefined) as never;
  const declaration = withOptions(
    { type, options: NO_OPTIONS, children: [], ...parts },
    (options ?? NO_OPTIONS) as OptionValues,
  );
  if (!hasDeferredArguments(declaration.options)) declaration.converter = converterOf(type, declaration.options);
  // Each factory states the node's value type in its own signature.
  return declare(declaration) as never;
}

export function placeholderNode(source: Placeholder['source']): Node {
  return declare({ type: PLACEHOLDER, options: {}, children: [], placeholder: { source, edits: [] } });
}

/** The node of a container whose fields, items or variants are deferred as a whole. */
export function deferredNode(parts: Deferred<unknown>, owner: string, make: (parts: never) => unknown): never {
  return placeholderNode(whenResolved(parts, owner, make)) as never;
}

/**
 * The node for anything that can stand for one. `where` names the spot in errors.
 * A class is looked up at first use, unless `now`: while it is being declared, it has only some of its fields.
 */
export function toNode(source: unknown, where: string, now = false): Node {
  if (source instanceof Node) return source;
  if (source instanceof Deferred) return placeholderNode(source);
  let given: string = source === null ? 'null' : typeof source;
  if (typeof source === 'function') {
    if (!Object.hasOwn(source, 'prototype')) return placeholderNode(source as () => SchemaLike);
    const builtIn = (globalThis as Record<string, unknown>)[source.name] === source;
    if (!now && !builtIn) return placeholderNode(() => toNode(source, where, true));
    const node = nodeOfClass(source);
    if (node) return node;
    given = `${source.name}, which has no decorated fields`;
  } else if (isObject(source) && 'tryDeserialize' in source) given = 'a node of another installed copy of tamis';
  throw new SchemaError(
    `${where} was given ${given}. Give a node such as t.string(), a decorated class, or () => Class for a class declared later.`,
  );
}

import './metadata.js';
import type { Validator } from '../engine/check.js';
import type { Edit } from '../nodes/definition.js';
import type { SchemaNode } from '../nodes/node.js';
import { getOwn } from '../nodes/plain-data.js';

export type Constructor = new () => object;

/** What the decorators on one property said. */
export interface Member {
  /** Set by `@Field`. It is called when the class is first used. */
  field?: (where: string) => SchemaNode;
  edits: Edit[];
}

/** A class's fields, with all that it inherits. */
export interface Merged {
  fields: SchemaNode[];
  removed: SchemaNode[];
  /** The declarations whose class options and method validators apply, deepest first. */
  layers: Set<Declarations>;
}

/** What the decorators of one class recorded. Nothing inherited is here. */
export class Declarations {
  readonly members = new Map<string, Member>();
  readonly edits: Edit[] = [];
  readonly methods = new Map<string, Validator<unknown>>();
  /** Set by `mix`. */
  bases: Constructor[] | undefined;
  /** Set by `pick`, `omit` and `partial`, whose class starts a hierarchy of its own. */
  derived: Merged | undefined;
  node: SchemaNode | undefined;
}

/** By class under legacy decorators, and by metadata object under standard ones. */
const recorded = new WeakMap<object, Declarations>();

export function declarationsFor(owner: object): Declarations {
  let declarations = recorded.get(owner);
  if (!declarations) recorded.set(owner, (declarations = new Declarations()));
  return declarations;
}

/** Own metadata only: swc does not link a subclass's to its parent's. */
export function declarationsOf(cls: object): Declarations | undefined {
  const metadata = getOwn(cls, (Symbol as unknown as { metadata: string }).metadata) as object | undefined;
  return (metadata && recorded.get(metadata)) || recorded.get(cls);
}

import type { Declaration } from './declaration.js';
import { SchemaNode } from './schema-node.js';

/** A declaration, with what has been worked out from it. Every bound clone of a node shares one of these. */
export class NodeState {
  /** What deferred values know the node by. An edit of a bound node keeps it, so that they are not resolved again. */
  identity: object = this;
  /** What a lazy node stands for. */
  target: Node | undefined = undefined;
  // Each cache is filled by the folder of its name, and only that folder knows its type.
  bindingCache: unknown = undefined;
  readCache: unknown = undefined;
  writeCache: unknown = undefined;

  constructor(readonly declaration: Declaration) {}
}

/** What `bind` leaves on a node, as far as this folder needs to know it. */
export interface Bound {
  readonly context: unknown;
}

/** A node as core holds it: plain data. Every `SchemaNode` is one of these. */
export class Node extends SchemaNode {
  constructor(
    readonly state: NodeState,
    readonly binding: Bound | undefined,
    /** What to bind afresh, when binding put this node in the place of another. */
    readonly origin: Node | undefined,
  ) {
    super();
  }
}

/** The same state under another binding. */
export function boundTo(node: Node, binding: Bound | undefined, origin?: Node): Node {
  return binding === node.binding && origin === node.origin ? node : new Node(node.state, binding, origin);
}

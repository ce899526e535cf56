import type { Deferred } from './deferred.js';
import type { TaskList, Slot } from '../binding/tasks.js';
import type { Compiled, CompiledWriter, ValidOnly } from '../read/compiled.js';
import type { Converter, NodeType } from './node-type.js';
import type { SchemaLike, SchemaNode } from './schema-node.js';
import type { OptionValues } from './options.js';
import type { Plan } from '../binding/plan.js';

export type Edit = (node: SchemaNode) => SchemaNode;

/** A node that is known only later: a lazy or a deferred one. Edits wait for it. */
export interface Placeholder {
  source: (() => SchemaLike) | Deferred<unknown>;
  edits: readonly Edit[];
}

/** What a program declared about one node. */
export interface Declaration {
  type: NodeType;
  options: OptionValues;
  children: readonly SchemaNode[];
  /** Reads undeclared keys, or the items past a tuple's own. */
  rest?: SchemaNode;
  /** Reads a record's keys. */
  keys?: SchemaNode;
  /** The property that holds this node in its parent. */
  key?: string;
  /** The class whose instance an object gives. */
  cls?: new () => object;
  /** Whether that class has had more decorators applied since this node was made of it. */
  outdated?: () => boolean;
  /** Fields taken out by `pick`, `omit` or `without`. */
  removed?: readonly SchemaNode[];
  /** Set by `partial`: absent stays absent, and null or blank never falls back. */
  partial?: boolean;
  /** Set on a field whose class has a getter for it and no setter. */
  computed?: boolean;
  placeholder?: Placeholder;
  /** Shared by derived nodes while the type's arguments stay the same. */
  converter?: Converter;
}

/** A declaration with all that is worked out from it. Every bound clone of a node shares this. */
export class NodeState {
  /** The deferred values in and beneath the node. */
  layout: TaskList | undefined = undefined;
  /** What deferred values know the node by. An edit of a bound node keeps it, so that they are not resolved again. */
  identity: object = this;
  /** Slots of the node's own hook, placeholder and rules. */
  slots: Map<unknown, Slot> | undefined = undefined;
  /** Whether its own options hold a deferred value. Known once it has been laid out. */
  defers = false;
  plan: Plan | undefined = undefined;
  /** What a lazy node stands for. */
  target: SchemaNode | undefined = undefined;
  /** What a deferred node stood for at earlier binds, by the node that its function gave. */
  targets: WeakMap<SchemaNode, SchemaNode> | undefined = undefined;
  code: Compiled | undefined = undefined;
  validOnly: ValidOnly | undefined = undefined;
  uses = 0;
  writer: CompiledWriter | undefined = undefined;
  writes = 0;

  constructor(readonly declaration: Declaration) {}
}

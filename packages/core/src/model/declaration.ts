import type { Deferred } from './deferred.js';
import type { Converter, NodeType } from './node-type.js';
import type { Node } from './node.js';
import type { OptionValues } from './options.js';
import type { SchemaLike } from './schema-node.js';

export type Edit = (node: Node) => Node;

/** A node that is known only later: a lazy or a deferred one. Edits wait for it. */
export interface Placeholder {
  source: (() => SchemaLike) | Deferred<unknown>;
  edits: readonly Edit[];
}

/** What a program declared about one node. */
export interface Declaration {
  type: NodeType;
  options: OptionValues;
  children: readonly Node[];
  /** Reads undeclared keys, or the items past a tuple's own. */
  rest?: Node;
  /** Reads a record's keys. */
  keys?: Node;
  /** The property that holds this node in its parent. */
  key?: string;
  /** The class whose instance an object gives. */
  cls?: new () => object;
  /** Whether that class has had more decorators applied since this node was made of it. */
  outdated?: () => boolean;
  /** The classes whose constructors make its instances, each with the number of our decorators on its members. */
  lineage?: () => (readonly [cls: object, decorators: number])[];
  /** Fields taken out by `pick`, `omit` or `without`. */
  removed?: readonly Node[];
  /** Set by `partial`: absent stays absent, and null or blank never falls back. */
  partial?: boolean;
  /** Set on a field whose class has a getter for it and no setter. */
  computed?: boolean;
  /** The parent's `naming` that gave this field its name. */
  namedBy?: unknown;
  /** Added by `t.codec`: nodes that the judged value passes through in turn. They take the later preparers and validators. */
  decoders?: readonly Node[];
  /** How many decoders there were when `missing` and `initial` were given, and so which of them such a value has passed. */
  decodersBefore?: { missing?: number; initial?: number };
  placeholder?: Placeholder;
  /** Shared by derived nodes while the type's arguments stay the same. */
  converter?: Converter;
}

import { shownNodeOf } from '../classes/class-node.js';
import { toNode } from '../model/create-node.js';
import type { SchemaClass, SchemaNode } from '../model/schema-node.js';
import type { ContextOf } from './schema.js';

/** The node of a decorated class. A node is returned as it is. */
export function schemaOf<C extends SchemaClass>(cls: C): SchemaNode<InstanceType<C>, ContextOf<C>>;
export function schemaOf<T, C>(node: SchemaNode<T, C>): SchemaNode<T, C>;
export function schemaOf(schema: SchemaNode | SchemaClass): SchemaNode;
export function schemaOf(schema: unknown): SchemaNode {
  return shownNodeOf(schema) ?? toNode(schema, 'schemaOf()', true);
}

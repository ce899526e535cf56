import type { Type } from '@nestjs/common';
import { isSchemaClass, type SchemaNode } from 'tamis';

/** Ends the walk through a `t.lazy` that makes new nodes for ever. */
const MOST_NODES = 10_000;

/** The class whose instances a node gives. A node does not say, so it is made to read an object with no fields and no rules. */
function classOf(node: SchemaNode): Type | undefined {
  const bare = node.with({ validators: () => [], descentValidators: () => [], preparers: () => [] });
  const result = bare.without(...node.children.map(({ property }) => property)).tryDeserialize({});
  const type = result.ok ? (result.value as object).constructor : undefined;
  return isSchemaClass(type) ? type : undefined;
}

/** The nodes of some schemas, at any depth. Parts that need a context are passed over. */
export function nodesIn(roots: readonly SchemaNode[]): SchemaNode[] {
  const nodes = new Set(roots);
  const readable: SchemaNode[] = [];
  for (const node of nodes) {
    if (nodes.size > MOST_NODES) break;
    try {
      for (const child of node.rest ? [...node.children, node.rest] : node.children) nodes.add(child);
      readable.push(node);
    } catch {
      // Either it must be bound first, or it is broken and will say so when it is used.
    }
  }
  return readable;
}

/** The tamis classes in some schemas, at any depth, each with its fields. */
export function classesIn(roots: readonly SchemaNode[]): Map<Type, readonly SchemaNode[]> {
  const classes = new Map<Type, readonly SchemaNode[]>();
  for (const node of nodesIn(roots)) {
    try {
      const type = node.kind === 'object' ? classOf(node) : undefined;
      if (type && !classes.has(type)) classes.set(type, node.children);
    } catch {
      // It cannot read anything until it is bound.
    }
  }
  return classes;
}

import { bind } from '../binding/bind.js';
import { writablePlan } from '../binding/ready.js';
import { SchemaError } from '../issues/schema-error.js';
import type { JsonSchema } from '../model/json-schema.js';
import type { Node } from '../model/node.js';
import { Describer, TARGETS } from './describer.js';

export function describe(node: Node, target: string, io: 'input' | 'output', context: unknown): JsonSchema {
  if (!Object.hasOwn(TARGETS, target))
    throw new SchemaError(
      `The JSON Schema target "${target}" is not known. Give one of: ${Object.keys(TARGETS).join(', ')}.`,
    );
  const describer = new Describer(target as keyof typeof TARGETS, io);
  const root = describer.child(writablePlan(context === undefined ? node : bind(node, context)), true);
  const [$schema, home] = TARGETS[describer.target];
  const { definitions } = describer;
  const named =
    Object.keys(definitions).length === 0
      ? {}
      : $schema
        ? { [home]: definitions }
        : { components: { schemas: definitions } };
  // Parts may be shared, or be the node's own; the caller gets a tree to keep.
  return JSON.parse(JSON.stringify({ $schema, ...root, ...named })) as JsonSchema;
}

import { childNode } from '../binding/derive-node.js';
import type { Plan } from '../binding/plan.js';
import type { Describer } from '../describe/describer.js';
import { verifyPart } from '../held/parts.js';
import { createNode } from '../model/create-node.js';
import type { JsonSchema } from '../model/json-schema.js';
import type { NodeType } from '../model/node-type.js';
import type { NodeOptions, NodeValue } from '../model/options.js';
import type { FieldSource, SchemaNode } from '../model/schema-node.js';
import type { Frame } from '../read/frame.js';
import { takeVariant } from '../read/stores.js';
import { visit } from '../read/visit.js';
import type { Writer } from '../write/writer.js';
import type { ItemOf } from './array.js';

function read(input: unknown, frame: Frame): unknown {
  let data = input;
  try {
    if (typeof input === 'string') data = JSON.parse(input.trim() || (frame.strict ? '' : 'null'));
  } catch {
    return frame.fail('invalid_json');
  }
  // Undefined leaves null to this node's own `nullable`.
  if (data === null && frame.plan.nullable) return undefined;
  return takeVariant(frame, visit(frame.plan.children[0], data, frame, undefined));
}

function write(value: unknown, writer: Writer, plan: Plan): unknown {
  const data = writer.writing(false).write(plan.children[0], value);
  // A string that is left as it is would be parsed when it is read again.
  return data !== undefined && (writer.text || typeof data === 'string') ? JSON.stringify(data) : data;
}

function describe(describer: Describer, plan: Plan): JsonSchema {
  const data = describer.child(plan.children[0]);
  const text = { type: 'string', ...(describer.target !== 'openapi-3.0' && { contentMediaType: 'application/json' }) };
  if (data.type === 'string') return text;
  const neverText = describer.io === 'output' && (typeof data.type === 'string' || plan.children[0].shape === 'object');
  return neverText ? data : { anyOf: [data, text] };
}

const jsonType: NodeType = {
  kind: 'json',
  shape: 'scalar',
  create: () => ({
    readsContainers: true,
    opaque: true,
    holdsJson: true,
    keeps: (_, plan: Plan) => !plan.nullable && plan.children[0].nullable,
    read,
    write,
    verify: (value, frame: Frame) => (verifyPart(frame, frame.plan.children[0], value), true),
    describe,
  }),
};

/** JSON inside a text, as in a form field, which `node` then reads. Data that is already parsed is read as it is. */
export function json<S extends FieldSource, N extends boolean = false, const M = never>(
  node: S,
  options?: NodeOptions<ItemOf<S>, N, M>,
): SchemaNode<NodeValue<ItemOf<S>, N, M>> {
  return createNode(jsonType, options, { children: [childNode(node, 't.json()')] });
}

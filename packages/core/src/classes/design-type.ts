import { SchemaError } from '../issues/schema-error.js';
import { toNode } from '../model/create-node.js';
import type { Node } from '../model/node.js';
import { boolean } from '../types/boolean.js';
import { dateTime } from '../types/date-time.js';
import { number } from '../types/number.js';
import { string } from '../types/string.js';
import { isSchemaClass } from './class-node.js';

const BUILT_IN: Readonly<Record<string, () => unknown>> = {
  String: string,
  Number: number,
  Boolean: boolean,
  Date: dateTime,
};

/** The node for a property's emitted type. Only legacy decorators have a `prototype` to ask. */
export function designType(prototype: object | undefined, key: string, where: string): Node {
  const type: unknown = prototype && Reflect.getOwnMetadata('design:type', prototype, key);
  if (isSchemaClass(type)) return toNode(type, where);
  // By name, because a test runner's realm has its own String and Date.
  const name = typeof type === 'function' ? type.name : undefined;
  const make = name && Object.hasOwn(BUILT_IN, name) ? BUILT_IN[name] : undefined;
  if (make) return make() as Node;
  const cause = name ? `Emitted metadata says only "${name}".` : 'No metadata was emitted for it.';
  throw new SchemaError(
    `${where} has no type. ${cause} Write ${name === 'Array' ? '@Field(t.array(Item))' : '@Field(t.string()), or the type it needs'}.`,
  );
}

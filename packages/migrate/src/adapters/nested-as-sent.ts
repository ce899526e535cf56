import { t, type Check, type SchemaNode } from 'tamis';
import { withoutPrototypeKeys } from './declared-types.js';
import { directCallOf, readByFallback } from './direct-call.js';
import { classOf, ownSchemaOf } from './own-schema.js';
import type { PropertyError } from './property-errors.js';
import { readWith } from './read-with.js';

const refuse = (check: Check): false => check.error(undefined, { code: 'invalid_type', params: { kind: 'object' } });

function report(errors: readonly PropertyError[], check: Check, above: string[]): void {
  for (const { property, constraints = {}, children = [] } of errors) {
    // An error about the object as a whole has no property.
    const at = property === undefined ? above : [...above, property];
    // The text may quote the input, so it is a param and not the template.
    for (const [code, text] of Object.entries(constraints)) check.error('{{text}}', { code, at, params: { text } });
    report(children, check, at);
  }
}

export const isNestedAsSent = ({ options }: SchemaNode): boolean => options.deserialize === deserialize;

function deserialize(input: unknown, check: Check): unknown {
  if (typeof input !== 'object' || Symbol.iterator in input!) return refuse(check);
  const own = ownSchemaOf(input!);
  if (own) return readWith(own, input, check);
  const call = directCallOf(check);
  if (!call) return withoutPrototypeKeys(input);
  // Outside a pipe, whether an object with no rules passes depends on the version of class-validator. So that decides.
  if (!call.fallback) return refuse(check);
  const { instance, errors } = readByFallback(classOf(input), input, call);
  const verdict = (found: PropertyError[]): unknown => {
    report(found, check, []);
    return found.length === 0 && instance;
  };
  return errors instanceof Promise ? errors.then(verdict) : verdict(errors);
}

/** `@ValidateNested` with no `@Type`. An instance is read by its own class, but **nothing checks what a plain object holds.** */
export function nestedAsSent<T>(): SchemaNode<T> {
  return t.custom({ deserialize, jsonSchema: { type: 'object' } }) as SchemaNode<T>;
}

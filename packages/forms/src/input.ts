import { SchemaError, type Locale, type SchemaNode } from 'tamis';
import { isKeyed, type Keyed } from './keyed.js';
import { getMember, getterNames, hasMember, withGettersRead } from './members.js';

/** A value as a form shows it, or undefined when it is not a value of the node. */
export function serializeForForm(node: SchemaNode, value: unknown, locale: Locale | undefined): unknown {
  try {
    return node.serialize(value, { form: true, locale });
  } catch (error) {
    if (error instanceof SchemaError) return undefined;
    throw error;
  }
}

/** Input for an object, keyed by outside names. A field may be given by its property or by its outside name. */
function fieldsInput(node: SchemaNode, given: Keyed, locale: Locale | undefined): unknown {
  const fields = node.children;
  const others = Object.entries(given).filter(
    ([key]) => !fields.some((field) => field.property === key || field.name === key),
  );
  return Object.fromEntries([
    ...others.map(([key, value]) => [key, node.rest ? inputFrom(node.rest, value, locale) : value]),
    ...fields.map((field) => [
      field.name,
      inputFrom(field, hasMember(given, field.property) ? given[field.property] : getMember(given, field.name), locale),
    ]),
  ]);
}

/** Input for a whole value. What is not a value of the node, as when it holds text, is taken to be input already. */
function valueInput(node: SchemaNode, given: unknown, locale: Locale | undefined): unknown {
  return serializeForForm(node, given, locale) ?? withGettersRead([node], given);
}

/** Whether an object holds the parts of a compound, and is not the value that they make. */
function isParts(compound: SchemaNode, given: Keyed): boolean {
  const own = Object.keys(given);
  // Beside own keys, a getter that names no part is taken to be derived from them.
  const getters = getterNames(given).filter((key) => own.length === 0 || compound.has(key));
  return [...own, ...getters].every((key) => compound.has(key) && typeof given[key] !== 'object');
}

/** Raw input for what a program gives `set`: text, a value, or a mixture of the two. */
export function inputFrom(node: SchemaNode, given: unknown, locale: Locale | undefined): unknown {
  if (given == null || given === '') return given;
  if (node.kind === 'compound')
    return isKeyed(given) && isParts(node, given) ? fieldsInput(node, given, locale) : valueInput(node, given, locale);
  if (typeof given !== 'object' && typeof given !== 'function') return given;
  if (node.shape === 'object' && isKeyed(given)) return fieldsInput(node, given, locale);
  if ((node.shape === 'list' || node.shape === 'tuple') && Symbol.iterator in given) {
    const { children, rest } = node;
    return Array.from(given as Iterable<unknown>, (item, index) =>
      inputFrom((node.shape === 'list' ? children[0] : children[index]) ?? rest ?? node, item, locale),
    );
  }
  // A built-in scalar takes its own value, such as a Date, as input. Other types need theirs serialized.
  const acceptsItsValue = node.shape === 'scalar' && node.kind !== 'custom' && node.kind !== 'reference';
  return acceptsItsValue ? given : valueInput(node, given, locale);
}

/** Raw input that shows a node's `initial` values. */
export function initialInput(node: SchemaNode, locale: Locale | undefined): unknown {
  return node.serialize(undefined, { form: true, locale });
}

import { SchemaError, inspect, type Locale, type SchemaNode } from 'tamis';
import { encodedInput, isCodec } from './codecs.js';
import { classHides, holdsWriteOnly } from './direction.js';
import { entriesAsObject, isKeyed, isMap, type Keyed } from './keyed.js';
import { getMember, getterNames, hasMember, withGettersRead } from './members.js';
import { namesOf } from './names.js';
import { withBlankFiles } from './stored-files.js';
import { revealed, withWriteOnly } from './write-only-input.js';

/** A value as a form shows it, or undefined when it is not a value of the node. */
export function serializeForForm(node: SchemaNode, value: unknown, locale: Locale | undefined): unknown {
  try {
    return node.serialize(value, { form: true, locale });
  } catch (error) {
    if (error instanceof SchemaError) return undefined;
    throw error;
  }
}

/** Input for an object, keyed by outside names. A field may be given by its property, its outside name or an alias. */
function fieldsInput(node: SchemaNode, given: Keyed, locale: Locale | undefined): unknown {
  const fields = node.children;
  const others = Object.entries(given).filter(
    ([key]) => !fields.some((field) => field.property === key || field.name === key) && !classHides(given, key),
  );
  const nodeAt = (key: string): SchemaNode | undefined =>
    fields.find((field) => namesOf(field).includes(key)) ?? node.rest;
  return Object.fromEntries([
    ...others.map(([key, value]) => {
      const part = nodeAt(key);
      return [key, part ? inputFrom(part, value, locale) : value];
    }),
    ...fields.map((field) => [
      field.name,
      inputFrom(field, hasMember(given, field.property) ? given[field.property] : getMember(given, field.name), locale),
    ]),
  ]);
}

/** The serialized `input` of a value, with its write-only parts. */
function completed(node: SchemaNode, value: unknown, input: unknown, locale: Locale | undefined): unknown {
  if (!holdsWriteOnly(node)) return input;
  return withWriteOnly(node, value, input, (partNode, part) => inputFrom(partNode, part, locale));
}

/** Input for a whole value. What is not a value of the node, as when it holds text, is taken to be input already. */
function valueInput(node: SchemaNode, given: unknown, locale: Locale | undefined): unknown {
  const input = serializeForForm(node, given, locale);
  if (input != null) return completed(node, given, input, locale);
  const entries = node.kind === 'map' && isMap(given) ? entriesAsObject(given) : undefined;
  return entries ? fieldsInput(node, entries, locale) : withGettersRead([node], given);
}

/** Input for `t.json`: text where the value can be written whole, and otherwise data, which it reads as well. */
function jsonInput(node: SchemaNode, given: unknown, locale: Locale | undefined): unknown {
  if (typeof given === 'string') {
    // It is JSON text, unless the node's values are strings and this one lacks the quotes of such a text.
    const mayBeValue = node.children[0].shape === 'scalar' && !/^\s*".*"\s*$/s.test(given);
    return (mayBeValue && !isCodec(node.children[0]) ? serializeForForm(node, given, locale) : undefined) ?? given;
  }
  const text = holdsWriteOnly(node) ? undefined : serializeForForm(node, given, locale);
  // JSON has no local notation.
  return text ?? inputFrom(node.children[0], given, undefined);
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
  // `serialize` gives nothing for a write-only node.
  if (node.options.writeOnly === true) return inputFrom(node.with({ writeOnly: false }), given, locale);
  if (isCodec(node)) {
    const encoded = encodedInput(revealed(node), given, locale);
    if (encoded === undefined) return node.inner ? inputFrom(node.inner, given, locale) : given;
    return completed(node, given, encoded, locale);
  }
  if (node.kind === 'json') return jsonInput(node, given, locale);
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

/** Raw input that shows a stored value. A member that its enum no longer has is shown too, so that it can be changed. */
export function storedInput(node: SchemaNode, value: unknown, locale: Locale | undefined): unknown {
  try {
    return node.serialize(value, { form: true, locale });
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error;
    const shown = withBlankFiles(node, value);
    const serialized = serializeForForm(node, shown, locale);
    if (serialized !== undefined) return serialized;
    const input = inputFrom(node, shown, locale);
    const { result } = inspect(node, input, { locale, validate: false });
    const codes = result.ok ? [] : result.issues.map(({ code }) => code).filter((code) => code !== 'required');
    if (codes.length > 0 && codes.every((code) => code === 'not_one_of')) return input;
    throw error;
  }
}

/** Raw input that shows a node's `initial` values. */
export function initialInput(node: SchemaNode, locale: Locale | undefined): unknown {
  return node.serialize(undefined, { form: true, locale });
}

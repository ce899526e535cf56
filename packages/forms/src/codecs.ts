import { inspect, type Locale, type SchemaNode } from 'tamis';
import { isKeyed, type Keyed } from './keyed.js';
import { namesOf } from './names.js';

/* What `set` is given for a codec may be a decoded value or the inner node's input, and the two can be of one type. */

/** Whether a node is a codec, or a union with one among its variants. */
export function isCodec(node: SchemaNode): boolean {
  return node.inner !== undefined || (node.shape === 'union' && node.children.some(isCodec));
}

function hasLayoutOfInput(node: SchemaNode, given: unknown): boolean {
  if (typeof given === 'string') return true;
  if (Array.isArray(given)) return node.shape === 'list' || node.shape === 'tuple';
  if (node.shape !== 'object' || !isKeyed(given)) return false;
  const names = node.children.flatMap((field) => [field.property, ...namesOf(field)]);
  return node.rest !== undefined || Object.keys(given).every((key) => names.includes(key));
}

const isObject = (value: unknown): value is Keyed => typeof value === 'object' && value !== null;

/** Whether `read` has all that `given` has. It may have more, from fallbacks. */
function covers(read: unknown, given: unknown): boolean {
  if (!isObject(read) || !isObject(given)) return given === undefined || Object.is(read, given);
  if (given instanceof Date) return Number(read) === Number(given);
  return Object.keys(given).every((key) => covers(read[key], given[key]));
}

const hasText = (data: unknown): boolean => (isObject(data) ? Object.values(data).some(hasText) : Boolean(data));

/** The input that stands for a decoded value, or undefined if `given` is none. */
export function encodedInput(node: SchemaNode, given: unknown, locale: Locale | undefined): unknown {
  let input: unknown;
  try {
    input = node.serialize(given, { form: true, locale });
  } catch {
    // `encode` is written for values, and may throw anything on text.
    return undefined;
  }
  if (input === undefined || !hasLayoutOfInput(node, given)) return input;
  // It could be either. It is a value if encoding and decoding give it back.
  const inspection = inspect(node, input, { locale, validate: false, async: true });
  if (inspection instanceof Promise) inspection.catch(() => undefined);
  else if (inspection.result.ok) return covers(inspection.result.value, given) ? input : undefined;
  return typeof given !== 'string' && hasText(input) ? input : undefined;
}

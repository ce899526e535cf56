import { serializeForForm } from './input.js';
import { isBlank, type Position } from './position.js';
import { visitOf } from './values.js';

/* The text that a page shows for a position. */

/** The translated title. A row is numbered, and a record's entry goes by its key. */
export function labelOf(position: Position): string {
  const { node, key, parent } = position;
  const title = node.title && (position.locale?.translate(node.title) ?? node.title);
  if (typeof key === 'string') return title || key;
  if (title && parent!.variant.shape === 'tuple') return title;
  return `${title || labelOf(parent!)} ${key + 1}`.trim();
}

/** Raw input as it was typed. */
function typedText(raw: unknown): string {
  // `unflatten` puts a Marker in place of a repeated or undecodable value. It prints as the text that was posted.
  const printable =
    raw != null && (typeof raw !== 'object' || Object.prototype.toString.call(raw) === '[object Marker]');
  return printable ? String(raw) : '';
}

/** The converted value as text, or what was typed if that did not convert. */
export function textOf(position: Position): string {
  const { children, loaded, variant } = position;
  const converted = children.length > 0 || isBlank(loaded) ? undefined : visitOf(position)?.converted;
  const text = converted == null ? undefined : serializeForForm(variant, converted, position.locale);
  return typeof text === 'string' ? text : typedText(loaded);
}

/** A `[name, text]` pair for each leaf of a position's tree. */
export function pairsOf(position: Position): [string, string][] {
  const { shape } = position.variant;
  // A null list is written as one blank pair, which tells it from a list with no rows.
  const isNullList = shape === 'list' && position.loaded === '' && !position.edited;
  const isLeaf = shape === 'scalar' || (position.children.length === 0 && (shape === 'any' || isNullList));
  return isLeaf ? [[position.flatName, textOf(position)]] : position.children.flatMap(pairsOf);
}

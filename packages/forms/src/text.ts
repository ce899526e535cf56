import { isCodec } from './codecs.js';
import { holdsWriteOnly, isReadOnly, isWriteOnly } from './direction.js';
import { serializeForForm } from './input.js';
import { isKeyed } from './keyed.js';
import { isBlank, type Position } from './position.js';
import { convertedAlone, isSwitchedOff, visitOf } from './values.js';

/* The text that a page shows for a position. */

/** The titles that tamis gives to parts of its own types. Any other is the application's to translate. */
const OWN_TITLES = ['Year', 'Month', 'Day', 'Password', 'Type it again'];

/** The translated title. A row is numbered, and a record's entry goes by its key. */
export function labelOf(position: Position): string {
  const { node, key, parent } = position;
  const phrase = OWN_TITLES.includes(node.title) ? undefined : { builtIn: false };
  const title = node.title && (position.locale?.translate(node.title, phrase) ?? node.title);
  if (typeof key === 'string') return title && parent?.variant.rest === node ? `${title} ${key}` : title || key;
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

/** The input of `t.json`. Text stays as it was typed, since writing it again would lose its layout. */
function jsonText(raw: unknown): string {
  if (!Array.isArray(raw) && !isKeyed(raw)) return typedText(raw);
  return JSON.stringify(raw, (_, part: unknown) => (typeof part === 'bigint' ? String(part) : part));
}

/** The text of the converted value, if there is one. A codec shows what its inner node read. */
function convertedText(position: Position): string | undefined {
  const { node, loaded, locale } = position;
  const variant = position.variant.inner ?? position.variant;
  // Core passes over these. What a program put there still has to become text.
  const isUnread = typeof loaded !== 'string' && (isReadOnly(position) || isSwitchedOff(position));
  const converted = isUnread || isCodec(node) ? convertedAlone(position, variant) : visitOf(position)?.converted;
  const text = converted == null ? undefined : serializeForForm(variant, converted, locale);
  return typeof text === 'string' ? text : undefined;
}

/** The converted value as text, or what was typed if that did not convert. Nothing write-only is ever in it. */
export function textOf(position: Position): string {
  const { children, loaded, variant } = position;
  if (isWriteOnly(position)) return '';
  if (children.length > 0 || isBlank(loaded)) return typedText(loaded);
  // One text for several values, as in `t.json`, is rid of the write-only ones only by being written afresh.
  if (variant.shape === 'scalar' && variant.children.some(holdsWriteOnly)) return convertedText(position) ?? '';
  return variant.kind === 'json' ? jsonText(loaded) : (convertedText(position) ?? typedText(loaded));
}

/** A `[name, text]` pair for each leaf of a position's tree that is not write-only. */
export function pairsOf(position: Position): [string, string][] {
  if (isWriteOnly(position)) return [];
  const { shape } = position.variant;
  // A null list is written as one blank pair, which tells it from a list with no rows.
  const isNullList = shape === 'list' && position.loaded === '' && !position.edited;
  const isLeaf = shape === 'scalar' || (position.children.length === 0 && (shape === 'any' || isNullList));
  return isLeaf ? [[position.flatName, textOf(position)]] : position.children.flatMap(pairsOf);
}

import type { FormElement } from 'tamis/forms';
import { choices, optionsOf } from './choices.js';
import { NUMERIC, isLocal, isSecret } from './widget-name.js';

/** The accepted file of an element. A codec's value is whatever it made of the file. */
const fileOf = ({ node, raw, value }: FormElement): File | undefined =>
  (node.inner && value !== undefined ? raw : value) as File | undefined;

/** Nobody types this text back, so it is in the locale's notation even if the field is not `localized`. */
function localText(element: FormElement): string {
  const { text, locale, variant, parent } = element;
  // The parts of a compound, such as a year, are no quantities.
  if (!locale || isLocal(element) || parent?.variant.kind === 'compound') return text;
  if (NUMERIC.includes(variant.kind)) return /^-?\d+(?:\.\d+)?$/.test(text) ? locale.writeNumber(text) : text;
  const clock = (time: string): string => locale.writeTime?.(time) ?? time;
  if (variant.kind === 'time') return clock(text);
  const [, day, time] = /^(\d{4}-\d\d-\d\d)(?:T([\d:.]+))?$/.exec(text) ?? [];
  if (!day || !['date', 'dateTime'].includes(variant.kind)) return text;
  return locale.writeDate(day) + (time ? ` ${clock(time)}` : '');
}

/** What a page of values shows for an element. */
export function displayText(element: FormElement): string {
  if (isSecret(element) || element.writeOnly) return '';
  const files = [element, ...element.children].flatMap((part) =>
    part.variant.kind === 'file' ? (fileOf(part)?.name ?? []) : [],
  );
  if (files.length > 0) return files.join(', ');
  if (!optionsOf(element.node) && element.variant.kind !== 'boolean') return localText(element);
  return choices(element)
    .flatMap(({ label, selected }) => (selected ? label : []))
    .join(', ');
}

import { clearBox, type FormElement } from 'tamis/forms';
import { attributes } from './attributes.js';
import { escapeHtml, tag } from './markup.js';
import { classOf, idOf, say, type MarkupOptions } from './options.js';
import { NUMERIC, isSecret, widgetName } from './widget-name.js';

/* What a control cannot show by itself: its format, what is stored behind it, and a way to empty it. */

function example({ variant, locale }: FormElement): string | undefined {
  if (variant.options.localized !== true || !locale) return undefined;
  if (variant.kind === 'date') return locale.writeDate('2026-12-31');
  if (variant.kind === 'time') return locale.writeTime?.('14:30:00');
  const isFractional = variant.kind === 'number' || variant.kind === 'decimal';
  return NUMERIC.includes(variant.kind) ? locale.writeNumber(isFractional ? '1234.56' : '1234') : undefined;
}

/** The hints of a control as one paragraph, or nothing. */
export function hints(element: FormElement, options: MarkupOptions): string {
  const line = (text: string, detail?: string): string =>
    escapeHtml(say(element, text)) + (detail ? `: ${tag('bdi', {}, escapeHtml(detail))}` : '');
  const { files, locked, writeOnly } = element;
  const fileLines = files.map(({ name, state }) => {
    if (state !== 'lost') return line('Current file', writeOnly ? '' : name);
    // The files of a list are all chosen again at once, so one request stands for them.
    return line('Choose this file again', writeOnly || element.variant.shape === 'list' ? '' : name);
  });
  const lines = [...new Set(fileLines)];
  const format = locked ? undefined : example(element);
  if (format) lines.push(line('Example', format));
  const isRepeat = element.node.property === 'confirm' && element.parent?.node.options.widget === 'confirm';
  if ((isSecret(element) || writeOnly) && !locked && !isRepeat && files.length === 0 && element.keepsStored)
    lines.push(line('Leave blank to keep it'));
  if (lines.length === 0) return '';
  return tag('p', { id: idOf(element, 'hint'), class: classOf('description', options) }, lines.join('<br>'));
}

/** Whether a person may leave the element with no value. In a patch, saying nothing does that. */
export function mayBeEmptied({ node }: FormElement): boolean {
  return !node.partial && (!node.required || node.options.nullable === true);
}

/** The text that a colour or a slider posts if it is not touched. Undefined for other controls, which can be blank. */
export function restingText(element: FormElement): string | undefined {
  if (!['color', 'range'].includes(widgetName(element)) || element.locked) return undefined;
  if (!mayBeEmptied(element) && !(element.node.partial && element.isEmpty)) return undefined;
  const { type, min = 0 } = attributes(element);
  if (type !== 'color' && type !== 'range') return undefined;
  return element.text || (type === 'color' ? '#000000' : String(min));
}

/** A box that removes a file, or leaves a colour or a slider unset. */
export function emptyingBox(element: FormElement, options: MarkupOptions): string {
  const resting = restingText(element);
  const canRemove = ({ state }: { state: string }): boolean =>
    state === 'held' || (state === 'stored' && (mayBeEmptied(element) || element.variant.shape === 'list'));
  if (resting === undefined && (element.locked || !element.files.some(canRemove))) return '';
  const id = idOf(element, 'clear');
  const text = say(element, resting === undefined ? 'Remove' : 'No answer');
  const box = tag('input', {
    type: 'checkbox',
    id,
    ...clearBox(element, resting),
    'aria-label': `${text}: ${element.label}`,
  });
  return tag('div', { class: classOf('choice', options) }, box + tag('label', { for: id }, escapeHtml(text)));
}

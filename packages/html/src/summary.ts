import type { FormElement } from 'tamis/forms';
import { inPageOrder } from './field.js';
import { escapeHtml, tag } from './markup.js';
import { messagesOf, showsChildren } from './messages.js';
import { classOf, idOf, say, type MarkupOptions } from './options.js';
import { widgetName } from './widget-name.js';

/** How many elements of the page have each label. */
function countLabels(element: FormElement, counts = new Map<string, number>()): Map<string, number> {
  counts.set(element.label, (counts.get(element.label) ?? 0) + 1);
  for (const child of element.children) countLabels(child, counts);
  return counts;
}

/** A label, after those of as many groups above it as tell it from all others. A field in a row always names the row. */
function fullLabel(element: FormElement, counts: Map<string, number>): string {
  const { label, parent } = element;
  if (!parent?.parent) return label;
  const isPlain = counts.get(label) === 1 && parent.parent.variant.shape !== 'list';
  return isPlain ? label : `${fullLabel(parent, counts)}, ${label}`;
}

function items(element: FormElement, counts: Map<string, number>, options: MarkupOptions): string[] {
  if (element.valid !== false) return [];
  const grouped = showsChildren(element, options);
  const reachable = widgetName(element) !== 'hidden' && !(grouped && !element.parent);
  const own = messagesOf(element, 'errors', options).map((message) => {
    const label = fullLabel(element, counts);
    const text = escapeHtml(label ? `${label}: ${message}` : message);
    return tag('li', {}, reachable ? tag('a', { href: `#${idOf(element)}` }, text) : text);
  });
  return grouped ? [...own, ...inPageOrder(element).flatMap((child) => items(child, counts, options))] : own;
}

/** Every error of a form, with a link to its field. It takes focus when the page loads. */
export function summary(form: FormElement, options: MarkupOptions): string {
  if (form.valid !== false) return '';
  const list = tag('ul', {}, items(form, countLabels(form), options).join(''));
  const heading = tag('h2', {}, escapeHtml(say(form, 'Please correct the following')));
  const own = {
    id: idOf(form, 'summary'),
    class: classOf('summary', options),
    role: 'alert',
    tabindex: -1,
    autofocus: true,
  };
  return tag('div', own, heading + list);
}

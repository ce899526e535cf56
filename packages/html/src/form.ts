import type { SchemaNode } from 'tamis';
import type { FormElement } from 'tamis/forms';
import { field } from './field.js';
import { escapeHtml, tag, type Attributes } from './markup.js';
import { messagesOf, showsChildren } from './messages.js';
import { classOf, idOf, say, type MarkupOptions } from './options.js';
import { widgetName } from './widget-name.js';
import { hidden } from './widgets.js';

/** Options of `renderForm`. */
export interface FormMarkupOptions extends MarkupOptions {
  action?: string;
  /** By default, `'post'`. */
  method?: 'get' | 'post';
  /** Extra hidden inputs by name, such as a CSRF token. */
  hidden?: Readonly<Record<string, string>>;
  /** The text of the submit button. */
  submit?: string;
  /** More attributes for the `form` element, such as `novalidate`. */
  attributes?: Attributes;
}

function summaryItems(element: FormElement, options: MarkupOptions): string[] {
  const { label } = element;
  const grouped = showsChildren(element, options);
  const reachable = widgetName(element) !== 'hidden' && !(grouped && !element.parent);
  const items = messagesOf(element, 'errors', options).map((message) => {
    const text = escapeHtml(label ? `${label}: ${message}` : message);
    return tag('li', {}, reachable ? tag('a', { href: `#${idOf(element)}` }, text) : text);
  });
  return grouped ? [...items, ...element.children.flatMap((child) => summaryItems(child, options))] : items;
}

function summary(form: FormElement, options: MarkupOptions): string {
  const items = form.valid === false ? summaryItems(form, options) : [];
  if (items.length === 0) return '';
  const heading = tag('h2', {}, escapeHtml(say(form, 'Please correct the following')));
  return tag(
    'div',
    { id: idOf(form, 'summary'), class: classOf('summary', options), role: 'alert', tabindex: -1 },
    heading + tag('ul', {}, items.join('')),
  );
}

const takesFile = (node: SchemaNode): boolean =>
  node.kind === 'file' || (node.shape === 'list' && node.children[0].kind === 'file');
const some = (element: FormElement, test: (element: FormElement) => boolean): boolean =>
  test(element) || element.children.some((child) => some(child, test));

/** A whole form: an error summary, every field, and a submit button. */
export function renderForm(form: FormElement, options: FormMarkupOptions = {}): string {
  const own = { class: classOf('form', options), dir: form.locale?.dir };
  if (options.readonly) return tag('div', { ...own, ...options.attributes }, field(form, options));
  // Enter presses a form's first submit button, which must not be one that removes a row.
  const forEnter = some(form, (element) => widgetName(element) === 'rows')
    ? tag('button', { type: 'submit', tabindex: -1, 'aria-hidden': 'true', hidden: true }, '')
    : '';
  const extras = Object.entries(options.hidden ?? {}).map(([name, value]) => hidden(name, value));
  const submit = tag(
    'button',
    { type: 'submit', class: classOf('submit', options) },
    escapeHtml(say(form, options.submit ?? 'Submit')),
  );
  const enctype = some(form, (element) => takesFile(element.variant)) ? 'multipart/form-data' : undefined;
  return tag(
    'form',
    {
      ...own,
      method: options.method ?? 'post',
      action: options.action,
      enctype,
      'accept-charset': 'utf-8',
      ...options.attributes,
    },
    forEnter + extras.join('') + summary(form, options) + field(form, options) + submit,
  );
}

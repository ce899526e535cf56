import type { SchemaNode } from 'tamis';
import type { FormElement } from 'tamis/forms';
import { field } from './field.js';
import { escapeHtml, tag, type Attributes } from './markup.js';
import { classOf, say, type MarkupOptions } from './options.js';
import { summary } from './summary.js';
import { hasEntries, widgetName } from './widget-name.js';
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

const takesFile = (node: SchemaNode): boolean =>
  node.kind === 'file' || (node.shape === 'list' && node.children[0].kind === 'file');
const some = (element: FormElement, test: (element: FormElement) => boolean): boolean =>
  test(element) || element.children.some((child) => some(child, test));

/** A whole form: an error summary, every field, and a submit button. */
export function renderForm(form: FormElement, options: FormMarkupOptions = {}): string {
  const own = { class: classOf('form', options), dir: form.locale?.dir };
  if (options.readonly) return tag('div', { ...own, ...options.attributes }, field(form, options));
  // Enter presses a form's first submit button, which must not be one that removes a row.
  const forEnter = some(form, (element) => widgetName(element) === 'rows' || hasEntries(element))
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

import type { FormElement } from 'tamis/forms';
import { escapeHtml, tag } from './markup.js';
import { describedBy, messagesOf, showsChildren } from './messages.js';
import { classOf, idOf, textOption, type MarkupOptions } from './options.js';
import { widgetName } from './widget-name.js';
import { control, emptyListMark, rowControl } from './widgets.js';

/** The label of an element's control. */
export function label(element: FormElement, options: MarkupOptions = {}): string {
  const own = { class: classOf('label', options), for: options.readonly ? undefined : idOf(element) };
  return tag(options.readonly ? 'span' : 'label', own, escapeHtml(element.label));
}

/** The element's errors and warnings, under the ids that its control refers to. */
export function errors(element: FormElement, options: MarkupOptions = {}): string {
  const list = (part: 'errors' | 'warnings'): string => {
    const items = messagesOf(element, part, options).map((message) => tag('li', {}, escapeHtml(message)));
    return items.length > 0
      ? tag('ul', { id: idOf(element, part), class: classOf(part, options) }, items.join(''))
      : '';
  };
  return list('errors') + list('warnings');
}

function description(element: FormElement, options: MarkupOptions): string {
  const text = textOption(element, 'description');
  return text
    ? tag('p', { id: idOf(element, 'description'), class: classOf('description', options) }, escapeHtml(text))
    : '';
}

function classes(element: FormElement, part: 'field' | 'fieldset', options: MarkupOptions): string | undefined {
  return (
    [classOf(part, options), messagesOf(element, 'errors', options).length > 0 && classOf('invalid', options)]
      .filter(Boolean)
      .join(' ') || undefined
  );
}

/** Fields in order. Those that share a `group` stand together, where the first of them does. */
function fields(parent: FormElement, options: MarkupOptions): string {
  const sections = new Map<unknown, FormElement[]>();
  for (const child of parent.children) {
    // A page of values must not show text that was never judged.
    if (options.readonly && child.switchedOff) continue;
    const key = textOption(child, 'group') ?? child;
    if (!sections.get(key)?.push(child)) sections.set(key, [child]);
  }
  const section = ([title, members]: [unknown, FormElement[]]): string => {
    const content = members.map((member) => field(member, options)).join('');
    return typeof title === 'string'
      ? tag('fieldset', { class: classOf('fieldset', options) }, tag('legend', {}, escapeHtml(title)) + content)
      : content;
  };
  return [...sections].map(section).join('');
}

function rows(list: FormElement, options: MarkupOptions): string {
  const button = (action: 'add' | 'remove', element: FormElement): string =>
    options.readonly || list.readOnly ? '' : rowControl(action, element, options);
  const each = list.children.map((row) =>
    tag('div', { class: classOf('row', options) }, field(row, options) + button('remove', row)),
  );
  return (options.readonly || list.length > 0 ? '' : emptyListMark(list)) + each.join('') + button('add', list);
}

/** An element whole: label, description, messages and control, or a fieldset of its children. */
export function field(element: FormElement, options: MarkupOptions = {}): string {
  const widget = widgetName(element);
  const notes = description(element, options) + errors(element, options);
  if (widget === 'hidden') return control(element, options);
  const grouped = showsChildren(element, options);
  if (!grouped && (options.readonly || (widget !== 'radio' && widget !== 'checkboxes'))) {
    const parts =
      widget === 'checkbox' && !options.readonly
        ? [control(element, options), label(element, options), notes]
        : [label(element, options), notes, control(element, options)];
    return tag('div', { class: classes(element, 'field', options) }, parts.join(''));
  }
  const content = !grouped
    ? control(element, options)
    : element.variant.shape === 'list'
      ? rows(element, options)
      : fields(element, options);
  if (!element.parent && grouped) return notes + content;
  // It takes focus so that the error summary can lead to it.
  const own = {
    id: idOf(element),
    class: classes(element, 'fieldset', options),
    tabindex: -1,
    'aria-describedby': describedBy(element, options),
  };
  return tag('fieldset', own, tag('legend', {}, escapeHtml(element.label)) + notes + content);
}

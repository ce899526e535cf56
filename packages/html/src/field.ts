import { newKeyInput, type FormElement } from 'tamis/forms';
import { takesFocus } from './focus.js';
import { emptyingBox, hints } from './hints.js';
import { escapeHtml, tag } from './markup.js';
import { describedBy, messagesOf, showsChildren } from './messages.js';
import { classOf, idOf, say, textOption, type MarkupOptions } from './options.js';
import { judgesAsTyped, rulesOf } from './rules.js';
import { hasEntries, isDateParts, widgetName } from './widget-name.js';
import { control, describedControl, emptyListMark, hidden, rowControl } from './widgets.js';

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

/** The children of a group in the order of the page. That of a date's parts is the language's. */
export function inPageOrder(group: FormElement): readonly FormElement[] {
  if (!group.locale || !isDateParts(group)) return group.children;
  const { locale, children } = group;
  // Each part of this sample has a digit of its own, which shows where the locale puts it.
  const sample = locale.writeDate('1999-03-04');
  const places = ['9', '3', '4'].map((digit) => sample.indexOf(locale.writeNumber(digit)));
  return children.toSorted((one, other) => places[children.indexOf(one)] - places[children.indexOf(other)]);
}

/** Fields in order. Those that share a `group` stand together, where the first of them does. */
function fields(parent: FormElement, options: MarkupOptions): string {
  const sections = new Map<unknown, FormElement[]>();
  for (const child of inPageOrder(parent)) {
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

function isFull({ variant, length }: FormElement): boolean {
  return judgesAsTyped(variant) && rulesOf(variant, 'length').some(({ max }) => max != null && length >= Number(max));
}

/** A record's new entry needs its key first. */
function keyField(record: FormElement, options: MarkupOptions): string {
  const id = idOf(record, 'key');
  const title = tag(
    'label',
    { class: classOf('label', options), for: id },
    escapeHtml(say(record, 'Name of the new entry')),
  );
  const input = tag('input', { type: 'text', id, ...newKeyInput(record), class: classOf('control', options) });
  return tag('div', { class: classOf('field', options) }, title + input);
}

function rows(list: FormElement, options: MarkupOptions): string {
  const button = (action: 'add' | 'remove', element: FormElement): string =>
    options.readonly || list.locked ? '' : rowControl(action, element, options);
  const each = list.children.map((row) =>
    tag('div', { class: classOf('row', options) }, field(row, options) + button('remove', row)),
  );
  const add = isFull(list) ? '' : button('add', list);
  if (hasEntries(list)) return each.join('') + (add && keyField(list, options)) + add;
  return (options.readonly || list.length > 0 ? '' : emptyListMark(list)) + each.join('') + add;
}

/** An element whole: label, description, messages and control, or a fieldset of its children. */
export function field(element: FormElement, options: MarkupOptions = {}): string {
  const widget = widgetName(element);
  const notes = description(element, options) + errors(element, options);
  const marks = options.readonly
    ? ''
    : element
        .hiddenPairs()
        .map(([name, value]) => hidden(name, value))
        .join('');
  if (widget === 'hidden') return control(element, options) + marks;
  const grouped = showsChildren(element, options);
  if (!grouped && (options.readonly || (widget !== 'radio' && widget !== 'checkboxes'))) {
    const hint = options.readonly ? '' : hints(element, options);
    const input = describedControl(element, options, hint ? idOf(element, 'hint') : undefined);
    const box = options.readonly ? '' : emptyingBox(element, options);
    const parts =
      widget === 'checkbox' && !options.readonly
        ? [input, label(element, options), hint, notes, marks]
        : [label(element, options), hint, notes, input, box, marks];
    return tag('div', { class: classes(element, 'field', options) }, parts.join(''));
  }
  const content = !grouped
    ? control(element, options)
    : element.variant.shape === 'list' || hasEntries(element)
      ? rows(element, options)
      : fields(element, options);
  if (!element.parent && grouped) return notes + content + marks;
  // It takes focus so that the error summary can lead to it.
  const own = {
    id: idOf(element),
    class: classes(element, 'fieldset', options),
    'data-tamis': isDateParts(element) ? 'date' : undefined,
    tabindex: -1,
    autofocus: grouped && takesFocus(element),
    'aria-describedby': describedBy(element, options),
  };
  return tag('fieldset', own, tag('legend', {}, escapeHtml(element.label)) + notes + content + marks);
}

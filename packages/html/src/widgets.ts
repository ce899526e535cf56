import { SchemaError } from 'tamis';
import { rowButton, type FormElement } from 'tamis/forms';
import { INPUT_TYPES, attributes, ownAttributes } from './attributes.js';
import { choices } from './choices.js';
import { droppable } from './constraints.js';
import { displayText } from './display-text.js';
import { mayBeEmptied, restingText } from './hints.js';
import { escapeHtml, tag, type Attributes } from './markup.js';
import { classOf, idOf, ownWidget, say, type MarkupOptions, type Widget } from './options.js';
import { textNode } from './text-node.js';
import { widgetName } from './widget-name.js';

export const hidden = (name: string, value: string): string => tag('input', { type: 'hidden', name, value });

const onlyCheckboxes = (element: FormElement): boolean =>
  element.length > 0 ? element.children.every(onlyCheckboxes) : widgetName(element) === 'checkbox';

/** A browser sends nothing for an empty list. That is not enough where nothing means "unchanged", null or "no such row". */
export function emptyListMark(element: FormElement): string {
  const { node, raw } = element;
  if (element.locked) return '';
  const needed =
    (node.partial && raw !== undefined) ||
    (element.length === 0 && (raw === '' || element.parent?.variant.shape === 'list'));
  return needed ? hidden(element.flatName, '') : '';
}

const firstLeaf = (element: FormElement): FormElement =>
  element.length > 0 ? firstLeaf(element.children[0]) : element;

/** The same goes for a box that is not ticked: in a patch, a record or a map, or first in a row that has nothing else to send. */
function mustSayNo(box: FormElement): boolean {
  if (box.node.partial || ['record', 'map'].includes(box.parent?.variant.kind ?? '')) return box.raw !== undefined;
  const row = droppable(box);
  return row !== undefined && firstLeaf(row) === box && row.raw !== undefined && onlyCheckboxes(row);
}

const checkbox: Widget = (element, given) => {
  const needed = element.variant.kind === 'boolean' && !element.locked && mustSayNo(element);
  return (
    (needed ? hidden(element.flatName, String(textNode(element.variant).serialize(false, { text: true }))) : '') +
    tag('input', given)
  );
};

const select: Widget = (element, given) => {
  const all = choices(element);
  // With no empty option, a browser would choose the first one for the user.
  const blank = given.multiple || all.some(({ value }) => value === '') ? '' : tag('option', { value: '' }, '');
  const options = all.map(({ value, label, selected }) => tag('option', { value, selected }, escapeHtml(label)));
  return (given.multiple ? emptyListMark(element) : '') + tag('select', given, blank + options.join(''));
};

function buttons(type: 'radio' | 'checkbox'): Widget {
  return (element, given, options) => {
    const all = choices(element);
    // A radio button cannot be unticked, so having no value is a choice too.
    if (type === 'radio' && mayBeEmptied(element) && !all.some(({ value }) => value === ''))
      all.push({ value: '', label: say(element, 'No answer'), selected: !all.some(({ selected }) => selected) });
    const inputs = all.map(({ value, label, selected }, index) => {
      const id = idOf(element, String(index));
      const own: Attributes = {
        ...ownAttributes(element),
        type,
        id,
        name: given.name,
        value,
        checked: selected,
        required: given.required,
        disabled: given.disabled,
        autofocus: index === 0 && given.autofocus,
        'aria-invalid': given['aria-invalid'],
      };
      return tag(
        'div',
        { class: classOf('choice', options) },
        tag('input', own) + tag('label', { for: id }, escapeHtml(label)),
      );
    });
    return (type === 'checkbox' ? emptyListMark(element) : '') + inputs.join('');
  };
}

const WIDGETS: Readonly<Record<string, Widget>> = {
  checkbox,
  select,
  radio: /* @__PURE__ */ buttons('radio'),
  checkboxes: /* @__PURE__ */ buttons('checkbox'),
  // A parser drops a line break that comes straight after the tag, so a text that starts with one needs another.
  textarea: (_, { value = '', ...given }) =>
    tag('textarea', given, escapeHtml(String(value)).replace(/^\r?\n/, '\n$&')),
};

export function rowControl(action: 'add' | 'remove', element: FormElement, options: MarkupOptions): string {
  const text = say(element, action === 'add' ? 'Add' : 'Remove');
  const own = {
    type: 'submit',
    ...rowButton(action, element),
    formnovalidate: true,
    class: classOf('button', options),
    'aria-label': `${text}: ${element.label}`,
  };
  return tag('button', own, escapeHtml(text));
}

/** A browser does not send a disabled control. These send its text, so that the page after a failed post shows it again. */
function carriedText(element: FormElement, given: Attributes): string {
  // As an unticked box that can be edited, this one sends nothing, so that it does not make a blank group count as filled.
  if (given.type === 'checkbox' && !given.checked) return '';
  const pairs = element.flatten().filter(([, text]) => text !== '');
  return pairs.map(([name, text]) => hidden(name, text)).join('');
}

/** The control of one value, without its label. For groups and rows, use `field`. */
export function control(element: FormElement, options: MarkupOptions = {}): string {
  return describedControl(element, options, undefined);
}

function attributesOf(element: FormElement, options: MarkupOptions, hintId: string | undefined): Attributes {
  const given = attributes(element, options);
  const resting = restingText(element);
  if (resting !== undefined) given.value = resting;
  if (hintId) given['aria-describedby'] = `${hintId} ${given['aria-describedby'] ?? ''}`.trim();
  return given;
}

/** A control that a hint with this id describes too. */
export function describedControl(element: FormElement, options: MarkupOptions, hintId: string | undefined): string {
  const name = widgetName(element);
  const widget = ownWidget(name, options);
  if (widget) return widget(element, attributesOf(element, options, hintId), options);
  if (options.readonly)
    return name === 'hidden'
      ? ''
      : tag('span', { id: idOf(element), class: classOf('value', options) }, escapeHtml(displayText(element)));
  const given = attributesOf(element, options, hintId);
  const carried = element.locked && given.disabled === true ? carriedText(element, given) : '';
  if (Object.hasOwn(WIDGETS, name)) return carried + WIDGETS[name](element, given, options);
  if (INPUT_TYPES.includes(name)) return carried + tag('input', given);
  throw new SchemaError(
    `"${element.flatName}" has no control called "${name}". Render a group or a list with field(), or add the widget: { widgets: { "${name}": render } }.`,
  );
}

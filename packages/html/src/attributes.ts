import type { FormElement } from 'tamis/forms';
import { SHOWABLE, constraints } from './constraints.js';
import { takesFocus } from './focus.js';
import type { Attributes } from './markup.js';
import { describedBy, messagesOf } from './messages.js';
import { classOf, idOf, type MarkupOptions } from './options.js';
import { forReact } from './react.js';
import { rulesOf } from './rules.js';
import { textNode } from './text-node.js';
import { NUMERIC, isLocal, isMonth, isSecret, widgetName } from './widget-name.js';

export const INPUT_TYPES: readonly string[] = [
  'text',
  'password',
  'hidden',
  'email',
  'url',
  'tel',
  'search',
  'color',
  'number',
  'range',
  'date',
  'time',
  'datetime-local',
  'checkbox',
  'file',
];

/** A slider moves a value that is beyond its ends. */
function fitsSlider(element: FormElement): boolean {
  const { min = 0, max = 100 } = { ...constraints(element, 'range'), ...ownAttributes(element) };
  return Number(element.text) >= Number(min) && Number(element.text) <= Number(max);
}

/** What the schema adds through `meta.attributes`. */
export function ownAttributes({ node }: FormElement): Attributes | undefined {
  return (node.options.meta as { attributes?: Attributes } | null | undefined)?.attributes;
}

/** A text input stands in wherever a typed one would lose what was typed. */
function inputType(element: FormElement, widget: string): string {
  const { text } = element;
  if (widget === 'color' && !/^(?:#[\da-f]{6})?$/.test(text)) return 'text';
  if (widget === 'range' && text !== '' && !fitsSlider(element)) return inputType(element, 'number');
  if (!Object.hasOwn(SHOWABLE, widget)) return widget;
  const impossible = widget !== 'number' && element.value === undefined;
  return isLocal(element) || (text !== '' && (!SHOWABLE[widget].test(text) || impossible)) ? 'text' : widget;
}

function inputMode(element: FormElement, type: string): string | undefined {
  const { kind } = element.variant;
  if (type !== 'text' || isMonth(element)) return undefined;
  if (NUMERIC.includes(kind)) return kind === 'integer' || kind === 'bigint' ? 'numeric' : 'decimal';
  return rulesOf(element.variant, 'email').length > 0
    ? 'email'
    : rulesOf(element.variant, 'url').length > 0
      ? 'url'
      : undefined;
}

function content(element: FormElement, type: string): Attributes {
  const node = element.variant;
  if (type === 'file' || node.kind === 'file') {
    const types = (node.shape === 'list' ? node.children[0] : node).options.types;
    return { accept: Array.isArray(types) ? types.join() : undefined, multiple: node.shape === 'list' };
  }
  if (type === 'checkbox') {
    const value = String(textNode(node).serialize(true, { text: true }));
    return { value, checked: element.text === value };
  }
  if (type === 'select') return { multiple: node.shape === 'list' };
  if (isSecret(element) || (!INPUT_TYPES.includes(type) && node.shape !== 'scalar')) return {};
  return { value: type === 'hidden' && node.kind === 'literal' ? String(node.options.value ?? '') : element.text };
}

/** The controls on which `readonly` has no effect. */
const IGNORE_READONLY = ['checkbox', 'checkboxes', 'radio', 'select', 'range', 'color', 'file'];

/** What keeps the control of a read-only element from being edited. */
function lock(element: FormElement, type: string): Attributes {
  if (!element.locked || type === 'hidden') return {};
  return IGNORE_READONLY.includes(type) ? { disabled: true } : { readonly: true };
}

/** Options of `attributes`. */
export interface AttributeOptions extends MarkupOptions {
  /** Spell the names as React does, for an uncontrolled input. */
  jsx?: 'react';
}

/** The attributes of an element's control, as a plain object for JSX or any template. Values are text, not yet escaped. */
export function attributes(element: FormElement, options: AttributeOptions = {}): Attributes {
  const type = inputType(element, widgetName(element));
  const all: Attributes = {
    type: INPUT_TYPES.includes(type) ? type : undefined,
    id: idOf(element),
    name: element.flatName,
    class: type === 'hidden' ? undefined : classOf('control', options),
    ...content(element, type),
    inputmode: inputMode(element, type),
    ...constraints(element, type),
    ...lock(element, type),
    'aria-invalid': messagesOf(element, 'errors', options).length > 0 && type !== 'hidden' ? 'true' : undefined,
    'aria-describedby': type === 'hidden' ? undefined : describedBy(element, options),
    autofocus: takesFocus(element),
    ...ownAttributes(element),
  };
  const given = Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined && value !== false));
  return options.jsx === 'react' ? forReact(given) : given;
}

import type { FormElement } from 'tamis/forms';
import type { Attributes } from './markup.js';

const CLASSES = {
  form: 'tamis-form',
  field: 'tamis-field',
  invalid: 'tamis-invalid',
  fieldset: 'tamis-fieldset',
  label: 'tamis-label',
  control: 'tamis-control',
  choice: 'tamis-choice',
  description: 'tamis-description',
  errors: 'tamis-errors',
  warnings: 'tamis-warnings',
  summary: 'tamis-summary',
  row: 'tamis-row',
  button: 'tamis-button',
  submit: 'tamis-submit',
  value: 'tamis-value',
};

/** The class of each part of the markup. */
export type ClassNames = Record<keyof typeof CLASSES, string>;

/** Gives the markup of a control. It must escape any text that it adds. */
export type Widget = (element: FormElement, attributes: Attributes, options: MarkupOptions) => string;

/** How elements are rendered. */
export interface MarkupOptions {
  /** Your own controls by `widget` hint. One named like a built-in replaces it. */
  widgets?: Readonly<Record<string, Widget>>;
  classes?: Partial<ClassNames>;
  /** Show values, with no controls. */
  readonly?: boolean;
}

export function classOf(part: keyof ClassNames, options: MarkupOptions): string | undefined {
  return (options.classes?.[part] ?? CLASSES[part]) || undefined;
}

/** An English text in the element's language. */
export function say(element: FormElement, text: string): string {
  return element.locale?.translate(text) ?? text;
}

/** A text of the application, which is never taken for one of tamis's own words. */
export function sayGiven(element: FormElement, text: string): string {
  return element.locale?.translate(text, { builtIn: false }) ?? text;
}

/** A text option of the element's node, in its language. */
export function textOption(element: FormElement, option: 'description' | 'group'): string | undefined {
  const text = element.node.options[option];
  return typeof text === 'string' && text !== '' ? sayGiven(element, text) : undefined;
}

/** An id for the element, or for a part of its markup. Different flat names give different ids. */
export function idOf(element: FormElement, part?: string): string {
  const name = element.flatName.replace(/[^\p{L}\p{N}_]/gu, (character) =>
    character === '.' ? '-' : `--${character.codePointAt(0)}-`,
  );
  return `field-${name}${part === undefined ? '' : `--${part}`}`;
}

export function ownWidget(name: string, options: MarkupOptions): Widget | undefined {
  return options.widgets && Object.hasOwn(options.widgets, name) ? options.widgets[name] : undefined;
}

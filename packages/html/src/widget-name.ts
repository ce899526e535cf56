import type { SchemaNode } from 'tamis';
import type { FormElement } from 'tamis/forms';
import { optionsOf } from './choices.js';
import { judgesAsTyped, rulesOf } from './rules.js';

export const NUMERIC: readonly string[] = ['integer', 'bigint', 'number', 'decimal'];

/** Whether the element's text is in a notation that only a text input can show. */
export function isLocal(element: FormElement): boolean {
  const { localized, format } = element.variant.options;
  return (localized === true && element.locale !== undefined) || typeof format === 'string';
}

/** Whether the element is a date that is typed as a year, a month and a day. */
export function isDateParts({ variant, children }: FormElement): boolean {
  return variant.kind === 'compound' && children.map(({ node }) => node.property).join() === 'year,month,day';
}

export const isMonth = ({ node, parent }: FormElement): boolean =>
  node.property === 'month' && parent !== undefined && isDateParts(parent);

/** Whether its children are entries that can be added and removed. */
export const hasEntries = ({ variant }: FormElement): boolean => variant.kind === 'record' || variant.kind === 'map';

function stringWidget(node: SchemaNode): string {
  if (!judgesAsTyped(node)) return 'text';
  // A format of JSON Schema is a rule that goes by its issue code.
  if (rulesOf(node, 'email').length + rulesOf(node, 'invalid_email').length > 0) return 'email';
  if (rulesOf(node, 'invalid_date').length > 0) return 'date';
  return rulesOf(node, 'url').some(({ requireScheme }) => requireScheme !== false) ? 'url' : 'text';
}

function usualWidget(element: FormElement): string {
  const node = element.variant;
  if (element.node.shape === 'union' && node.shape === 'scalar') return optionsOf(element.node) ? 'select' : 'text';
  if (node.shape === 'list') return node.children[0].kind === 'file' ? 'file' : optionsOf(node) ? 'select' : 'rows';
  if (node.shape !== 'scalar') return node.shape === 'any' && element.length === 0 ? 'text' : 'fieldset';
  if (node.kind === 'json') return 'textarea';
  if (node.kind === 'literal') return node.options.value === true ? 'checkbox' : node.required ? 'hidden' : 'select';
  if (node.kind === 'boolean') return node.options.nullable === true ? 'select' : 'checkbox';
  if (optionsOf(node)) return 'select';
  // A number input drops a typed comma, so that 12,50 becomes 1250. It would refuse a month's name too.
  if (node.kind === 'integer' || node.kind === 'bigint') return isMonth(element) ? 'text' : 'number';
  if (node.kind === 'dateTime' || node.options.offset === 'none') return 'datetime-local';
  if (node.kind === 'string') return /[\r\n]/.test(element.text) ? 'textarea' : stringWidget(node);
  return ['date', 'time', 'file'].includes(node.kind) ? node.kind : 'text';
}

/** Whether the element is a password, or a part of one. */
export function isSecret(element: FormElement): boolean {
  const { widget } = element.node.options;
  if (widget === 'password') return true;
  const above = element.parent?.node.options.widget;
  return above === 'password' || (above === 'confirm' && widget === undefined);
}

/** The name of the element's widget: its hint, or the usual one for its type. */
export function widgetName(element: FormElement): string {
  const { widget } = element.node.options;
  const { shape } = element.variant;
  if (isSecret(element))
    return shape === 'scalar' || shape === 'any' ? 'password' : shape === 'list' ? 'rows' : 'fieldset';
  if (widget === 'checkbox' && shape === 'list') return 'checkboxes';
  return typeof widget === 'string' ? widget : usualWidget(element);
}

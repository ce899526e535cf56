import { serializeForForm } from './input.js';
import { getOwn, isKeyed } from './keyed.js';
import { isRequiredWhenOn } from './parts.js';
import { isBlank, type Position } from './position.js';
import { changedVariant, storedAt } from './stored.js';
import { textOf } from './text.js';
import { isLeftAlone, isUnsendable } from './unsendable.js';

/* A page shows an absent value as its `initial`, and `''` or `false` as nothing. Posted back, neither reads as what is stored. */

export const withPlainBreaks = (text: string): string => text.replace(/\r\n?/g, '\n');

function isCheckbox({ variant: { kind, options } }: Position): boolean {
  return kind === 'boolean' && (options.widget ?? (options.nullable === true ? 'select' : 'checkbox')) === 'checkbox';
}

/** Whether a position still has the input that the page showed. */
function hasInput(position: Position, shown: unknown): boolean {
  if (isUnsendable(position)) return isLeftAlone(position);
  const { variant, children } = position;
  if (variant.shape === 'scalar' || (children.length === 0 && typeof shown !== 'object')) {
    if (position.isEmpty) return isBlank(shown) || (isCheckbox(position) && showsUnticked(position, shown));
    return typeof shown === 'string' && withPlainBreaks(textOf(position)) === withPlainBreaks(shown);
  }
  const parts = Array.isArray(shown) || isKeyed(shown) ? { ...shown } : {};
  const keys = new Set(children.map(({ key }) => String(key)));
  return (
    Object.keys(parts).every((key) => keys.has(key)) &&
    children.every((child) => hasInput(child, getOwn(parts, String(child.key))))
  );
}

const showsUnticked = ({ variant, locale }: Position, shown: unknown): boolean =>
  shown === serializeForForm(variant, false, locale);

/** Whether a position is as a page shows `held`. */
function shows(position: Position, held: unknown): boolean {
  const shown = serializeForForm(position.node, held, position.locale);
  return (shown !== undefined || held == null || held === '' || isUnsendable(position)) && hasInput(position, shown);
}

/** Whether an edit of other fields may have made this one necessary. What its control shows has then been counted on. */
function mayBeNeeded({ node, parent }: Position): boolean {
  const rules = (parent!.variant.options.validators ?? []) as { kind?: string }[];
  const isCounted = rules.some(({ kind }) => kind === 'exactlyOne' || kind === 'atLeastOne');
  if (node.options.requiredIf == null && !isCounted) return false;
  return parent!.children.some((field) => !shows(field, storedAt(field)));
}

/** Whether an edit form's control that showed nothing, or an initial value in place of nothing, was left so. */
export function isLeftAsShown(position: Position, held: unknown): boolean {
  const { form, node, parent, isEmpty } = position;
  if (form.options.current == null || !parent || (held != null && !isEmpty)) return false;
  if (held === undefined && isRequiredWhenOn(node)) return false;
  // A new group, row or variant is saved with its initial values and fallbacks.
  const whole = storedAt(parent);
  if (whole == null || (isKeyed(whole) && changedVariant(parent, whole))) return false;
  return shows(position, held) && !mayBeNeeded(position);
}

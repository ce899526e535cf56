import type { SchemaNode } from 'tamis';
import { isReadOnly, showsNothing } from './direction.js';
import type { Position } from './position.js';

/* What a browser cannot send back: passwords, files and controls that cannot be edited. */

export function takesFiles(node: SchemaNode): boolean {
  return (node.shape === 'list' ? node.children[0] : node).kind === 'file';
}

/** Whether it, or a position above it, is read-only, or has `disabled` or `readonly` among its attributes. */
export function isLocked(position: Position): boolean {
  const { node, parent } = position;
  const { attributes = {} } = (node.options.meta ?? {}) as { attributes?: Record<string, unknown> };
  const locks = ['disabled', 'readonly', 'readOnly'].some((name) => (attributes?.[name] ?? false) !== false);
  return locks || (parent ? node.readOnly || isLocked(parent) : isReadOnly(position));
}

function isPassword({ node, parent }: Position): boolean {
  const { widget } = node.options;
  const above = parent?.node.options.widget;
  return widget === 'password' || above === 'password' || (above === 'confirm' && widget === undefined);
}

/** Whether the page shows the position's controls blank, or locked, whatever it holds. */
export function isUnsendable(position: Position): boolean {
  if (isLocked(position) || isPassword(position) || takesFiles(position.variant) || showsNothing(position)) return true;
  const { variant, children } = position;
  return variant.shape === 'object' && !variant.rest && children.length > 0 && children.every(isUnsendable);
}

export function holdsUnsendable(position: Position): boolean {
  return isUnsendable(position) || position.children.some(holdsUnsendable);
}

const asksToClear = (position: Position): boolean => position.cleared || position.children.some(asksToClear);

/** Whether the post says nothing about a position, so that what is stored there stays. */
export function isLeftAlone(position: Position): boolean {
  return isLocked(position) || (isUnsendable(position) && position.isEmpty && !asksToClear(position));
}

import { SchemaError } from 'tamis';
import { initialInput, inputFrom } from './input.js';
import { Position, type Facade } from './position.js';

/* Editing the rows of a list. */

function assertRowIndex(list: Position, index: number, last: number): void {
  if (list.variant.shape !== 'list')
    throw new SchemaError(`The element "${list.flatName}" is not a list, so it has no rows to edit. Use set().`);
  if (!Number.isInteger(index) || index < 0 || index > last)
    throw new RangeError(`The list "${list.flatName}" has no position ${index}. It has ${list.children.length} rows.`);
}

/** Inserts a row that holds `given`, or else the item's `initial` values. */
export function insertRow<E extends Facade>(list: Position<E>, index: number, given: unknown): Position<E> {
  assertRowIndex(list, index, list.children.length);
  const [node] = list.variant.children;
  const raw = given === undefined ? initialInput(node, list.locale) : inputFrom(node, given, list.locale);
  const row = new Position({ node, key: index, raw }, list.form, list);
  // It must not take over the verdict on the row that had this index.
  row.validated = undefined;
  row.origin = null;
  list.spliceRows(index, 0, row);
  return row;
}

export function removeRow(list: Position, index: number): void {
  assertRowIndex(list, index, list.children.length - 1);
  list.spliceRows(index, 1);
}

export function moveRow(list: Position, from: number, to: number): void {
  for (const index of [from, to]) assertRowIndex(list, index, list.children.length - 1);
  list.spliceRows(to, 0, ...list.spliceRows(from, 1));
}

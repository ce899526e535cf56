import type { Plan } from '../binding/plan.js';
import { isBlank } from '../data/plain-data.js';
import { InputFault } from '../issues/input-fault.js';
import { misfit, repeated, type Assembler } from './assembler.js';
import { APPENDED, type Cell } from './cells.js';

const MOST_GAPS = 1024;

export function assembleList(assembler: Assembler, plan: Plan, cell: Cell): unknown {
  const { cells } = assembler;
  const values = cells.values(cell);
  if (values && !cells.hasBelow(cell) && !cells.filled(cell) && plan.nullable) return '';
  // A browser sends nothing for an empty list, which is what a condition asks about.
  if (plan.requiredIf && !plan.partial && !cells.filled(cell) && assembler.form) return undefined;
  const item = plan.children[0];
  const rows = cells.rows(cell);
  const appended = cells.inOrder(cell) ? [] : cells.rows(cells.find(cell, APPENDED));
  if (!cells.inOrder(cell) && cells.below(cell).length > rows.length + Math.sign(appended.length)) return misfit();
  // Growing, a long list would be copied again and again.
  const items = new Array<unknown>(rows.length);
  let count = 0;
  const append = (row: Cell): void => {
    if (cells.filled(row) || !assembler.prune) items[count++] = assembler.assemble(item, row);
  };
  for (const row of rows) {
    if (!assembler.prune) {
      const index = Number(cells.name(row));
      if ((assembler.gaps += index - count) > MOST_GAPS)
        return new InputFault('limit_exceeded', { limit: 'gaps', max: MOST_GAPS });
      while (count < index) items[count++] = undefined;
    }
    append(row);
  }
  appended.forEach(append);
  for (const value of values ?? []) append(cells.add(cells.create(), value));
  if (count < items.length) items.length = count;
  return items;
}

export function assembleTuple(assembler: Assembler, plan: Plan, cell: Cell): unknown {
  const { cells } = assembler;
  const values = cells.values(cell);
  if (values && !cells.hasBelow(cell)) return values.length === 1 && !cells.filled(cell) ? '' : values;
  if (values && !values.every(isBlank)) return repeated(values);
  const rows = cells.rows(cell);
  if (cells.below(cell).length > rows.length) return misfit();
  const { children, rest } = plan;
  const least = Math.max(
    (plan.options.minItems as number | undefined) ?? children.length,
    rows.length > 0 ? Number(cells.name(rows.at(-1)!)) + 1 : 0,
  );
  const items = children.slice(0, least).map((item, index) => assembler.assemble(item, cells.find(cell, index)));
  for (const row of rows)
    if (rest && Number(cells.name(row)) >= children.length) items.push(assembler.assemble(rest, row));
  return items;
}

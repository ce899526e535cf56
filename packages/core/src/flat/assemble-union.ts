import type { Plan } from '../binding/plan.js';
import { VariantFinder, type Outline } from '../binding/variant-finder.js';
import { findTag, variantByTag } from '../binding/variants.js';
import { isRecord, setOwn } from '../data/plain-data.js';
import { required } from '../model/options.js';
import { single, type Assembler } from './assembler.js';
import { APPENDED, NONE, type Cell, type Cells } from './cells.js';

function outlineOf(cells: Cells): Outline<Cell> {
  return {
    suits: ({ shape }, cell) =>
      shape === 'any' || (cells.hasBelow(cell) ? shape !== 'scalar' : shape !== 'object' && shape !== 'tuple'),
    below({ shape }, cell) {
      if (shape === 'object' || shape === 'any') return cells.below(cell).map((below) => [cells.name(below), below]);
      const rows = [...cells.rows(cell), ...cells.rows(cells.find(cell, APPENDED))];
      return rows.map((row) => [Number(cells.name(row)), row]);
    },
    tag: (cell, name) => cells.values(cells.find(cell, name))?.at(-1),
  };
}

const finders = new WeakMap<Assembler, VariantFinder<Cell>>();

/** The variant for keys beneath the cell. With only values there, a scalar takes one of them and a list several. */
function variantFor(assembler: Assembler, union: Plan, cell: Cell): Plan | undefined {
  const { cells } = assembler;
  if (!cells.hasBelow(cell)) {
    const among = (...shapes: string[]): Plan | undefined =>
      union.alternatives.find(({ shape }) => shapes.includes(shape));
    const scalar = among('scalar');
    return cells.only(cell) !== undefined && scalar ? scalar : (among('list', 'tuple', 'any') ?? scalar);
  }
  if (!finders.has(assembler)) finders.set(assembler, new VariantFinder(outlineOf(cells)));
  return finders.get(assembler)!.variantOf(union, cell);
}

/** Adds the fields that only other variants declare: reading may yet choose one of those. */
function withOtherFields(assembler: Assembler, union: Plan, cell: Cell, input: unknown): unknown {
  if (!isRecord(input)) return input;
  for (const below of assembler.cells.below(cell)) {
    const name = assembler.cells.name(below);
    const owner = union.alternatives.find((variant) => variant.shape === 'object' && variant.child(name));
    const taken = Object.hasOwn(input, name) || Object.hasOwn(input, owner?.byName.get(name)?.name ?? name);
    const value = owner && !taken ? assembler.assemble(owner.child(name)!, below) : undefined;
    if (value !== undefined) setOwn(input, name, value);
  }
  return input;
}

export function assembleUnion(assembler: Assembler, plan: Plan, cell: Cell): unknown {
  const { cells } = assembler;
  const blank = !cells.filled(cell);
  if (blank && !cells.hasBelow(cell) && cells.only(cell) !== undefined) return cells.only(cell);
  const needed = plan.ifAbsent === required;
  if (assembler.form && blank && (!needed || plan.nullable)) return plan.partial || needed ? '' : undefined;
  if (plan.options.by === undefined) {
    const variant = cell === NONE ? undefined : variantFor(assembler, plan, cell);
    return variant ? withOtherFields(assembler, plan, cell, assembler.assemble(variant, cell)) : assembler.loose(cell);
  }
  const tags = findTag(plan, (name) => cells.values(cells.find(cell, name))) as unknown[] | undefined;
  const variant = variantByTag(plan, tags && single(plan, tags));
  return variant ? assembler.assemble(variant, cell) : cell === NONE ? {} : assembler.loose(cell);
}

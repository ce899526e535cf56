import type { Plan } from '../nodes/plan.js';
import { best, discriminatorOf, variantByTag } from '../nodes/variants.js';
import { single, type Assembler } from './assembler.js';
import { NONE, type Cell, type Cells } from './cells.js';
import { isIndex } from './keys.js';

export function assembleUnion(assembler: Assembler, plan: Plan, cell: Cell): unknown {
  const { cells } = assembler;
  const blank = !cells.filled(cell);
  if (blank && !cells.hasBelow(cell) && cells.only(cell) !== undefined) return cells.only(cell);
  if (assembler.form && blank && (!plan.required || plan.nullable)) return plan.patch || plan.required ? '' : undefined;
  if (plan.options.by === undefined) {
    const variant = cell === NONE ? undefined : best(plan.children, (candidate) => fit(cells, candidate, cell, 0));
    return variant ? assembler.assemble(variant, cell) : assembler.loose(cell);
  }
  const tags = cells.values(cells.find(cell, discriminatorOf(plan).name));
  const variant = variantByTag(plan, tags && single(plan, tags));
  return variant ? assembler.assemble(variant, cell) : cell === NONE ? {} : assembler.loose(cell);
}

/** How many of a cell's keys a variant could hold, or -1 when its layout is another. */
function fit(cells: Cells, plan: Plan, cell: Cell, depth: number): number {
  const { shape } = plan;
  if (shape === 'any') return cells.below(cell).length || 1;
  if (shape === 'union')
    return plan.alternatives.reduce(
      (most, variant) => (variant.shape === 'union' ? most : Math.max(most, fit(cells, variant, cell, depth))),
      -1,
    );
  if (!cells.hasBelow(cell))
    return shape === 'scalar' ? (cells.only(cell) === undefined ? 0 : 2) : shape === 'object' ? -1 : 1;
  if (shape === 'scalar') return -1;
  return cells.below(cell).filter((below) => {
    const segment = cells.name(below);
    const child = shape === 'object' ? plan.child(segment) : isIndex(segment) ? plan.child(Number(segment)) : undefined;
    return child && (depth > 0 || fit(cells, child, below, depth + 1) >= 0);
  }).length;
}

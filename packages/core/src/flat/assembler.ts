import { Marker } from '../engine/marker.js';
import { isBlank, setOwn, type Keyed } from '../nodes/plain-data.js';
import type { Plan } from '../nodes/plan.js';
import { Cell, byIndex } from './cell.js';
import { isIndex } from './keys.js';
import { best, discriminatorOf, variantByTag } from '../nodes/variants.js';

const MOST_GAPS = 1024;
/** Groups that require one another can multiply without end. Those past this are simply missing. */
const MOST_INVENTED = 10_000;

/** The cells beneath that have an index for a name, in order. */
function rowsOf(cell: Cell | undefined): Cell[] {
  const rows = cell?.below?.filter(({ name }) => isIndex(name)) ?? [];
  return cell?.ascending ? rows : rows.sort((a, b) => byIndex(a.name, b.name));
}

/** Turns cells into the nested raw input that `deserialize` reads. */
export class Assembler {
  #gaps = 0;
  /** A fault that has no node of its own to be reported at. */
  #fault: Marker | undefined;
  /** Groups being made from no key at all, which a recursive schema must not repeat. */
  readonly #inventing: Plan[] = [];
  #invented = 0;

  constructor(
    readonly prune: boolean,
    readonly form: boolean,
  ) {}

  root(plan: Plan, cell: Cell): unknown {
    const given =
      cell.values || cell.below || (plan.shape !== 'scalar' && plan.shape !== 'any' && plan.shape !== 'union');
    const input = this.#assemble(plan, given ? cell : undefined);
    return this.#fault ?? input;
  }

  #assemble(plan: Plan, cell: Cell | undefined): unknown {
    if (plan.shape === 'scalar') {
      if (cell?.values) return single(plan, cell.values);
      return this.form && plan.behaviour.checkbox && !plan.nullable && !plan.patch ? false : undefined;
    }
    if (plan.shape === 'any') return cell && this.#loose(cell);
    if (cell === undefined && (!this.form || plan.patch)) return undefined;
    if (plan.shape === 'list') return this.#list(plan, cell);
    if (plan.shape === 'union') return this.#union(plan, cell);
    if (this.form && !cell?.filled) {
      if (!plan.required) return plan.patch ? '' : undefined;
      if (plan.nullable || plan.behaviour.lacks) return '';
    }
    if (cell?.values && plan.shape === 'object' && (!cell.below || !cell.values.every(isBlank)))
      return cell.below ? repeated(cell.values) : single(plan, cell.values);
    if (this.#inventing.length === 0) this.#invented = 0;
    if (cell === undefined && (this.#inventing.includes(plan) || ++this.#invented > MOST_INVENTED)) return undefined;
    if (cell === undefined) this.#inventing.push(plan);
    const input = plan.shape === 'tuple' ? this.#tuple(plan, cell) : this.#object(plan, cell);
    if (cell === undefined) this.#inventing.pop();
    return input;
  }

  #object(plan: Plan, cell: Cell | undefined): Keyed {
    const input: Keyed = {};
    let taken = 0;
    for (const field of plan.children) {
      const below = cell?.find(field.name);
      const value = this.#assemble(field, below);
      if (below) taken++;
      if (value !== undefined) setOwn(input, field.name, value);
    }
    const { rest } = plan;
    if (!cell?.below || cell.below.length === taken || (!rest && (plan.options.unknown ?? 'ignore') === 'ignore'))
      return input;
    for (const below of cell.below)
      if (!plan.byName.has(below.name))
        setOwn(input, below.name, rest ? this.#assemble(rest, below) : this.#loose(below));
    return input;
  }

  #list(plan: Plan, cell: Cell | undefined): unknown {
    if (cell && !cell.below && cell.values && !cell.filled && plan.nullable) return '';
    const item = plan.children[0];
    const items: unknown[] = [];
    for (const row of rowsOf(cell)) {
      if (this.prune && !row.filled) continue;
      if (!this.prune && (this.#gaps += Number(row.name) - items.length) > MOST_GAPS)
        return new Marker('limit_exceeded', { limit: 'gaps', max: MOST_GAPS });
      while (!this.prune && items.length < Number(row.name)) items.push(undefined);
      items.push(this.#assemble(item, row));
    }
    for (const row of cell?.values?.map((value) => new Cell().add(value)) ?? [])
      if (row.filled || !this.prune) items.push(this.#assemble(item, row));
    return items;
  }

  #tuple(plan: Plan, cell: Cell | undefined): unknown {
    if (cell?.values && !cell.below) return cell.values.length === 1 && !cell.filled ? '' : cell.values;
    if (cell?.values && !cell.values.every(isBlank)) return repeated(cell.values);
    const rows = rowsOf(cell);
    const { children, rest } = plan;
    const least = Math.max(
      (plan.options.minItems as number | undefined) ?? children.length,
      Number(rows.at(-1)?.name ?? -1) + 1,
    );
    const items = children.slice(0, least).map((item, index) => this.#assemble(item, cell?.find(String(index))));
    for (const row of rows) if (rest && Number(row.name) >= children.length) items.push(this.#assemble(rest, row));
    return items;
  }

  #union(plan: Plan, cell: Cell | undefined): unknown {
    if (!cell?.below && cell?.values?.length === 1 && !cell.filled) return cell.values[0];
    if (this.form && !cell?.filled && (!plan.required || plan.nullable))
      return plan.patch || plan.required ? '' : undefined;
    if (plan.options.by === undefined) {
      const variant = cell && best(plan.children, (candidate) => fit(candidate, cell, 0));
      return variant ? this.#assemble(variant, cell) : cell && this.#loose(cell);
    }
    const { name } = discriminatorOf(plan);
    const tags = cell?.find(name)?.values;
    const variant = variantByTag(plan, tags && single(plan, tags));
    return variant ? this.#assemble(variant, cell) : cell ? this.#loose(cell) : {};
  }

  /** Input that no node describes: repeated values and numbered keys give a list, other keys an object. */
  #loose(cell: Cell): unknown {
    this.#fault ??= cell.values?.find((value) => value instanceof Marker);
    if (!cell.below) return cell.values!.length === 1 ? cell.values![0] : cell.values;
    if (cell.values) this.#fault ??= repeated(cell.values);
    const rows = rowsOf(cell);
    if (rows.length === cell.below.length && rows.every(({ name }, position) => name === String(position))) {
      return rows.map((row) => this.#loose(row));
    }
    const input: Keyed = {};
    for (const below of cell.below) setOwn(input, below.name, this.#loose(below));
    return input;
  }
}

function repeated(values: readonly unknown[]): Marker {
  return new Marker('repeated_value', undefined, typeof values[0] === 'string' ? values[0] : '');
}

function single(plan: Plan, values: readonly unknown[]): unknown {
  // A hidden "false" before a checkbox is the usual way to send an unticked one.
  const last = values[values.length - 1];
  return values.length === 1 || plan.behaviour.checkbox || values.every((value) => value === last)
    ? last
    : repeated(values);
}

/** How many of a cell's keys a variant could hold, or -1 when its layout is another. */
function fit(plan: Plan, cell: Cell, depth: number): number {
  if (plan.shape === 'any') return cell.below?.length ?? 1;
  if (plan.shape === 'union')
    return plan.alternatives.reduce(
      (most, variant) => (variant.shape === 'union' ? most : Math.max(most, fit(variant, cell, depth))),
      -1,
    );
  if (!cell.below)
    return plan.shape === 'scalar' ? (cell.values!.length === 1 ? 2 : 0) : plan.shape === 'object' ? -1 : 1;
  if (plan.shape === 'scalar') return -1;
  let points = 0;
  for (const below of cell.below) {
    const segment = below.name;
    const child =
      plan.shape === 'object' ? plan.child(segment) : isIndex(segment) ? plan.child(Number(segment)) : undefined;
    if (child && (depth > 0 || fit(child, below, depth + 1) >= 0)) points++;
  }
  return points;
}

import { Marker } from '../engine/marker.js';
import { isBlank, setOwn, type Keyed } from '../nodes/plain-data.js';
import type { Plan } from '../nodes/plan.js';
import { best, discriminatorOf, variantByTag } from '../nodes/variants.js';
import { NONE, type Cell, type Cells } from './cells.js';
import { isIndex } from './keys.js';

const MOST_GAPS = 1024;
/** Groups that require one another can multiply without end. Those past this are simply missing. */
const MOST_INVENTED = 10_000;

/** Turns cells into the nested raw input that `deserialize` reads. */
export class Assembler {
  #gaps = 0;
  /** A fault that has no node of its own to be reported at. */
  #fault: Marker | undefined;
  /** Groups being made from no key at all, which a recursive schema must not repeat. */
  readonly #inventing: Plan[] = [];
  #invented = 0;

  constructor(
    readonly cells: Cells,
    readonly prune: boolean,
    readonly form: boolean,
  ) {}

  root(plan: Plan, cell: Cell): unknown {
    const { cells } = this;
    const given =
      cells.values(cell) ||
      cells.hasBelow(cell) ||
      (plan.shape !== 'scalar' && plan.shape !== 'any' && plan.shape !== 'union');
    const input = this.#assemble(plan, given ? cell : NONE);
    return this.#fault ?? input;
  }

  #assemble(plan: Plan, cell: Cell): unknown {
    if (plan.shape !== 'scalar') return this.#container(plan, cell);
    const only = this.cells.only(cell);
    if (only !== undefined) return only;
    const values = this.cells.values(cell);
    if (values) return single(plan, values);
    return this.form && plan.behaviour.checkbox && !plan.nullable && !plan.patch ? false : undefined;
  }

  #container(plan: Plan, cell: Cell): unknown {
    const { cells } = this;
    if (plan.shape === 'any') return this.#loose(cell);
    if (cell === NONE && (!this.form || plan.patch)) return undefined;
    if (plan.shape === 'list') return this.#list(plan, cell);
    if (plan.shape === 'union') return this.#union(plan, cell);
    if (this.form && !cells.filled(cell)) {
      if (!plan.required) return plan.patch ? '' : undefined;
      if (plan.nullable || plan.behaviour.lacks) return '';
    }
    const values = cells.values(cell);
    if (values && plan.shape === 'object' && (!cells.hasBelow(cell) || !values.every(isBlank)))
      return cells.hasBelow(cell) ? repeated(values) : single(plan, values);
    if (this.#inventing.length === 0) this.#invented = 0;
    if (cell === NONE && (this.#inventing.includes(plan) || ++this.#invented > MOST_INVENTED)) return undefined;
    if (cell === NONE) this.#inventing.push(plan);
    const input = plan.shape === 'tuple' ? this.#tuple(plan, cell) : this.#object(plan, cell);
    if (cell === NONE) this.#inventing.pop();
    return input;
  }

  #object(plan: Plan, cell: Cell): Keyed {
    const { cells } = this;
    const input: Keyed = {};
    for (const field of plan.children) {
      const value = this.#assemble(field, cells.find(cell, field.name));
      if (value !== undefined) setOwn(input, field.name, value);
    }
    const { rest } = plan;
    if (!rest && (plan.options.unknown ?? 'ignore') === 'ignore') return input;
    for (const below of cells.below(cell)) {
      const name = cells.name(below);
      if (!plan.byName.has(name)) setOwn(input, name, rest ? this.#assemble(rest, below) : this.#loose(below));
    }
    return input;
  }

  #list(plan: Plan, cell: Cell): unknown {
    const { cells } = this;
    const values = cells.values(cell);
    if (values && !cells.hasBelow(cell) && !cells.filled(cell) && plan.nullable) return '';
    const item = plan.children[0];
    const rows = cells.rows(cell);
    // Growing, a long list would be copied again and again.
    const items = new Array<unknown>(rows.length);
    let count = 0;
    const append = (row: Cell): void => {
      if (cells.filled(row) || !this.prune) items[count++] = this.#assemble(item, row);
    };
    for (const row of rows) {
      if (!this.prune) {
        const index = Number(cells.name(row));
        if ((this.#gaps += index - count) > MOST_GAPS)
          return new Marker('limit_exceeded', { limit: 'gaps', max: MOST_GAPS });
        while (count < index) items[count++] = undefined;
      }
      append(row);
    }
    for (const value of values ?? []) append(cells.add(cells.create(), value));
    if (count < items.length) items.length = count;
    return items;
  }

  #tuple(plan: Plan, cell: Cell): unknown {
    const { cells } = this;
    const values = cells.values(cell);
    if (values && !cells.hasBelow(cell)) return values.length === 1 && !cells.filled(cell) ? '' : values;
    if (values && !values.every(isBlank)) return repeated(values);
    const rows = cells.rows(cell);
    const { children, rest } = plan;
    const least = Math.max(
      (plan.options.minItems as number | undefined) ?? children.length,
      rows.length > 0 ? Number(cells.name(rows.at(-1)!)) + 1 : 0,
    );
    const items = children.slice(0, least).map((item, index) => this.#assemble(item, cells.find(cell, index)));
    for (const row of rows)
      if (rest && Number(cells.name(row)) >= children.length) items.push(this.#assemble(rest, row));
    return items;
  }

  #union(plan: Plan, cell: Cell): unknown {
    const { cells } = this;
    const blank = !cells.filled(cell);
    if (blank && !cells.hasBelow(cell) && cells.only(cell) !== undefined) return cells.only(cell);
    if (this.form && blank && (!plan.required || plan.nullable)) return plan.patch || plan.required ? '' : undefined;
    if (plan.options.by === undefined) {
      const variant = cell === NONE ? undefined : best(plan.children, (candidate) => this.#fit(candidate, cell, 0));
      return variant ? this.#assemble(variant, cell) : this.#loose(cell);
    }
    const tags = cells.values(cells.find(cell, discriminatorOf(plan).name));
    const variant = variantByTag(plan, tags && single(plan, tags));
    return variant ? this.#assemble(variant, cell) : cell === NONE ? {} : this.#loose(cell);
  }

  /** How many of a cell's keys a variant could hold, or -1 when its layout is another. */
  #fit(plan: Plan, cell: Cell, depth: number): number {
    const { cells } = this;
    const { shape } = plan;
    if (shape === 'any') return cells.below(cell).length || 1;
    if (shape === 'union')
      return plan.alternatives.reduce(
        (most, variant) => (variant.shape === 'union' ? most : Math.max(most, this.#fit(variant, cell, depth))),
        -1,
      );
    if (!cells.hasBelow(cell))
      return shape === 'scalar' ? (cells.only(cell) === undefined ? 0 : 2) : shape === 'object' ? -1 : 1;
    if (shape === 'scalar') return -1;
    return cells.below(cell).filter((below) => {
      const segment = cells.name(below);
      const child =
        shape === 'object' ? plan.child(segment) : isIndex(segment) ? plan.child(Number(segment)) : undefined;
      return child && (depth > 0 || this.#fit(child, below, depth + 1) >= 0);
    }).length;
  }

  /** Input that no node describes: repeated values and numbered keys give a list, other keys an object. */
  #loose(cell: Cell): unknown {
    const { cells } = this;
    const values = cells.values(cell);
    this.#fault ??= values?.find((value) => value instanceof Marker);
    if (!cells.hasBelow(cell)) return values?.length === 1 ? values[0] : values;
    if (values) this.#fault ??= repeated(values);
    const all = cells.below(cell);
    const rows = cells.rows(cell);
    if (rows.length === all.length && rows.every((row, position) => cells.name(row) === String(position)))
      return rows.map((row) => this.#loose(row));
    const input: Keyed = {};
    for (const below of all) setOwn(input, cells.name(below), this.#loose(below));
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

import type { Plan } from '../binding/plan.js';
import { isBlank, setOwn, setSentKey, type Keyed } from '../data/plain-data.js';
import { InputFault, agreed } from '../issues/input-fault.js';
import { required } from '../model/options.js';
import { APPENDED, NONE, type Cell, type Cells } from './cells.js';

/** Groups that require one another can multiply without end. Those past this are simply missing. */
const MOST_INVENTED = 10_000;

/** Turns cells into the nested raw input that `deserialize` reads. */
export class Assembler {
  /** The missing items made so far. */
  gaps = 0;
  /** A fault that has no node of its own to be reported at. */
  #fault: InputFault | undefined;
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
    const input = this.assemble(plan, given ? cell : NONE);
    return this.#fault ?? input;
  }

  assemble(plan: Plan, cell: Cell): unknown {
    if (plan.shape !== 'scalar') return this.#container(plan, cell);
    if (this.cells.hasBelow(cell)) return misfit(this.cells.only(cell));
    const only = this.cells.only(cell);
    if (only !== undefined) return only;
    const values = this.cells.values(cell);
    if (values) return single(plan, values);
    if (!this.form || !plan.converter.checkbox || plan.nullable || plan.partial) return undefined;
    // Silence means "no" from a box, but "not answered" from a choice between yes and no.
    return plan.options.widget === 'radio' || plan.options.widget === 'select' ? undefined : false;
  }

  #container(plan: Plan, cell: Cell): unknown {
    const { cells } = this;
    if (plan.shape === 'any') return this.loose(cell);
    if (cell === NONE && (!this.form || plan.partial)) return undefined;
    const { assemble } = plan.declaration.type;
    if (plan.shape === 'list' || plan.shape === 'union') return assemble!(this, plan, cell);
    if (this.form && !cells.filled(cell)) {
      if (plan.ifAbsent !== required) return plan.partial ? '' : undefined;
      if (plan.nullable || plan.converter.lacks) return '';
    }
    const values = cells.values(cell);
    if (values && plan.shape === 'object' && (!cells.hasBelow(cell) || !values.every(isBlank)))
      return cells.hasBelow(cell) ? repeated(values) : single(plan, values);
    if (this.#inventing.length === 0) this.#invented = 0;
    if (cell === NONE && (this.#inventing.includes(plan) || ++this.#invented > MOST_INVENTED)) return undefined;
    if (cell === NONE) this.#inventing.push(plan);
    const input = assemble ? assemble(this, plan, cell) : this.#object(plan, cell);
    if (cell === NONE) this.#inventing.pop();
    return input;
  }

  #object(plan: Plan, cell: Cell): Keyed {
    const { cells } = this;
    const input: Keyed = {};
    for (const field of plan.children) {
      const value =
        field.aliases.length > 0 ? this.#aliased(field, cell) : this.assemble(field, cells.find(cell, field.name));
      if (value !== undefined) setOwn(input, field.name, value);
    }
    if (!plan.open) return input;
    const { rest } = plan;
    for (const below of cells.below(cell)) {
      const name = cells.name(below);
      if (!plan.byName.has(name)) setSentKey(input, name, rest ? this.assemble(rest, below) : this.loose(below));
    }
    return input;
  }

  /** A field's input, from whichever of its names the pairs used. */
  #aliased(field: Plan, cell: Cell): unknown {
    const used = [field.name, ...field.aliases].map((name) => this.cells.find(cell, name)).filter((at) => at !== NONE);
    // The matcher has limited the depth already.
    return agreed(
      (used.length > 0 ? used : [NONE]).map((at) => this.assemble(field, at)),
      Infinity,
    );
  }

  /** Input that no node describes: repeated values and numbered keys give a list, other keys an object. */
  loose(cell: Cell): unknown {
    const { cells } = this;
    const values = cells.values(cell);
    this.#fault ??= values?.find((value) => value instanceof InputFault);
    if (!cells.hasBelow(cell)) return values?.length === 1 ? values[0] : values;
    if (values) this.#fault ??= repeated(values);
    const appended = cells.find(cell, APPENDED);
    const all = cells.below(cell);
    if (appended !== NONE && all.length === 1) return this.loose(appended);
    const rows = cells.rows(cell);
    if (rows.length === all.length && rows.every((row, position) => cells.name(row) === String(position)))
      return rows.map((row) => this.loose(row));
    const input: Keyed = {};
    for (const below of all) setSentKey(input, cells.name(below), this.loose(below));
    return input;
  }
}

/** Stands for a field whose keys do not have its layout. A form shows its text again. */
export function misfit(text?: unknown): InputFault {
  return new InputFault('invalid_type', undefined, typeof text === 'string' ? text : '');
}

export function repeated(values: readonly unknown[]): InputFault {
  return new InputFault('repeated_value', undefined, typeof values[0] === 'string' ? values[0] : '');
}

export function single(plan: Plan, values: readonly unknown[]): unknown {
  // A hidden "false" before a checkbox is the usual way to send an unticked one.
  const last = values[values.length - 1];
  return values.length === 1 || plan.converter.checkbox || values.every((value) => value === last)
    ? last
    : repeated(values);
}

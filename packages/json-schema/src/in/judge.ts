import { closest } from './closest.js';
import {
  duplicateFaults,
  fault,
  numberFault,
  sizeFault,
  textFault,
  typeFault,
  valueFault,
  type Fault,
} from './faults.js';
import { holds, isContainer, keysOf, typeOf } from './json-values.js';
import type { Keywords } from './keywords.js';
import { allowsType, isNever, schemasOfKey, type Choice, type Subschema } from './subschema.js';

/* Judges exact JSON against a subschema, for the keywords that no node can stand for. It converts nothing. */

type Faults = readonly Fault[];

const VALID: Faults = [];
/** The answer of a run that is not asked why. */
const INVALID: Faults = [fault('custom')];
const MOST_FAULTS = 100;
/** Schemas inside one another that the stack surely has room for. */
const MOST_NESTED = 1000;
/** Remembering answers costs more than it saves until a run has taken this many steps. */
const STEPS_BEFORE_MEMO = 5000;

class TooDeep extends Error {}

class Run {
  /** Without it, combinators that share a schema would take exponential time. */
  #memo?: Map<Subschema, Map<unknown, Faults>>;
  #steps = 0;
  #nested = 0;
  /** The run that answers yes or no. */
  readonly #quick: Run;
  readonly #explains: boolean;

  /** With `quick`, this run finds all the faults. Without, it stops at the first. */
  constructor(
    readonly deepest: number,
    quick?: Run,
  ) {
    this.#quick = quick ?? this;
    this.#explains = quick !== undefined;
  }

  visit(schema: Subschema, value: unknown, depth: number): Faults {
    if (!schema.constrains && schema.all.length === 0) return VALID;
    if (depth > this.deepest || this.#nested > MOST_NESTED) throw new TooDeep();
    let known: Map<unknown, Faults> | undefined;
    if (++this.#steps > STEPS_BEFORE_MEMO && (isContainer(value) || !isLeaf(schema))) {
      const memo = (this.#memo ??= new Map());
      known = memo.get(schema) ?? memo.set(schema, new Map()).get(schema);
      if (known!.has(value)) return known!.get(value)!;
    }
    this.#nested++;
    const faults = this.#judge(schema, value, depth);
    this.#nested--;
    known?.set(value, faults);
    return faults;
  }

  #passes(schema: Subschema, value: unknown, depth: number): boolean {
    return this.#quick.visit(schema, value, depth).length === 0;
  }

  /** Both lists of faults, the second from under `key`. */
  #join(faults: Faults, more: Faults, key?: string | number): Faults {
    if (more.length === 0) return faults;
    if (!this.#explains) return INVALID;
    const placed = key === undefined ? more : more.map((one) => ({ ...one, path: [key, ...one.path] }));
    return [...new Set([...faults, ...placed])].slice(0, MOST_FAULTS);
  }

  #isEnough(faults: Faults): boolean {
    return faults.length >= (this.#explains ? MOST_FAULTS : 1);
  }

  #judge(schema: Subschema, value: unknown, depth: number): Faults {
    let faults = schema.constrains ? this.#own(schema, value, depth) : VALID;
    for (const member of schema.all) {
      if (this.#isEnough(faults)) return faults;
      faults = this.#join(faults, this.visit(member, value, depth));
    }
    if (faults.length > 0 || !schema.constrains) return faults;
    for (const choice of schema.choices) faults = this.#join(faults, this.#choice(choice, value, depth));
    for (const { test, then, otherwise } of schema.conditions) {
      if (this.#isEnough(faults)) return faults;
      const branch = this.#passes(test, value, depth) ? then : otherwise;
      if (branch) faults = this.#join(faults, this.visit(branch, value, depth));
    }
    if (faults.length > 0) return faults;
    if (schema.not && this.#passes(schema.not, value, depth)) return [forbidden(schema.not, value)];
    return (schema.unevaluatedProperties ?? schema.unevaluatedItems) ? this.#unevaluated(schema, value, depth) : VALID;
  }

  #own(schema: Subschema, value: unknown, depth: number): Faults {
    const type = typeOf(value);
    if (schema.types && !(type && allowsType(schema, type)))
      return this.#explains ? [typeFault(schema.types)] : INVALID;
    const found =
      valueFault(schema, value) ??
      (typeof value === 'string'
        ? textFault(schema, value)
        : typeof value === 'number'
          ? numberFault(schema, value)
          : undefined);
    if (found) return [found];
    if (type === 'object') return this.#object(schema, value as Keywords, depth);
    return type === 'array' ? this.#array(schema, value as unknown[], depth) : VALID;
  }

  #member(schema: Subschema, value: unknown, depth: number): Faults {
    return isNever(schema) ? [fault('unknown_key')] : this.visit(schema, value, depth + 1);
  }

  #object(schema: Subschema, object: Keywords, depth: number): Faults {
    let faults = VALID;
    for (const name of schema.required) {
      if (holds(object, name)) continue;
      faults = this.#explains ? this.#join(faults, [fault('required', undefined, name)]) : INVALID;
      if (this.#isEnough(faults)) return faults;
    }
    const { propertyNames, properties, patternProperties, additionalProperties, keywords } = schema;
    const names = keysOf(object);
    for (const name of names) {
      if (propertyNames && !this.#passes(propertyNames, name, depth + 1))
        faults = this.#join(faults, [fault('unknown_key')], name);
      else if (patternProperties.length > 0) {
        for (const member of schemasOfKey(schema, name))
          faults = this.#join(faults, this.#member(member, object[name], depth), name);
      } else {
        const member = properties.get(name) ?? additionalProperties;
        if (member) faults = this.#join(faults, this.#member(member, object[name], depth), name);
      }
      if (this.#isEnough(faults)) return faults;
    }
    const size = sizeFault(names.length, keywords.minProperties, keywords.maxProperties);
    return size ? this.#join(faults, [size]) : faults;
  }

  #array({ keywords, prefixItems, items, contains }: Subschema, list: readonly unknown[], depth: number): Faults {
    const size = sizeFault(list.length, keywords.minItems, keywords.maxItems);
    if (size) return [size];
    let faults = VALID;
    for (let index = 0; index < list.length && !this.#isEnough(faults); index++) {
      const member = prefixItems[index] ?? items;
      if (!member) break;
      faults = this.#join(faults, this.visit(member, list[index], depth + 1), index);
    }
    if (faults.length === 0 && keywords.uniqueItems) faults = duplicateFaults(list);
    if (faults.length > 0 || !contains) return faults;
    const { minContains: min = 1, maxContains: max = Infinity } = keywords as Record<string, number>;
    const matching = [...list.keys()].filter((index) => this.#passes(contains, list[index], depth + 1));
    if (matching.length > max) return [fault('forbidden', undefined, matching[max])];
    if (matching.length >= min) return VALID;
    if (list.length < min) return [sizeFault(list.length, min, max)!];
    // What one of the other items lacks says what kind of item is wanted.
    const matched = new Set(matching);
    const last = list.findLastIndex((_, index) => !matched.has(index));
    return this.#join(VALID, this.visit(contains, list[last], depth + 1), last);
  }

  #choice({ exclusive, variants }: Choice, value: unknown, depth: number): Faults {
    let passed = 0;
    for (const variant of variants) {
      if (!this.#passes(variant, value, depth)) continue;
      if (!exclusive) return VALID;
      if (++passed > 1) return [several(variants)];
    }
    if (passed === 1) return VALID;
    return this.#explains ? closest(variants.map((variant) => this.visit(variant, value, depth))) : INVALID;
  }

  #unevaluated(schema: Subschema, value: unknown, depth: number): Faults {
    const type = typeOf(value);
    const rest =
      type === 'array' ? schema.unevaluatedItems : type === 'object' ? schema.unevaluatedProperties : undefined;
    if (!rest) return VALID;
    const container = value as Keywords;
    const left = new Set<string | number>(Array.isArray(value) ? value.keys() : keysOf(container));
    const top = schema.whole ?? schema;
    for (const applied of this.#applying(top, value, depth)) {
      if (applied !== top && (type === 'array' ? applied.unevaluatedItems : applied.unevaluatedProperties))
        return VALID;
      for (const key of left) if (this.#evaluates(applied, key, container[key], depth)) left.delete(key);
    }
    let faults = VALID;
    for (const key of left) {
      if (this.#isEnough(faults)) break;
      faults = this.#join(
        faults,
        type === 'array' ? this.visit(rest, container[key], depth + 1) : this.#member(rest, container[key], depth),
        key,
      );
    }
    return faults;
  }

  #evaluates(schema: Subschema, key: string | number, value: unknown, depth: number): boolean {
    if (typeof key === 'string') return schemasOfKey(schema, key).length > 0;
    const { prefixItems, items, contains } = schema;
    return (
      key < prefixItems.length ||
      items !== undefined ||
      (contains !== undefined && this.#passes(contains, value, depth + 1))
    );
  }

  /** A schema, with all that it includes and each branch that the value takes. */
  #applying(top: Subschema, value: unknown, depth: number): Set<Subschema> {
    const found = new Set([top]);
    for (const { all, choices, conditions } of found) {
      for (const member of all) found.add(member);
      for (const { variants } of choices)
        for (const variant of variants) if (this.#passes(variant, value, depth)) found.add(variant);
      for (const { test, then, otherwise } of conditions)
        for (const taken of this.#passes(test, value, depth) ? [test, then] : [otherwise]) if (taken) found.add(taken);
    }
    return found;
  }
}

const isLeaf = ({ all, choices, conditions, not }: Subschema): boolean =>
  all.length + choices.length + conditions.length === 0 && !not;

/** A `not` that names keys is the fault of the last of them. */
function forbidden({ required, properties }: Subschema, value: unknown): Fault {
  const name =
    typeOf(value) === 'object'
      ? [...required, ...properties.keys()].findLast((key) => holds(value as Keywords, key))
      : undefined;
  if (name === undefined) return fault('forbidden');
  return fault(properties.has(name) ? 'forbidden' : 'unknown_key', undefined, name);
}

function several(variants: readonly Subschema[]): Fault {
  const names = variants.flatMap(({ required }) => required);
  return variants.every(({ required }) => required.length === 1) && new Set(names).size === names.length
    ? fault('exactly_one', { kind: 'fields', fields: names, labels: names })
    : fault('no_variant', { kind: 'several' });
}

/** What is wrong with a value. Without `explain`, only whether the list is empty means anything. Undefined if it is too deep to judge. */
export function faultsOf(schema: Subschema, value: unknown, deepest: number, explain = true): Faults | undefined {
  try {
    const quick = new Run(deepest);
    const faults = quick.visit(schema, value, 0);
    if (faults.length === 0 || !explain) return faults;
    const all = new Run(deepest, quick).visit(schema, value, 0);
    return [...new Map(all.map((one) => [JSON.stringify([one.code, one.path]), one])).values()];
  } catch (error) {
    if (error instanceof TooDeep) return undefined;
    throw error;
  }
}

export const passes = (schema: Subschema, value: unknown, deepest: number): boolean =>
  faultsOf(schema, value, deepest, false)?.length === 0;

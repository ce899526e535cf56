import type { Plan } from '../binding/plan.js';
import { writablePlan } from '../binding/ready.js';
import { isMap, isObject, isPlain, isRecord, isSet, kindOf, setOwn, type Keyed } from '../data/plain-data.js';
import { accessorKeysOf } from '../data/properties.js';
import type { Locale } from '../issues/locale.js';
import { SchemaError, place } from '../issues/schema-error.js';
import type { SerializeOptions } from '../model/call-options.js';
import { nodeOfClass } from '../model/create-node.js';
import { Deferred } from '../model/deferred.js';
import { keyOf } from '../model/edits.js';
import type { Writing } from '../model/handed.js';
import { followLazy } from '../model/lazy.js';
import type { Node } from '../model/node.js';
import { drop, required } from '../model/options.js';
import { encodeValue } from './encode.js';

/** A value is the program's own, so only a cycle gets this deep. */
const DEEPEST = 500;

/** Kinds of object that are passed on as they are: JSON shows their content, or a form body can carry them. */
const CARRIED = /^(?:File|Blob|String|Number|Boolean|\w+Array)$/;

/** Counts as the distance to a class that a value does not inherit from. */
export const UNRELATED = 1000;

/** What came of writing a value through one variant of a union. */
export interface Attempt {
  data: unknown;
  error?: SchemaError;
  /** How far the classes of the value's instances are from those that wrote them. */
  distance: number;
  /** Properties that were left out, and required ones that were absent. */
  losses: number;
  measure(attempt: Attempt, plan: Plan, value: unknown): void;
}

/** The state of one `serialize`. */
export class Writer implements Writing {
  readonly text: boolean;
  readonly form: boolean;
  locale: Locale | undefined;
  /** Scalars are checked, but kept as they are. */
  native = false;
  path: (string | number)[] = [];
  /** What unions made of each value, so that nested ones try it once. */
  variants: Map<unknown, Map<Plan, Attempt | undefined>> | undefined = undefined;
  /** The variant being tried, while a union chooses. */
  attempt: Attempt | undefined = undefined;
  readonly #given: Locale | undefined;
  #lists: Map<unknown, unknown> | undefined = undefined;

  constructor(options: SerializeOptions | undefined) {
    this.form = options?.form === true;
    this.text = this.form || options?.text === true;
    this.locale = this.#given = options?.locale;
  }

  /** The outside data for a value, or undefined when it is left out. A codec's value has passed `decoded` of its decoders. */
  write(plan: Plan, given: unknown, decoded?: number): unknown {
    if (isNeverWritten(plan)) return undefined;
    let value = given;
    let passed = decoded;
    if (value == null) {
      if (value === null && keepsNull(plan)) return this.text ? '' : null;
      if (value === null && plan.missing === required && !plan.partial && !plan.conditional)
        throw this.refusal('is null', 'Give it a value, or make the field nullable');
      const { initial } = plan.options;
      value = initial instanceof Deferred || plan.partial ? undefined : initial;
      if (value === null) return this.text ? '' : null;
      if (value === undefined && (plan.declaration.type.kind !== 'object' || !plan.required || plan.nullable))
        return undefined;
      passed = value === undefined ? 0 : (plan.declaration.decodersBefore?.initial ?? 0);
      value ??= {};
    }
    const data = this.convert(plan, value, passed);
    if (data !== undefined) return data;
    // A fallback is not validated, so it may be of another type. Left out, it reads back as itself.
    if (value === plan.missing) return undefined;
    throw this.refusal(
      `is not what t.${plan.declaration.type.kind}() gives, but ${sortOf(value)}`,
      'Serialise a value of the declared type',
    );
  }

  /** The outside data for a value that is present, or undefined when it is of another type. */
  convert(plan: Plan, given: unknown, decoded?: number): unknown {
    let value = plan.decodes ? this.#encode(plan, given, decoded) : given;
    if (value === undefined) return undefined;
    const outer = this.locale;
    if (this.text) this.locale = this.#given ?? plan.locale ?? outer;
    this.attempt?.measure(this.attempt, plan, value);
    let data = plan.converter.write(value, this, plan);
    if (data === undefined && (value = this.#adapt(plan, value)) !== undefined)
      data = plan.converter.write(value, this, plan);
    this.locale = outer;
    // A value that its type could not read back is written even where native ones are kept.
    const kept = this.native && data !== undefined && plan.shape === 'scalar' && plan.converter.opaque !== true;
    return kept ? value : data;
  }

  child(plan: Plan, value: unknown, key: string | number): unknown {
    this.#enter(key);
    const data = this.write(plan, value);
    this.path.pop();
    return data;
  }

  /** A JSON-safe copy of a value that no node describes. */
  anything(given: unknown, key?: string | number): unknown {
    if (key !== undefined) this.#enter(key);
    // An instance belongs to a variant that knows its class, which leaves out what the class does not declare.
    if (this.attempt && key !== undefined && isRecord(given) && !isPlain(given)) this.attempt.distance += UNRELATED;
    const value = !this.native && isObject(given) && typeof given.toJSON === 'function' ? given.toJSON() : given;
    let data: unknown = value;
    if (typeof value === 'function' || typeof value === 'symbol')
      throw this.refusal(`is ${sortOf(value)}`, 'Keep to data that JSON can hold');
    else if (Array.isArray(value) || isSet(value))
      data = Array.from(value, (item, index) => this.anything(item ?? null, index));
    else if (isRecord(value) || isMap(value)) {
      data = {};
      for (const [name, part] of this.#entriesOf(value as object))
        if (part !== undefined && !isSecret(given as object, name))
          setOwn(data as Keyed, name, this.anything(part, name));
    } else if (isObject(value) && !this.native && !CARRIED.test(kindOf(value)))
      throw this.refusal(`is ${sortOf(value)}`, 'Keep to data that JSON can hold');
    else if (!this.native && value !== undefined && !isObject(value) && (this.text || typeof value === 'bigint'))
      data = String(value ?? '');
    if (key !== undefined) this.path.pop();
    return data;
  }

  /** A writer of text, or of JSON, at the same place. */
  writing(text: boolean): Writer {
    const writer = new Writer({ text, locale: this.text ? this.locale : undefined });
    writer.path = this.path;
    writer.attempt = this.attempt;
    return writer;
  }

  refusal(what: string, cure: string): SchemaError {
    return new SchemaError(`The value at ${place(this.path)} ${what}. ${cure}.`);
  }

  #encode(plan: Plan, value: unknown, decoded: number | undefined): unknown {
    try {
      return encodeValue(plan, value, decoded);
    } catch (error) {
      // A union offers each variant the values of the others.
      if (!this.attempt) throw error;
      return undefined;
    }
  }

  /** What a value of another type stands for. A variant that takes the value as it is fits better. */
  #adapt(plan: Plan, value: unknown): unknown {
    const { adapt } = plan.converter;
    if (!adapt || !this.attempt) return adapt?.(value);
    this.attempt.losses++;
    if (plan.shape !== 'list') return adapt(value);
    // An iterator can be read only once, however many variants try it.
    const lists = (this.#lists ??= new Map());
    return lists.get(value) ?? lists.set(value, adapt(value)).get(value);
  }

  #entriesOf(value: object): [string, unknown][] {
    if (isRecord(value)) {
      const entries = Object.entries(value);
      if (entries.length > 0 || accessorKeysOf(value).length === 0) return entries;
      throw this.refusal('keeps its data in getters', 'Declare its class, or give it a toJSON method');
    }
    const entries = [...(value as Map<unknown, unknown>)];
    const names = entries.map(([key]) => (isObject(key) || typeof key === 'function' ? undefined : String(key)));
    if (names.includes(undefined) || new Set(names).size < names.length)
      throw this.refusal('is a Map whose keys are not distinct texts', 'Use texts or numbers as its keys');
    return entries.map(([, part], index) => [names[index]!, part]);
  }

  #enter(key: string | number): void {
    if (this.path.push(key) > DEEPEST) {
      throw new RangeLimit(
        `The value at ${place(this.path.slice(0, 5))} is nested more than ${DEEPEST} deep. Look for a cycle.`,
      );
    }
  }
}

/** A refusal that no other variant of a union could avoid. */
export class RangeLimit extends SchemaError {}

export function isNeverWritten(plan: Plan): boolean {
  return plan.shape === 'union' ? plan.alternatives.some(({ writeOnly }) => writeOnly) : plan.writeOnly;
}

/** Whether an instance's own class makes a property write-only. That holds even where no node of the class writes it. */
export function isSecret(instance: object, key: string): boolean {
  const node = isPlain(instance) ? undefined : nodeOfClass(instance.constructor);
  const field = node?.state.declaration.children.find((child) => keyOf(child) === key);
  return field !== undefined && Boolean(followLazy(field).state.declaration.options.writeOnly);
}

/** Whether null is a value of this node, or may be its fallback. */
function keepsNull(plan: Plan): boolean {
  const { missing } = plan;
  const mayFallBack =
    missing !== required &&
    missing !== drop &&
    (missing === null || typeof missing === 'function' || missing instanceof Deferred);
  return (
    plan.nullable ||
    plan.options.nullable instanceof Deferred ||
    mayFallBack ||
    plan.converter.keeps?.(null, plan) === true
  );
}

function sortOf(value: unknown): string {
  return isObject(value) ? `an object (${kindOf(value)})` : `a ${typeof value}`;
}

export function serialize(node: Node, value: unknown, options: SerializeOptions | undefined): unknown {
  return new Writer(options).write(writablePlan(node), value);
}

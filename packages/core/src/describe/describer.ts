import type { Plan } from '../binding/plan.js';
import { setOwn } from '../data/plain-data.js';
import { SchemaError } from '../issues/schema-error.js';
import { Deferred } from '../model/deferred.js';
import type { Describing } from '../model/handed.js';
import type { JsonSchema } from '../model/json-schema.js';
import { infoOf, type RuleInfo } from '../model/rule-info.js';
import { Writer } from '../write/writer.js';
import { anyWithin, blursValues, trueOfData } from './untrue-keywords.js';

/** Each target's `$schema`, and the path to its named definitions. */
export const TARGETS = {
  'draft-2020-12': ['https://json-schema.org/draft/2020-12/schema', '$defs'],
  'draft-07': ['http://json-schema.org/draft-07/schema#', 'definitions'],
  'openapi-3.0': [undefined, 'components/schemas'],
} as const;

const ANNOTATIONS = {
  title: 'title',
  description: 'description',
  widget: 'x-widget',
  group: 'x-group',
  labels: 'x-labels',
};

/** Adds keywords to a schema. Those it has already go under `allOf`, so that both hold. */
export function conjoin(schema: JsonSchema, keywords: JsonSchema | undefined): JsonSchema {
  if (!keywords) return schema;
  const clashes = Object.keys(keywords).some((keyword) => keyword in schema && schema[keyword] !== keywords[keyword]);
  return clashes
    ? { ...schema, allOf: [...((schema.allOf as unknown[] | undefined) ?? []), keywords] }
    : { ...schema, ...keywords };
}

interface Named {
  plan: Plan;
  name?: string;
  body?: JsonSchema;
}

/** Writes JSON Schema. Types and rules say what is their own; this adds what all nodes share. */
export class Describer implements Describing {
  readonly definitions: Record<string, JsonSchema> = {};
  readonly #seen = new Map<unknown, Named[]>();
  /** The nodes with a validator that the document does not state in full. */
  readonly #understated = new Set<Plan>();

  constructor(
    readonly target: keyof typeof TARGETS,
    readonly io: 'input' | 'output',
  ) {}

  child(plan: Plan, inline = false): JsonSchema {
    const [structure, body] = this.#structure(plan, inline);
    let schema = structure;
    // Before a preparer has run, input need not meet the validators.
    const judged = this.io === 'output' || (plan.preparers.length === 0 && !plan.options.trim);
    for (const validator of judged ? [...plan.descentValidators, ...plan.validators] : []) {
      const rule = infoOf(validator);
      const keywords = rule?.describe?.(body, this, plan);
      const stated = rule && keywords && trueOfData(keywords, rule, plan, this.io);
      if ((!stated || stated !== keywords) && plan.validators.includes(validator)) this.#understated.add(plan);
      schema = conjoin(schema, stated);
    }
    if (!judged && plan.validators.length > 0) this.#understated.add(plan);
    if (this.io === 'output' && schema !== structure) schema = this.#orUnjudged(schema, plan);
    // `fromJsonSchema` marks a field that leaves out, and does not refuse, a value of another type.
    if (plan.options.tolerant && this.io === 'input') schema = { anyOf: [schema, {}] };
    if (plan.options.nullable || (this.io === 'output' && plan.missing === null)) schema = this.orNull(schema);
    for (const [option, keyword] of Object.entries(ANNOTATIONS)) {
      const value = plan.options[option];
      if (value != null && !(value instanceof Deferred)) schema = { ...schema, [keyword]: value };
    }
    const fallback = this.#defaultOf(plan);
    if (fallback !== undefined) schema = { ...schema, default: fallback };
    // The older targets ignore whatever stands beside a reference.
    const { $ref, ...beside } = schema;
    return $ref && this.target !== 'draft-2020-12' && Object.keys(beside).length > 0
      ? conjoin({ allOf: [{ $ref }] }, beside)
      : schema;
  }

  /** A schema for exactly these values. */
  choices(values: readonly unknown[]): JsonSchema {
    if (values.length === 0) return { not: {} };
    const types = [
      ...new Set(values.map((value) => (value === null ? 'null' : Number.isInteger(value) ? 'integer' : typeof value))),
    ];
    const schema = values.length === 1 && this.target !== 'openapi-3.0' ? { const: values[0] } : { enum: [...values] };
    if (this.target === 'openapi-3.0' && values.includes(null)) return schema;
    return types.length === 1 ? { type: types[0], ...schema } : schema;
  }

  /** The type's own keywords, or a reference to them for a class and for anything that holds itself. */
  #structure(plan: Plan, inline: boolean): [schema: JsonSchema, body: JsonSchema] {
    const { children, cls, type } = plan.declaration;
    if (plan.shape === 'scalar' || plan.shape === 'any') {
      const body = plan.converter.describe(this, plan);
      return [body, body];
    }
    const alike = this.#seen.get(children) ?? this.#seen.set(children, []).get(children)!;
    let entry = alike.find(
      ({ plan: other }) =>
        other.declaration.type === type &&
        other.binding?.context === plan.binding?.context &&
        other.options.unknown === plan.options.unknown,
    );
    // Met before, it is named: written out each time, shared parts could grow without bound.
    const shared = entry !== undefined && (entry.body === undefined || JSON.stringify(entry.body).length > 1000);
    if (!entry) alike.push((entry = { plan }));
    if (entry.name === undefined && (shared || (cls && !inline))) {
      const stem = cls?.name.replace(/\W/g, '_') || 'Schema';
      entry.name = stem;
      for (let n = 2; Object.hasOwn(this.definitions, entry.name); n++) entry.name = stem + n;
      setOwn(this.definitions, entry.name, {});
    }
    if (!shared && !entry.body) entry.body = this.#allowOverlap(plan, plan.converter.describe(this, plan));
    const body = entry.body ?? {
      type: plan.shape === 'object' ? 'object' : plan.shape === 'union' ? undefined : 'array',
    };
    if (entry.name !== undefined && entry.body) setOwn(this.definitions, entry.name, body);
    return [entry.name === undefined || inline ? body : { $ref: `#/${TARGETS[this.target][1]}/${entry.name}` }, body];
  }

  /** `oneOf` refuses data that fits two variants, so it becomes `anyOf` if the document lacks what tells them apart. */
  #allowOverlap(plan: Plan, body: JsonSchema): JsonSchema {
    if (plan.shape !== 'union' || !body.oneOf) return body;
    const { by } = plan.options;
    const isOutput = this.io === 'output';
    const isVague = (part: Plan): boolean =>
      part !== plan && (this.#understated.has(part) || part.conditional || (isOutput && blursValues(part)));
    const hidesTag = ({ children }: Plan): boolean =>
      children.some(({ key, name, writeOnly }) => writeOnly && (key === by || name === by));
    const overlaps = by == null ? anyWithin(plan, isVague) : isOutput && plan.alternatives.some(hidesTag);
    return overlaps ? { anyOf: body.oneOf } : body;
  }

  orNull(schema: JsonSchema): JsonSchema {
    const simple =
      typeof schema.type === 'string' &&
      !['const', 'allOf', 'anyOf', 'oneOf', 'not'].some((keyword) => keyword in schema);
    const listed = Array.isArray(schema.enum) && !schema.enum.includes(null) ? { enum: [...schema.enum, null] } : {};
    if (this.target === 'openapi-3.0')
      return simple
        ? { ...schema, ...listed, nullable: true }
        : { anyOf: [schema, { type: 'object', nullable: true, enum: [null] }] };
    return simple && schema.type !== 'null'
      ? { ...schema, ...listed, type: [schema.type, 'null'] }
      : { anyOf: [schema, { type: 'null' }] };
  }

  /** Adds a fixed fallback or `initial` that breaks the node's rules, since `serialize` writes it all the same. */
  #orUnjudged(schema: JsonSchema, plan: Plan): JsonSchema {
    if (plan.decodes) return schema;
    const unjudged = new Map<string, unknown>();
    for (const option of ['missing', 'initial'] as const) {
      const data = this.#dataOf(plan, option);
      const breaks = (rule: RuleInfo | undefined): boolean =>
        rule?.parts === undefined && rule?.passes?.(plan.options[option], rule.params ?? {}) === false;
      if (data != null && plan.validators.map(infoOf).some(breaks)) unjudged.set(JSON.stringify(data), data);
    }
    return unjudged.size > 0 ? { anyOf: [schema, { enum: [...unjudged.values()] }] } : schema;
  }

  /** A fixed fallback, or else `initial`, as outside data. */
  #defaultOf(plan: Plan): unknown {
    const fixed = typeof plan.missing !== 'symbol' && typeof plan.missing !== 'function';
    return this.#dataOf(plan, fixed ? 'missing' : 'initial');
  }

  #dataOf(plan: Plan, option: 'missing' | 'initial'): unknown {
    const value = plan.options[option];
    if (option === 'missing' && (typeof value === 'symbol' || typeof value === 'function')) return undefined;
    if (value === undefined || plan.partial || value instanceof Deferred || (value === null && !plan.nullable))
      return undefined;
    try {
      return new Writer(undefined).write(plan, value, plan.declaration.decodersBefore?.[option] ?? 0);
    } catch (error) {
      // A fallback is not validated, and one of another type is no default for this schema.
      if (error instanceof SchemaError) return undefined;
      throw error;
    }
  }
}

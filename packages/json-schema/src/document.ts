import { SchemaError } from 'tamis';
import { HONOURED, REFUSED, isKeywords, type Keywords } from './keywords.js';
import { DEFAULT_LIMITS, type FromJsonSchemaOptions } from './options.js';

/** One schema of a document: checked, in the vocabulary of 2020-12, and linked to those it holds. */
export interface Subschema {
  id: number;
  pointer: string;
  /** The `false` schema has an empty `enum`. */
  keywords: Keywords;
  /** The target of `$ref`, and the members of `allOf`. */
  all: Subschema[];
  choices: { exclusive: boolean; variants: Subschema[] }[];
  properties: Map<string, Subschema>;
  additionalProperties?: Subschema;
  prefixItems: Subschema[];
  items?: Subschema;
}

export function refusal(pointer: string, what: string, cure: string): SchemaError {
  return new SchemaError(
    `The JSON Schema at "${pointer.length > 300 ? `${pointer.slice(0, 300)}…` : pointer}" ${what}. ${cure}.`,
  );
}

const escape = (key: string | number): string => String(key).replaceAll('~', '~0').replaceAll('/', '~1');

function expectWithin(document: unknown, limits: typeof DEFAULT_LIMITS): void {
  let size = 0;
  const measure = (value: unknown, depth: number): void => {
    if (++size > limits.size)
      throw refusal('#', `holds more than ${limits.size} values`, 'Make it smaller, or raise limits.size');
    if (
      typeof value === 'number'
        ? !Number.isFinite(value)
        : typeof value === 'function' || typeof value === 'bigint' || typeof value === 'symbol'
    ) {
      throw refusal('#', 'holds a value that is not JSON', 'Give what JSON.parse gives');
    }
    if (typeof value !== 'object' || value === null) return;
    if (depth >= limits.depth)
      throw refusal('#', `is nested more than ${limits.depth} deep`, 'Flatten it, or raise limits.depth');
    for (const member of Array.isArray(value) ? value : Object.values(value)) measure(member, depth + 1);
  };
  measure(document, 0);
}

function isDraft07(document: unknown): boolean {
  const dialect = isKeywords(document) ? document.$schema : undefined;
  const known =
    typeof dialect === 'string'
      ? /^https?:\/\/json-schema\.org\/(draft-0[67]|draft\/2020-12|draft\/2019-09)\/schema#?$/.exec(dialect)
      : undefined;
  if (dialect !== undefined && !known)
    throw refusal('#/$schema', 'names a dialect that is not supported', 'Use draft 2020-12 or draft-07');
  return known?.[1].startsWith('draft-') === true;
}

/** Reads a document into linked subschemas. Whatever cannot be honoured is refused here, at load. */
export class Document {
  readonly limits: typeof DEFAULT_LIMITS;
  readonly root: Subschema;
  readonly #source: unknown;
  readonly #draft07: boolean;
  readonly #found = new Map<string, Subschema>();
  readonly #unread: [Subschema, path: string[], value: Keywords][] = [];

  constructor(source: unknown, { limits }: FromJsonSchemaOptions) {
    const { size = DEFAULT_LIMITS.size, depth = DEFAULT_LIMITS.depth, work = DEFAULT_LIMITS.work } = limits ?? {};
    this.limits = { size, depth, work };
    expectWithin(source, this.limits);
    this.#source = source;
    this.#draft07 = isDraft07(source);
    this.root = this.#at([], source);
    for (const [schema, path, value] of this.#unread) this.#read(schema, path, value);
    const depths = new Map<Subschema, number>();
    for (const schema of this.#found.values()) this.#expectProgress(schema, depths, 0);
  }

  #at(path: string[], value: unknown): Subschema {
    const pointer = ['#', ...path.map(escape)].join('/');
    let schema = this.#found.get(pointer);
    if (schema) return schema;
    if (typeof value !== 'boolean' && !isKeywords(value))
      throw refusal(pointer, 'is not a schema', 'Give an object, true or false');
    schema = {
      id: this.#found.size,
      pointer,
      keywords: value ? {} : { enum: [] },
      all: [],
      choices: [],
      properties: new Map(),
      prefixItems: [],
    };
    this.#found.set(pointer, schema);
    if (isKeywords(value)) this.#unread.push([schema, path, value]);
    return schema;
  }

  #read(schema: Subschema, path: string[], value: Keywords): void {
    const keywords: Record<string, unknown> = Object.create(null) as Record<string, unknown>;
    const positional = Array.isArray(value.items);
    const spelled: Record<string, string> = positional ? { prefixItems: 'items', items: 'additionalItems' } : {};
    for (const [written, given] of Object.entries(value)) {
      const name =
        positional && written === 'items'
          ? 'prefixItems'
          : positional && written === 'additionalItems'
            ? 'items'
            : written;
      const validates = Object.hasOwn(HONOURED, name) || REFUSED.includes(name);
      // Draft-07 ignores the validation keywords beside a reference, and does not know prefixItems.
      if (
        given === undefined ||
        (this.#draft07 && ((validates && value.$ref !== undefined && name !== '$ref') || written === 'prefixItems'))
      )
        continue;
      const pointer = `${schema.pointer}/${escape(written)}`;
      if (REFUSED.includes(name))
        throw refusal(
          pointer,
          `uses "${name}", which cannot be honoured`,
          'Say it with other keywords, or add a validator to the loaded node',
        );
      if (validates && (!HONOURED[name][0](given) || name in keywords))
        throw refusal(pointer, 'has a value that the keyword does not take', `Give ${HONOURED[name][1]}`);
      keywords[name] = given;
    }
    schema.keywords = keywords;

    const one = (name: string): Subschema | undefined =>
      keywords[name] === undefined ? undefined : this.#at([...path, spelled[name] ?? name], keywords[name]);
    const each = (name: string): [string, Subschema][] =>
      Object.entries(keywords[name] ?? {}).map(([key, member]) => [
        key,
        this.#at([...path, spelled[name] ?? name, key], member),
      ]);
    const list = (name: string): Subschema[] => each(name).map(([, member]) => member);
    schema.all = [
      ...(typeof keywords.$ref === 'string' ? [this.#resolve(keywords.$ref, path, `${schema.pointer}/$ref`)] : []),
      ...list('allOf'),
    ];
    schema.choices = ['oneOf', 'anyOf']
      .filter((name) => name in keywords)
      .map((name) => ({ exclusive: name === 'oneOf', variants: list(name) }));
    schema.properties = new Map(each('properties'));
    schema.additionalProperties = one('additionalProperties');
    schema.prefixItems = list('prefixItems');
    schema.items = one('items');
  }

  #valueAt(path: readonly string[]): unknown {
    return path.reduce(
      (value, key) =>
        typeof value === 'object' && value !== null && Object.hasOwn(value, key) ? (value as Keywords)[key] : undefined,
      this.#source,
    );
  }

  #resolve(reference: string, from: string[], pointer: string): Subschema {
    const idOf = (path: string[]): string | undefined => {
      const value = this.#valueAt(path);
      const id = isKeywords(value) && !(this.#draft07 && path.length > 0 && '$ref' in value) ? value.$id : undefined;
      return typeof id === 'string' && !id.startsWith('#') ? id.replace(/#$/, '') : undefined;
    };
    // A pointer starts at the nearest schema that has an $id.
    let base = from;
    while (base.length > 0 && idOf(base) === undefined) base = base.slice(0, -1);
    const [address, fragment = ''] = reference.split(/#(.*)/s);
    if ((address !== '' && address !== idOf(base)) || !/^(?:\/|$)/.test(fragment)) {
      throw refusal(
        pointer,
        'is not a pointer within the document, and nothing is ever fetched',
        'Put the schema under $defs, and write "#/$defs/name"',
      );
    }
    let steps: string[] | undefined;
    try {
      steps = decodeURIComponent(fragment).split('/').slice(1);
    } catch {
      // A broken escape points at nothing, which is reported below.
    }
    const path = [...base, ...(steps ?? []).map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'))];
    const target = steps && this.#valueAt(path);
    if (target === undefined) throw refusal(pointer, 'points at nothing', 'Check the spelling of the pointer');
    return this.#at(path, target);
  }

  /** Refuses references that come back to a schema without entering a property or an item. Gives the height of its combinators. */
  #expectProgress(schema: Subschema, heights: Map<Subschema, number>, depth: number): number {
    const known = heights.get(schema);
    if (known === -1)
      throw refusal(
        schema.pointer,
        'refers to itself without consuming any input',
        'Put the $ref inside a property or an item',
      );
    if (depth + (known ?? 0) > this.limits.depth)
      throw refusal(
        schema.pointer,
        `lies more than ${this.limits.depth} references deep`,
        'Shorten the chain, or raise limits.depth',
      );
    if (known !== undefined) return known;
    heights.set(schema, -1);
    const inner = [...schema.all, ...schema.choices.flatMap(({ variants }) => variants)];
    const height = inner.reduce(
      (most, member) => Math.max(most, 1 + this.#expectProgress(member, heights, depth + 1)),
      0,
    );
    heights.set(schema, height);
    return height;
  }
}

import { t, type SchemaNode } from 'tamis';
import {
  amongValues,
  arrayValidators,
  equals,
  isContainer,
  numberValidators,
  objectValidators,
  stringValidators,
} from './assertions.js';
import { refusal, type Document, type Subschema } from './document.js';
import { HONOURED, KEYWORDS_OF, TYPES, isKeywords, type TypeName } from './keywords.js';
import type { FromJsonSchemaOptions } from './options.js';

type Choice = Subschema['choices'][number];

/** A node, with what is known of it before its recursive parts can be looked at. */
interface Built {
  node: SchemaNode;
  scalar?: boolean;
  /** How many nodes one blank value of it unfolds into. By default, one. */
  size?: number;
  /** The values of a scalar that lists them. */
  values?: readonly unknown[];
  /** The required fields of an object that list their values. */
  tags?: Map<string, readonly unknown[]>;
}

const ANNOTATIONS = { title: 'title', description: 'description', widget: 'x-widget', group: 'x-group' };
const constrains = ({ keywords }: Subschema): boolean =>
  Object.keys(keywords).some((name) => Object.hasOwn(HONOURED, name) && name !== '$ref' && name !== 'allOf');
const isNever = ({ keywords }: Subschema): boolean => Array.isArray(keywords.enum) && keywords.enum.length === 0;

function typeOf(value: unknown): TypeName {
  return value === null
    ? 'null'
    : Array.isArray(value)
      ? 'array'
      : Number.isInteger(value)
        ? 'integer'
        : (typeof value as TypeName);
}

/** The values that every `enum` and `const` of the schemas allows. */
function listedValues(schemas: readonly Subschema[], spend: (amount: number) => void): unknown[] | undefined {
  const lists = schemas.flatMap(({ keywords }) => [
    ...(keywords.enum ? [keywords.enum as unknown[]] : []),
    ...('const' in keywords ? [[keywords.const]] : []),
  ]);
  const shared = (values: unknown[], list: unknown[]): unknown[] => {
    const [scalars, containers] = [new Set(list), list.filter(isContainer)];
    spend(values.filter(isContainer).length * containers.length);
    return values.filter((value) =>
      isContainer(value) ? containers.some((other) => equals(value, other)) : scalars.has(value),
    );
  };
  return lists.length > 0 ? lists.reduce(shared) : undefined;
}

/** The types that every schema allows, those that their keywords speak of first. */
function allowedTypes(schemas: readonly Subschema[]): TypeName[] {
  const allows = ({ keywords: { type } }: Subschema, name: TypeName): boolean =>
    type === undefined || [type].flat().some((given) => given === name || (name === 'integer' && given === 'number'));
  const spoken = (name: TypeName): number =>
    Number(schemas.some(({ keywords }) => KEYWORDS_OF[name]?.some((keyword) => keyword in keywords)));
  return TYPES.filter((name) => schemas.every((schema) => allows(schema, name))).sort((a, b) => spoken(b) - spoken(a));
}

/** What holds of a union of these. */
function together(variants: readonly Built[]): Omit<Built, 'node'> {
  return {
    scalar: variants.every(({ scalar }) => scalar),
    size: variants.reduce((most, { size = 1 }) => Math.max(most, size), 1),
  };
}

/** A field whose values tell all the variants apart. */
function discriminatorOf(variants: readonly Built[]): string | undefined {
  return [...(variants[0].tags?.keys() ?? [])].find((name) => {
    const lists = variants.map(({ tags }) => tags?.get(name));
    return lists.every((values) => values) && new Set(lists.flat()).size === lists.flat().length;
  });
}

/**
 * Turns subschemas into ordinary nodes. Schemas that must all hold are merged keyword by keyword, and the rest
 * is carried into each variant of a choice, so that `allOf` needs no node of its own and still renders as a form.
 */
export class Builder {
  readonly #built = new Map<string, Built | undefined>();
  /** Nodes that lazy ones point at, and that are not finished. */
  readonly #awaited = new Set<string>();
  #work = 0;
  #depth = 0;

  constructor(
    readonly document: Document,
    readonly options: FromJsonSchemaOptions,
  ) {}

  /** The node for input that must meet all these schemas. */
  node(schemas: readonly Subschema[]): Built {
    const all = this.#expand(schemas);
    return this.#annotate(
      this.#structure(
        all,
        all.flatMap(({ choices }) => choices),
      ),
      all,
    );
  }

  #spend(amount: number, { pointer }: Subschema): void {
    const { work } = this.document.limits;
    if ((this.#work += amount) > work)
      throw refusal(pointer, `combines more than ${work} subschemas`, 'Nest fewer combinators, or raise limits.work');
  }

  /** The schemas with all that they refer to or include. */
  #expand(schemas: readonly Subschema[]): Subschema[] {
    const all = new Set(schemas);
    for (const schema of all) {
      this.#spend(1 + schema.all.length, schema);
      for (const member of schema.all) all.add(member);
    }
    return [...all];
  }

  #annotate(built: Built, schemas: readonly Subschema[]): Built {
    const first = (keyword: string): unknown => schemas.find(({ keywords }) => keyword in keywords)?.keywords[keyword];
    const options: Record<string, unknown> = {};
    for (const [option, keyword] of Object.entries(ANNOTATIONS))
      if (typeof first(keyword) === 'string') options[option] = first(keyword);
    if (isKeywords(first('x-labels'))) options.labels = first('x-labels');
    // A default need not be valid, but `initial` must be. One on a part that is still being built cannot be tried.
    const tried =
      first('default') !== undefined && (built.scalar || this.#awaited.size === 0)
        ? built.node.tryDeserialize(first('default'), { strict: true })
        : undefined;
    if (tried?.ok) options.initial = tried.value;
    return Object.keys(options).length > 0 ? { ...built, node: built.node.with(options) } : built;
  }

  #structure(all: readonly Subschema[], choices: readonly Choice[]): Built {
    const schemas = all.filter(constrains);
    const key = `${schemas.map(({ id }) => id).join()}/${choices.map(({ variants }) => variants[0].id).join()}`;
    if (this.#built.has(key)) {
      if (!this.#built.get(key)) this.#awaited.add(key);
      return this.#built.get(key) ?? { node: t.lazy(() => this.#built.get(key)!.node) };
    }
    const { depth, work } = this.document.limits;
    if (++this.#depth > depth)
      throw refusal(
        all[0]?.pointer ?? '#',
        `lies more than ${depth} schemas deep`,
        'Shorten the chain of references, or raise limits.depth',
      );
    this.#built.set(key, undefined);
    const built = choices.length > 0 ? this.#union(schemas, choices) : this.#typed(schemas);
    if ((built.size ?? 1) > work)
      throw refusal(
        all[0].pointer,
        `unfolds into more than ${work} fields`,
        'Nest fewer shared objects, or raise limits.work',
      );
    this.#built.set(key, built);
    this.#awaited.delete(key);
    this.#depth--;
    return built;
  }

  #union(schemas: readonly Subschema[], [{ exclusive, variants }, ...others]: readonly Choice[]): Built {
    const known = new Set(schemas);
    const built = variants.map((variant) => {
      this.#spend(schemas.length + others.length, variant);
      const own = this.#expand([variant]);
      const added = own.filter((schema) => !known.has(schema));
      return this.#annotate(
        this.#structure([...schemas, ...added], [...others, ...added.flatMap(({ choices }) => choices)]),
        own,
      );
    });
    const by = discriminatorOf(built);
    return {
      node: t.union(
        built.map(({ node }) => node),
        by === undefined ? { exclusive } : { by },
      ),
      ...together(built),
    };
  }

  #typed(schemas: readonly Subschema[]): Built {
    if (
      schemas.every(({ keywords }) =>
        Object.keys(keywords).every(
          (name) => !Object.hasOwn(HONOURED, name) || ['$ref', 'allOf', 'anyOf', 'oneOf'].includes(name),
        ),
      )
    ) {
      return { node: t.unknown(), scalar: true };
    }
    const allowed = allowedTypes(schemas);
    const values = listedValues(schemas, (amount) => this.#spend(amount, schemas[0]))?.filter((value) =>
      allowed.includes(typeOf(value)),
    );
    for (const schema of values ? schemas : []) this.#spend(values!.length, schema);
    const possible = allowed.filter((name) => !values || values.some((value) => typeOf(value) === name));
    const types = possible.filter((name) => name !== 'null' && (name !== 'integer' || !possible.includes('number')));
    const variants = types.map((name) => this.#ofType(name, schemas, values !== undefined));
    const nullable = possible.includes('null');
    if (types.length === 0) return { node: nullable ? t.literal(null) : t.enum([]), scalar: true };

    const whole =
      variants.length === 1 ? variants[0] : { node: t.union(variants.map(({ node }) => node)), ...together(variants) };
    let built: Built = values ? { node: whole.node.check(amongValues(values)) } : whole;
    if (values && whole.scalar) {
      const members = [...new Set(values)].filter(
        (value) => value !== null && whole.node.tryDeserialize(value, { strict: true }).ok,
      ) as string[];
      built = { node: t.enum(members), scalar: true, values: members };
    }
    return nullable ? { node: built.node.nullable(), ...together([built]) } : built;
  }

  #ofType(name: TypeName, schemas: readonly Subschema[], listed: boolean): Built {
    if (name === 'object') return this.#object(schemas, listed);
    if (name === 'array') return { node: this.#array(schemas).check(...schemas.flatMap(arrayValidators)) };
    if (name === 'string')
      return {
        node: t.string().check(...schemas.flatMap((schema) => stringValidators(schema, this.options))),
        scalar: true,
      };
    const node =
      name === 'boolean'
        ? t.boolean()
        : (name === 'integer' ? t.integer({ safe: false }) : t.number()).check(...schemas.flatMap(numberValidators));
    return { node, scalar: true };
  }

  #object(schemas: readonly Subschema[], listed: boolean): Built {
    const required = new Set(schemas.flatMap(({ keywords }) => (keywords.required ?? []) as string[]));
    const names = new Set([...schemas.flatMap(({ properties }) => [...properties.keys()]), ...required]);
    const tags = new Map<string, readonly unknown[]>();
    let size = 1;
    const fields = [...names].map((name) => {
      this.#spend(schemas.length, schemas[0]);
      const {
        node,
        values,
        size: inner = 1,
      } = this.node(
        schemas.flatMap(({ properties, additionalProperties }) => properties.get(name) ?? additionalProperties ?? []),
      );
      size += inner;
      if (values && required.has(name)) tags.set(name, values);
      return [name, required.has(name) ? node : node.optional()] as const;
    });
    const others = schemas.flatMap(({ additionalProperties }) => additionalProperties ?? []);
    const closed = others.some(isNever);
    const rest = !closed && this.#expand(others).some(constrains) ? this.node(others).node : undefined;
    // An object that a schema admits without speaking of objects at all is kept whole.
    const unspoken =
      listed || schemas.every(({ keywords }) => keywords.type === undefined && keywords.properties === undefined);
    const unknown = closed ? 'raise' : !rest && (others.length > 0 || unspoken) ? 'preserve' : undefined;
    return {
      node: t.object(Object.fromEntries(fields), { unknown, rest }).check(...schemas.flatMap(objectValidators)),
      tags,
      size,
    };
  }

  #array(schemas: readonly Subschema[]): SchemaNode<unknown[]> {
    const others = schemas.flatMap(({ items }) => items ?? []);
    const length = schemas.reduce((most, { prefixItems }) => Math.max(most, prefixItems.length), 0);
    if (length === 0) return t.array(this.node(others).node);
    this.#spend(length * schemas.length, schemas[0]);
    const positions = Array.from(
      { length },
      (_, index) => this.node(schemas.flatMap(({ prefixItems, items }) => prefixItems[index] ?? items ?? [])).node,
    );
    return t.tuple(positions, { minItems: 0, rest: others.some(isNever) ? undefined : this.node(others).node });
  }
}

import { t, type SchemaNode } from 'tamis';
import { amongValues, arrayValidators, numberValidators, objectValidators, stringValidators } from './assertions.js';
import type { Budget } from './budget.js';
import { arrayOf, objectOf } from './containers.js';
import { typeOf } from './json-values.js';
import { passes } from './judge.js';
import { explainMisfit, meets, remainderOf } from './judged-rules.js';
import { HONOURED, KEYWORDS_OF, TYPES, isKeywords, type TypeName } from './keywords.js';
import { refusal } from './refusal.js';
import { NO_OBJECTS, OBJECTS, allowsType, isNever, subschema, type Choice, type Subschema } from './subschema.js';
import { discriminatorOf, listedValues, tagsOf, together, type Building, type Built } from './variants.js';

/** What one node is built from. */
interface Demand {
  /** These must all hold. */
  schemas: readonly Subschema[];
  /** The choices among them that are still to be made. */
  choices: readonly Choice[];
  /** The choices that are left to the judge. */
  judged: readonly Choice[];
  /** Branches further up may apply these, so the keys that they declare are kept. */
  possible: readonly Subschema[];
}

const ANNOTATIONS = Object.entries({
  title: 'title',
  description: 'description',
  widget: 'x-widget',
  group: 'x-group',
});
const COMBINING = ['$ref', '$dynamicRef', '$recursiveRef', 'allOf', 'anyOf', 'oneOf'];

const idsOf = (schemas: readonly Subschema[]): string => schemas.map(({ id }) => id).join();
const choiceIds = (choices: readonly Choice[]): string => choices.map(({ variants }) => idsOf(variants)).join(';');

const onlyCombines = ({ keywords, types }: Subschema): boolean =>
  !types && Object.keys(keywords).every((name) => !Object.hasOwn(HONOURED, name) || COMBINING.includes(name));

/** The types that every schema allows, those that their keywords speak of first. */
function allowedTypes(schemas: readonly Subschema[]): TypeName[] {
  const spoken = (name: TypeName): number =>
    Number(schemas.some(({ keywords }) => KEYWORDS_OF[name]?.some((keyword) => keyword in keywords)));
  return TYPES.filter((name) => schemas.every((schema) => allowsType(schema, name))).sort(
    (a, b) => spoken(b) - spoken(a),
  );
}

/**
 * Turns subschemas into ordinary nodes. Schemas that must all hold are merged keyword by keyword, and the rest
 * is carried into each variant of a choice, so that `allOf` needs no node of its own and still renders as a form.
 * What no node can stand for becomes a validator, which asks the judge.
 */
export class Builder implements Building {
  readonly deepest: number;
  readonly #built = new Map<string, Built | undefined>();
  /** Nodes that lazy ones point at, and that are not finished. */
  readonly #awaited = new Set<string>();
  readonly #unions = new Map<string, Subschema>();
  readonly #takesObjects = new Map<Subschema, boolean>();
  #depth = 0;

  constructor(
    readonly budget: Budget,
    readonly preserves: boolean,
  ) {
    this.deepest = budget.limits.depth;
  }

  node(schemas: readonly Subschema[], possible: readonly Subschema[] = []): Built {
    const all = this.expand(schemas);
    const built = this.#structure({
      schemas: all,
      choices: all.flatMap(({ choices }) => choices),
      judged: [],
      possible,
    });
    if (!built.rivals) return this.annotate(built, all);
    const whole = subschema('whole', schemas[0].pointer, { all: schemas });
    const node = built.node.with({ descentValidators: [explainMisfit(whole, built.node, built.rivals, this.deepest)] });
    return this.annotate({ ...built, node }, all);
  }

  spend(amount: number, { pointer }: Subschema): void {
    this.budget.spend(amount, pointer);
  }

  expand(schemas: readonly Subschema[]): Subschema[] {
    const all = new Set(schemas);
    for (const schema of all) {
      this.spend(1 + schema.all.length, schema);
      for (const member of schema.all) all.add(member);
    }
    return [...all];
  }

  anyOf(schemas: readonly Subschema[]): Subschema {
    // Branches often repeat one declaration, or refer to one.
    const targets = schemas.map((schema) => (!schema.constrains && schema.all.length === 1 ? schema.all[0] : schema));
    const variants = [...new Set(targets)].sort((a, b) => Number(a.id) - Number(b.id));
    if (variants.length === 1) return schemas[0];
    const id = `(${idsOf(variants)})`;
    if (!this.#unions.has(id))
      this.#unions.set(id, subschema(id, schemas[0].pointer, { choices: [{ exclusive: false, variants }] }));
    return this.#unions.get(id)!;
  }

  annotate(built: Built, schemas: readonly Subschema[], initial = true): Built {
    const first = (keyword: string): unknown => schemas.find(({ keywords }) => keyword in keywords)?.keywords[keyword];
    const options: Record<string, unknown> = {};
    for (const [option, keyword] of ANNOTATIONS)
      if (typeof first(keyword) === 'string') options[option] = first(keyword);
    if (isKeywords(first('x-labels'))) options.labels = first('x-labels');
    // A default need not be valid, but `initial` must be. One on a part that is still being built cannot be tried.
    const tried =
      initial && first('default') !== undefined && (built.scalar || this.#awaited.size === 0)
        ? built.node.tryDeserialize(first('default'), { strict: true })
        : undefined;
    if (tried?.ok) options.initial = tried.value;
    return Object.keys(options).length > 0 ? { ...built, node: built.node.with(options) } : built;
  }

  #structure(given: Demand): Built {
    const schemas = given.schemas.filter(({ constrains }) => constrains);
    const demand = { ...given, schemas, possible: [...new Set(given.possible)] };
    const key = `${idsOf(schemas)}/${choiceIds(demand.choices)}/${choiceIds(demand.judged)}/${idsOf(demand.possible)}`;
    if (this.#built.has(key)) {
      if (!this.#built.get(key)) this.#awaited.add(key);
      return this.#built.get(key) ?? { node: t.lazy(() => this.#built.get(key)!.node) };
    }
    const { depth, work } = this.budget.limits;
    const pointer = given.schemas[0]?.pointer ?? '#';
    if (++this.#depth > depth)
      throw refusal(
        pointer,
        `lies more than ${depth} schemas deep`,
        'Shorten the chain of references, or raise limits.depth',
      );
    this.#built.set(key, undefined);
    const hopeless = allowedTypes(schemas).length === 0;
    const built = demand.choices.length > 0 && !hopeless ? this.#union(demand) : this.#typed(demand);
    if ((built.size ?? 1) > work)
      throw refusal(
        pointer,
        `unfolds into more than ${work} fields`,
        'Nest fewer shared objects, or raise limits.work',
      );
    this.#built.set(key, built);
    this.#awaited.delete(key);
    this.#depth--;
    return built;
  }

  #allowsObjects(schema: Subschema): boolean {
    if (!this.#takesObjects.has(schema)) {
      const below = (member: Subschema): boolean => this.#allowsObjects(member);
      this.#takesObjects.set(
        schema,
        allowsType(schema, 'object') &&
          (listedValues([schema], this)?.some(isKeywords) ?? true) &&
          schema.all.every(below) &&
          schema.choices.every(({ variants }) => variants.some(below)),
      );
    }
    return this.#takesObjects.get(schema)!;
  }

  /**
   * Whether the objects of a choice are read as one, with the keys of all its variants. A union would lose the keys of
   * a second variant that matches, and would repeat in each variant the properties that stand beside the choice.
   */
  #mergesObjects({ schemas, choices: [{ exclusive, variants }, ...others] }: Demand): boolean {
    if (!schemas.every((schema) => allowsType(schema, 'object'))) return false;
    const objects = variants.filter((variant) => this.#allowsObjects(variant)).map((variant) => this.expand([variant]));
    if (objects.length < 2) return false;
    const shares = schemas.some(({ properties }) => properties.size > 0);
    const closed = objects.every((own) => own.some(({ additionalProperties: rest }) => rest && isNever(rest)));
    if (!shares && others.length === 0 && (exclusive || closed)) return false;
    return discriminatorOf(objects.map((own) => ({ tags: tagsOf([...schemas, ...own], this) }))) === undefined;
  }

  #union(demand: Demand): Built {
    const [choice, ...others] = demand.choices;
    const narrowed = (types: Subschema): Subschema[] => [...new Set([...demand.schemas, types])];
    if (this.#mergesObjects(demand)) {
      const objects = this.#structure({
        ...demand,
        schemas: narrowed(OBJECTS),
        choices: others,
        judged: [...demand.judged, choice],
      });
      const rest = this.#structure({ ...demand, schemas: narrowed(NO_OBJECTS) });
      return rest.never ? objects : { node: t.union([objects.node, rest.node]), ...together([objects, rest]) };
    }
    const known = new Set(demand.schemas);
    // Whichever variant reads a list, its items keep the keys that the others declare.
    const lists =
      choice.exclusive || this.preserves
        ? []
        : choice.variants.filter((variant) =>
            this.expand([variant]).some(({ items, prefixItems }) => items ?? prefixItems[0]),
          );
    const all = choice.variants.map((variant) => {
      this.spend(known.size + others.length, variant);
      const own = this.expand([variant]);
      const added = own.filter((schema) => !known.has(schema));
      const possible = lists.length > 1 && lists.includes(variant) ? [...demand.possible, ...lists] : demand.possible;
      const choices = [...others, ...added.flatMap((schema) => schema.choices)];
      return this.annotate(this.#structure({ ...demand, schemas: [...known, ...added], choices, possible }), own);
    });
    const built = all.filter(({ never }) => !never);
    if (built.length === 0) return all[0];
    const by = discriminatorOf(built);
    const nodes = built.map(({ node }) => node);
    const containers = built.filter(({ scalar }) => !scalar);
    const competes = by === undefined && (containers.length > 1 || containers.some(({ rivals }) => rivals));
    return {
      node: t.union(nodes, by === undefined ? { exclusive: choice.exclusive } : { by }),
      ...together(built),
      rivals: competes
        ? containers.flatMap(({ rivals, node }) => (containers.length === 1 ? rivals! : [node]))
        : undefined,
    };
  }

  #typed(demand: Demand): Built {
    const { schemas, judged } = demand;
    if (schemas.every(onlyCombines)) return { node: t.unknown(), scalar: true };
    const remainders = [
      ...schemas.flatMap((schema) => remainderOf(schema) ?? []),
      ...judged.map((choice) => subschema('choice', choice.variants[0].pointer, { choices: [choice] })),
    ];
    const allowed = allowedTypes(schemas);
    const values = listedValues(schemas, this)?.filter((value) => allowed.includes(typeOf(value)!));
    for (const schema of values ? schemas : []) this.spend(values!.length, schema);
    const possible = allowed.filter((name) => !values || values.some((value) => typeOf(value) === name));
    const types = possible.filter((name) => name !== 'null' && (name !== 'integer' || !possible.includes('number')));
    const variants = types.map((name): Built => {
      const built = this.#ofType(name, demand, values !== undefined);
      const rules = remainders.map((schema) => meets(schema, this.deepest, name === 'object' || name === 'array'));
      return rules.length > 0 ? { ...built, node: built.node.check(...rules) } : built;
    });
    // Validators never see null, so it is judged now.
    const nullable = possible.includes('null') && remainders.every((schema) => passes(schema, null, this.deepest));
    if (types.length === 0) return { node: nullable ? t.literal(null) : t.enum([]), scalar: true, never: !nullable };

    const whole =
      variants.length === 1 ? variants[0] : { node: t.union(variants.map(({ node }) => node)), ...together(variants) };
    let built: Built = values ? { node: whole.node.check(amongValues(values)) } : whole;
    if (values && whole.scalar) {
      const members = [...new Set(values)].filter(
        (value) =>
          value !== null &&
          schemas.every((schema) =>
            passes(
              { ...schema, keywords: { ...schema.keywords, enum: undefined }, all: [], choices: [] },
              value,
              this.deepest,
            ),
          ),
      ) as string[];
      built = { node: t.enum(members), scalar: true, values: members };
    }
    return nullable ? { node: built.node.nullable(), ...together([built]) } : built;
  }

  #ofType(name: TypeName, { schemas, judged, possible }: Demand, listed: boolean): Built {
    if (name === 'object') {
      const built = objectOf(schemas, judged, possible, listed, this);
      return { ...built, node: built.node.check(...schemas.flatMap(objectValidators)) };
    }
    if (name === 'array') return { node: arrayOf(schemas, possible, this).check(...schemas.flatMap(arrayValidators)) };
    if (name === 'string') return { node: t.string().check(...schemas.flatMap(stringValidators)), scalar: true };
    const node: SchemaNode =
      name === 'boolean'
        ? // Where no `type` asks for a boolean, a 1 that breaks a rule for numbers must not pass as true.
          t.boolean(schemas.some(({ keywords }) => 'type' in keywords) ? undefined : { strict: true })
        : (name === 'integer' ? t.integer({ safe: false }) : t.number()).check(...schemas.flatMap(numberValidators));
    return { node, scalar: true };
  }
}

import type { Budget } from './budget.js';
import { isBefore2019, modernize } from './dialects.js';
import { HONOURED, isKeywords, type Keywords, type TypeName } from './keywords.js';
import type { FromJsonSchemaOptions } from './options.js';
import { compilePattern } from './patterns.js';
import { refusal } from './refusal.js';
import { Resources, pointerTo, type Place } from './resources.js';
import { allowsType, branchesOf, subschema, type Conditional, type Subschema } from './subschema.js';

/** The outermost dynamic anchor of each name on the way to a schema. A schema is read once for each such scope. */
interface Scope {
  anchors: ReadonlyMap<string, Place>;
  found: Map<string, Subschema>;
}

const REFERENCES = ['$ref', '$dynamicRef', '$recursiveRef'];
const DEPENDENCIES = ['dependencies', 'dependentRequired', 'dependentSchemas'];
const SINGLE = [
  'not',
  'additionalProperties',
  'propertyNames',
  'unevaluatedProperties',
  'contains',
  'unevaluatedItems',
] as const;

/** A schema's keywords, checked, and spelled as in 2020-12. */
function keywordsAt({ value, pointer, resource: { dialect } }: Place): Keywords {
  const written = value as Keywords;
  const keywords: Record<string, unknown> = {};
  const older = isBefore2019(dialect);
  for (const name of Object.keys(written)) {
    const besideReference = written.$ref !== undefined && name !== '$ref' && Object.hasOwn(HONOURED, name);
    if (written[name] === undefined || name === '__proto__' || (older && (besideReference || name === 'prefixItems')))
      continue;
    keywords[name] = written[name];
  }
  modernize(keywords, written, dialect);
  if (Array.isArray(keywords.items) && !('prefixItems' in keywords)) {
    keywords.prefixItems = keywords.items;
    if (written.additionalItems === undefined) delete keywords.items;
    else keywords.items = written.additionalItems;
  }
  for (const name of Object.keys(keywords)) {
    if (Object.hasOwn(HONOURED, name) && !HONOURED[name][0](keywords[name]))
      throw refusal(`${pointer}/${name}`, 'has a value that the keyword does not take', `Give ${HONOURED[name][1]}`);
  }
  return keywords;
}

/** Reads a document into linked subschemas. Whatever cannot be honoured is refused here, at load. */
export class Document {
  readonly root: Subschema;
  readonly #resources: Resources;
  readonly #scopes = new Map<string, Scope>();
  readonly #unread: [Subschema, Place, Scope][] = [];
  #count = 0;

  constructor(
    source: unknown,
    readonly options: FromJsonSchemaOptions,
    readonly budget: Budget,
  ) {
    this.#resources = new Resources(source, options, budget);
    this.root = this.#at(this.#resources.root, { anchors: new Map(), found: new Map() });
    for (const [schema, place, scope] of this.#unread) this.#read(schema, place, scope);
    const heights = new Map<Subschema, number>();
    for (const [schema] of this.#unread) this.#expectProgress(schema, heights, 0);
  }

  #enter({ resource: { dynamicAnchors }, pointer }: Place, outer: Scope): Scope {
    if (dynamicAnchors.size === 0) return outer;
    this.budget.spend(dynamicAnchors.size, pointer);
    if ([...dynamicAnchors.keys()].every((name) => outer.anchors.has(name))) return outer;
    const anchors = new Map([...dynamicAnchors, ...outer.anchors]);
    this.budget.spend(anchors.size, pointer);
    const key = JSON.stringify([...anchors.values()].map((place) => place.pointer).sort());
    if (!this.#scopes.has(key)) this.#scopes.set(key, { anchors, found: new Map() });
    return this.#scopes.get(key)!;
  }

  #at(place: Place, outer: Scope): Subschema {
    const { value, pointer } = place;
    const scope = this.#enter(place, outer);
    let schema = scope.found.get(pointer);
    if (schema) return schema;
    if (typeof value !== 'boolean' && !isKeywords(value))
      throw refusal(pointer, 'is not a schema', 'Give an object, true or false');
    schema = subschema(this.#count++, pointer, value ? undefined : { keywords: { enum: [] } });
    scope.found.set(pointer, schema);
    // The size limit counts a schema once, however many scopes it is read in.
    if (scope.anchors.size > 0) this.budget.spend(1 + Object.keys(value).length, pointer);
    if (isKeywords(value)) this.#unread.push([schema, place, scope]);
    return schema;
  }

  #read(schema: Subschema, place: Place, scope: Scope): void {
    const keywords = (schema.keywords = keywordsAt(place));
    const { pointer } = schema;
    const resources = this.#resources;
    const one = (name: string): Subschema | undefined =>
      name in keywords ? this.#at(resources.below(place, name), scope) : undefined;
    const each = (name: string): [string, Subschema][] => {
      const holder = resources.below(place, name);
      return Object.keys(holder.value as object).map((key) => [key, this.#at(resources.below(holder, key), scope)]);
    };
    const list = (name: string): Subschema[] => each(name).map(([, member]) => member);
    const positional = Array.isArray((place.value as Keywords).items);
    const used = Object.keys(keywords).filter((name) => Object.hasOwn(HONOURED, name));

    schema.constrains = used.some((name) => name !== 'allOf' && !REFERENCES.includes(name));
    schema.all = used
      .filter((name) => REFERENCES.includes(name))
      .map((name) => this.#at(this.#target(name, place, scope), scope));
    if ('allOf' in keywords) schema.all = [...schema.all, ...list('allOf')];
    if (!schema.constrains) return;
    if ('type' in keywords) schema.types = Array.isArray(keywords.type) ? keywords.type : [keywords.type as TypeName];
    if ('pattern' in keywords && allowsType(schema, 'string'))
      schema.pattern = compilePattern(keywords.pattern as string, `${pointer}/pattern`, this.options.pattern);
    schema.choices = ['oneOf', 'anyOf']
      .filter((name) => name in keywords)
      .map((name) => ({ exclusive: name === 'oneOf', variants: list(name) }));
    for (const name of SINGLE) schema[name] = one(name);
    if ('required' in keywords) schema.required = keywords.required as string[];
    if ('properties' in keywords) schema.properties = new Map(each('properties'));
    if ('patternProperties' in keywords)
      schema.patternProperties = each('patternProperties').map(([source, member]) => [
        compilePattern(source, member.pointer, this.options.pattern),
        member,
      ]);
    if ('prefixItems' in keywords) schema.prefixItems = list(positional ? 'items' : 'prefixItems');
    if ('items' in keywords)
      schema.items = this.#at(resources.below(place, positional ? 'additionalItems' : 'items'), scope);
    const conditions = used.flatMap((name) =>
      DEPENDENCIES.includes(name) ? this.#dependencies(resources.below(place, name), scope) : [],
    );
    schema.conditions =
      'if' in keywords ? [{ test: one('if')!, then: one('then'), otherwise: one('else') }, ...conditions] : conditions;
  }

  #dependencies(holder: Place, scope: Scope): Conditional[] {
    return Object.entries(holder.value as Keywords).map(([name, needs]) => {
      const pointer = pointerTo(holder.pointer, name);
      return {
        test: subschema(this.#count++, pointer, { types: ['object'], required: [name] }),
        then: Array.isArray(needs)
          ? subschema(this.#count++, pointer, { required: needs })
          : this.#at(this.#resources.below(holder, name), scope),
      };
    });
  }

  #target(keyword: string, { value, pointer, resource }: Place, scope: Scope): Place {
    const reference = (value as Keywords)[keyword] as string;
    const place = this.#resources.resolve(reference, resource, `${pointer}/${keyword}`);
    const name = reference.split('#')[1] ?? '';
    // A dynamic reference is an ordinary one unless it first lands on a dynamic anchor.
    const isDynamic = keyword !== '$ref' && place.resource.dynamicAnchors.get(name)?.pointer === place.pointer;
    return (isDynamic && scope.anchors.get(name)) || place;
  }

  /** Refuses references that come back to a schema without entering a property or an item. Gives the height of its combinators. */
  #expectProgress(schema: Subschema, heights: Map<Subschema, number>, depth: number): number {
    const known = heights.get(schema);
    const limit = this.budget.limits.depth;
    if (known === -1)
      throw refusal(
        schema.pointer,
        'refers to itself without consuming any input',
        'Put the $ref inside a property or an item',
      );
    if (depth + (known ?? 0) > limit)
      throw refusal(
        schema.pointer,
        `lies more than ${limit} references deep`,
        'Shorten the chain, or raise limits.depth',
      );
    if (known !== undefined) return known;
    heights.set(schema, -1);
    const inner = [...schema.all, ...branchesOf(schema), ...(schema.not ? [schema.not] : [])];
    const height = inner.reduce(
      (most, member) => Math.max(most, 1 + this.#expectProgress(member, heights, depth + 1)),
      0,
    );
    heights.set(schema, height);
    return height;
  }
}

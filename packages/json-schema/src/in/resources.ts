import { SchemaError } from 'tamis';
import type { Budget } from './budget.js';
import { DIALECTS, dialectOf, isBefore2019 } from './dialects.js';
import { isKeywords, type Keywords } from './keywords.js';
import type { Dialect, FromJsonSchemaOptions } from './options.js';
import { refusal } from './refusal.js';

/** A document, or a schema in it that has an `$id`: what a pointer or an anchor is relative to. */
export interface Resource {
  url: string;
  dialect: Dialect;
  value: unknown;
  pointer: string;
  anchors: Map<string, Place>;
  /** `$recursiveAnchor` is the one whose name is empty. */
  dynamicAnchors: Map<string, Place>;
}

/** A value in a document. */
export interface Place {
  value: unknown;
  pointer: string;
  resource: Resource;
}

/** The base of a document that has no `$id`. */
const UNNAMED = 'tamis://document/';
/** Keywords whose values are data, in which an `$id` means nothing. */
const DATA = new Set(['enum', 'const', 'default', 'examples', 'example']);
/** Keywords whose values hold schemas under names of the author's choosing. */
const BY_NAME = new Set([
  'properties',
  'patternProperties',
  'dependencies',
  'dependentSchemas',
  '$defs',
  'definitions',
]);

export const pointerTo = (pointer: string, key: string): string =>
  `${pointer}/${/[~/]/.test(key) ? key.replaceAll('~', '~0').replaceAll('/', '~1') : key}`;

function absolute(address: string, base: string): string {
  return (URL.canParse(address, base) ? new URL(address, base).href : address).replace(/#$/, '');
}

function split(reference: string): [address: string, fragment: string] {
  const at = reference.indexOf('#');
  return at < 0 ? [reference, ''] : [reference.slice(0, at), reference.slice(at + 1)];
}

function idOf(schema: Keywords, dialect: Dialect): string {
  const id = dialect === 'draft-04' ? (schema.id ?? schema.$id) : schema.$id;
  return typeof id === 'string' ? id : '';
}

/** Finds what references name, among the documents that were given. Each is opened when it is first named. */
export class Resources {
  readonly root: Place;
  readonly #budget: Budget;
  readonly #byUrl = new Map<string, Resource>();
  readonly #byPointer = new Map<string, Resource>();
  readonly #documents: [url: string, document: unknown][];
  #unopened?: Map<string, [url: string, document: unknown]>;

  constructor(source: unknown, { documents = {}, dialect }: FromJsonSchemaOptions, budget: Budget) {
    if (dialect !== undefined && !DIALECTS.includes(dialect))
      throw new SchemaError(
        `fromJsonSchema() was given the dialect "${dialect}". Give one of: ${DIALECTS.join(', ')}.`,
      );
    this.#budget = budget;
    this.#documents =
      Symbol.iterator in documents ? [...(documents as Map<string, unknown>)] : Object.entries(documents);
    // A document that is also among the others has that address, even with no `$id`.
    const [url = ''] = this.#documents.find(([, document]) => document === source) ?? [];
    const resource = this.#open(source, absolute(url, UNNAMED), '#', dialect ?? 'draft-2020-12');
    this.root = { value: source, pointer: '#', resource };
  }

  /** The place of a member. */
  below({ value, pointer, resource }: Place, key: string): Place {
    const inner = pointerTo(pointer, key);
    const held = typeof value === 'object' && value !== null && Object.hasOwn(value, key);
    return {
      value: held ? (value as Keywords)[key] : undefined,
      pointer: inner,
      resource: this.#byPointer.get(inner) ?? resource,
    };
  }

  /** What a reference names. `pointer` is where it is written. */
  resolve(reference: string, from: Resource, pointer: string): Place {
    const [address, fragment] = split(reference);
    const resource = address === '' ? from : this.#find(absolute(address, from.url), from.dialect);
    if (!resource)
      throw refusal(
        pointer,
        `names the document "${address.slice(0, 300)}", and nothing is ever fetched`,
        'Give it in the option "documents"',
      );
    const place = this.#within(resource, fragment);
    if (place?.value !== undefined) return place;
    throw refusal(pointer, 'points at nothing, and nothing is ever fetched', 'Check the spelling of the reference');
  }

  #within(resource: Resource, fragment: string): Place | undefined {
    let decoded: string;
    try {
      decoded = decodeURIComponent(fragment);
    } catch {
      return undefined;
    }
    if (decoded !== '' && !decoded.startsWith('/')) return resource.anchors.get(decoded);
    let place: Place = { value: resource.value, pointer: resource.pointer, resource };
    for (const step of decoded.split('/').slice(1)) {
      place = this.below(place, step.replaceAll('~1', '/').replaceAll('~0', '~'));
      if (place.value === undefined) break;
    }
    return place;
  }

  #find(url: string, dialect: Dialect): Resource | undefined {
    const known = this.#byUrl.get(url);
    if (known) return known;
    const base = this.root.resource.url;
    this.#unopened ??= new Map([
      ...this.#documents.flatMap((entry) =>
        isKeywords(entry[1]) ? [[absolute(idOf(entry[1], 'draft-04'), base), entry] as const] : [],
      ),
      ...this.#documents.map((entry) => [absolute(entry[0], base), entry] as const),
    ]);
    const entry = this.#unopened.get(url);
    if (!entry) return undefined;
    const pointer = `${entry[0].replace(/#$/, '')}#`;
    return this.#byPointer.get(pointer) ?? this.#open(entry[1], url, pointer, dialect);
  }

  #open(value: unknown, url: string, pointer: string, otherwise: Dialect): Resource {
    this.#budget.admit(value, pointer);
    const dialect = dialectOf(value, pointer, otherwise);
    const [address] = split(isKeywords(value) ? idOf(value, dialect) : '');
    const resource = this.#add(value, absolute(address, url), pointer, dialect);
    this.#byUrl.set(url, resource);
    this.#index(value, pointer, resource);
    return resource;
  }

  #add(value: unknown, url: string, pointer: string, dialect: Dialect): Resource {
    const resource: Resource = { url, dialect, value, pointer, anchors: new Map(), dynamicAnchors: new Map() };
    if (!this.#byUrl.has(url)) this.#byUrl.set(url, resource);
    this.#byPointer.set(pointer, resource);
    return resource;
  }

  /** Notes every `$id` and anchor. */
  #index(value: unknown, pointer: string, outer: Resource): void {
    if (Array.isArray(value)) return value.forEach((item, index) => this.#index(item, `${pointer}/${index}`, outer));
    if (!isKeywords(value)) return;
    const isTop = value === outer.value;
    const ignored = !isTop && isBefore2019(outer.dialect) && '$ref' in value;
    const [address, fragment] = split(ignored ? '' : idOf(value, outer.dialect));
    const resource =
      address === '' || isTop
        ? outer
        : this.#add(value, absolute(address, outer.url), pointer, dialectOf(value, pointer, outer.dialect));
    const place = { value, pointer, resource };
    for (const name of [fragment, value.$anchor, value.$dynamicAnchor])
      if (typeof name === 'string' && name !== '' && !resource.anchors.has(name)) resource.anchors.set(name, place);
    if (typeof value.$dynamicAnchor === 'string') resource.dynamicAnchors.set(value.$dynamicAnchor, place);
    if (value.$recursiveAnchor === true && value === resource.value) resource.dynamicAnchors.set('', place);
    for (const [keyword, member] of Object.entries(value)) {
      if (typeof member !== 'object' || member === null || DATA.has(keyword)) continue;
      const inner = pointerTo(pointer, keyword);
      if (!BY_NAME.has(keyword)) this.#index(member, inner, resource);
      else for (const [name, schema] of Object.entries(member)) this.#index(schema, pointerTo(inner, name), resource);
    }
  }
}

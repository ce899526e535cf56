import { TYPES, type Keywords, type TypeName } from './keywords.js';

/** A compiled regular expression. */
export interface Pattern {
  source: string;
  test(text: string): boolean;
}

/** An `anyOf`, or with `exclusive` a `oneOf`. */
export interface Choice {
  exclusive: boolean;
  variants: readonly Subschema[];
}

/** One schema of a document: checked, in the vocabulary of 2020-12, and linked to those it holds. */
export interface Subschema {
  id: number | string;
  pointer: string;
  /** The `false` schema has an empty `enum`. */
  keywords: Keywords;
  /** Whether it says anything of its own, besides what it refers to or includes. */
  constrains: boolean;
  /** The types that `type` names. */
  types: readonly TypeName[] | undefined;
  pattern: Pattern | undefined;
  /** The targets of references, and the members of `allOf`. */
  all: readonly Subschema[];
  choices: readonly Choice[];
  not: Subschema | undefined;
  /** `if` with its `then` and `else`, and each dependency: "if this key is there, then". */
  conditions: readonly Conditional[];
  properties: ReadonlyMap<string, Subschema>;
  required: readonly string[];
  patternProperties: readonly (readonly [Pattern, Subschema])[];
  additionalProperties: Subschema | undefined;
  propertyNames: Subschema | undefined;
  unevaluatedProperties: Subschema | undefined;
  prefixItems: readonly Subschema[];
  items: Subschema | undefined;
  contains: Subschema | undefined;
  unevaluatedItems: Subschema | undefined;
  /** Set on a part of a schema: the whole, which says what has been evaluated. */
  whole: Subschema | undefined;
}

export interface Conditional {
  test: Subschema;
  then?: Subschema;
  otherwise?: Subschema;
}

const NONE: readonly never[] = [];
const NO_PROPERTIES: ReadonlyMap<string, Subschema> = new Map();

/** A schema that says only what is given. Every one has all members, in one order, which keeps reading them fast. */
export function subschema(id: Subschema['id'], pointer: string, parts?: Partial<Subschema>): Subschema {
  return {
    id,
    pointer,
    keywords: {},
    constrains: parts !== undefined,
    types: undefined,
    pattern: undefined,
    all: NONE,
    choices: NONE,
    not: undefined,
    conditions: NONE,
    properties: NO_PROPERTIES,
    required: NONE,
    patternProperties: NONE,
    additionalProperties: undefined,
    propertyNames: undefined,
    unevaluatedProperties: undefined,
    prefixItems: NONE,
    items: undefined,
    contains: undefined,
    unevaluatedItems: undefined,
    whole: undefined,
    ...parts,
  };
}

export const ANYTHING = subschema('anything', '#');
export const OBJECTS = subschema('objects', '#', { types: ['object'] });
export const NO_OBJECTS = subschema('no objects', '#', { types: TYPES.filter((name) => name !== 'object') });

export const isNever = ({ keywords }: Subschema): boolean => Array.isArray(keywords.enum) && keywords.enum.length === 0;

export const allowsType = ({ types }: Subschema, name: TypeName): boolean =>
  types === undefined || types.includes(name) || (name === 'integer' && types.includes('number'));

/** The schemas that may apply to the same value as this one, depending on that value. */
export function branchesOf({ choices, conditions }: Subschema): Subschema[] {
  return [
    ...choices.flatMap(({ variants }) => variants),
    ...conditions.flatMap(({ test, then, otherwise }) => [test, then ?? [], otherwise ?? []].flat()),
  ];
}

/** The schemas that one schema applies to the value under a key. */
export function schemasOfKey(schema: Subschema, name: string): Subschema[] {
  const declared = schema.properties.get(name);
  const found = declared ? [declared] : [];
  for (const [pattern, member] of schema.patternProperties) if (pattern.test(name)) found.push(member);
  return found.length === 0 && schema.additionalProperties ? [schema.additionalProperties] : found;
}

import type { JsonSchema } from 'tamis';
import { follow, isSchema } from './map-schemas.js';

const KEYWORDS_OF: Readonly<Record<string, readonly string[]>> = {
  number: ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'],
  string: ['minLength', 'maxLength', 'pattern', 'format'],
  array: ['items', 'minItems', 'maxItems', 'uniqueItems'],
  object: ['properties', 'required', 'minProperties', 'maxProperties'],
};

/** The type that a schema's keywords speak of, also through the combinators that rules write. */
function subjectOf(schema: JsonSchema): string | undefined {
  if ('type' in schema) return undefined;
  return Object.keys(KEYWORDS_OF).find((type) => KEYWORDS_OF[type].some((keyword) => keyword in schema));
}

function withKeywords(schema: JsonSchema, keywords: JsonSchema): JsonSchema {
  const clashes = '$ref' in schema || Object.keys(keywords).some((keyword) => keyword in schema);
  if ('$ref' in schema) return { allOf: [schema], ...keywords };
  return clashes
    ? { ...schema, allOf: [...((schema.allOf ?? []) as unknown[]), keywords] }
    : { ...schema, ...keywords };
}

/**
 * Puts a bound where the type that it speaks of is stated, as strict validators and code generators ask.
 * A bound on a choice moves into the variants, and a bound on a reference gets its target's type.
 */
export function besideTypes(schema: JsonSchema, document: JsonSchema): JsonSchema {
  if ('type' in schema) return schema;
  const members = ((schema.allOf ?? []) as unknown[]).filter(isSchema);
  const { type } = follow(schema, document);
  if (type !== undefined) {
    const speaks = subjectOf(schema) ?? schema.anyOf ?? schema.oneOf ?? members.find((member) => !('$ref' in member));
    return speaks ? { type, ...schema } : schema;
  }
  const choice = ['anyOf', 'oneOf'].find((keyword) => keyword in schema);
  if (!choice) return schema;
  const others = { ...schema };
  const moving = members.filter(subjectOf);
  if (moving.length > 0) others.allOf = (schema.allOf as JsonSchema[]).filter((member) => !moving.includes(member));
  if ((others.allOf as unknown[] | undefined)?.length === 0) delete others.allOf;
  for (const keywords of Object.values(KEYWORDS_OF)) {
    const present = keywords.filter((keyword) => keyword in schema);
    if (present.length > 0) moving.unshift(Object.fromEntries(present.map((keyword) => [keyword, schema[keyword]])));
    for (const keyword of present) delete others[keyword];
  }
  const bounded = (variant: JsonSchema): JsonSchema => {
    const types = [follow(variant, document).type ?? []].flat().map((name) => (name === 'integer' ? 'number' : name));
    return moving
      .filter((bounds) => types.length === 0 || types.includes(subjectOf(bounds)!))
      .reduce(withKeywords, variant);
  };
  return moving.length === 0 ? schema : { ...others, [choice]: (schema[choice] as JsonSchema[]).map(bounded) };
}

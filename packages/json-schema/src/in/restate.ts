import type { JsonSchema } from 'tamis';
import type { Subschema } from './subschema.js';

/* Writes a subschema back as JSON Schema, for `toJsonSchema` of a loaded node. References are written out in place. */

const COPIED =
  'enum const minProperties maxProperties minItems maxItems uniqueItems minimum maximum exclusiveMinimum exclusiveMaximum multipleOf minLength maxLength pattern format minContains maxContains'.split(
    ' ',
  );
const SINGLE = [
  'not',
  'additionalProperties',
  'propertyNames',
  'items',
  'contains',
  'unevaluatedProperties',
  'unevaluatedItems',
] as const;
const ONLY_SINCE_2019 = ['unevaluatedProperties', 'unevaluatedItems', 'minContains', 'maxContains'];
/** This also ends a schema that holds itself. */
const MOST_PARTS = 300;

/** Ajv's strict mode wants each required key among `properties`. */
function declareRequired(schema: JsonSchema): void {
  const declared = (schema.required as string[]).map((name) => [name, true]);
  schema.properties = { ...Object.fromEntries(declared), ...(schema.properties as object | undefined) };
}

/** Undefined for a schema that the target cannot say, or that is too long to write out. */
export function restate(top: Subschema, target: string): JsonSchema | undefined {
  let room = target === 'openapi-3.0' ? 0 : MOST_PARTS;
  const requiring: JsonSchema[] = [];
  let hasUnevaluated = false;
  const write = (schema: Subschema): JsonSchema | boolean => {
    if (--room < 0) return true;
    const { keywords, types, required, properties, patternProperties, prefixItems } = schema;
    if ((keywords.enum as unknown[] | undefined)?.length === 0) return false;
    const written: JsonSchema = {};
    if (types) written.type = types.length === 1 ? types[0] : types;
    for (const name of COPIED) if (name in keywords) written[name] = keywords[name];
    for (const name of SINGLE) if (schema[name]) written[name] = write(schema[name]);
    if (required.length > 0) written.required = [...new Set(required)];
    if (properties.size > 0)
      written.properties = Object.fromEntries([...properties].map(([name, member]) => [name, write(member)]));
    if (patternProperties.length > 0)
      written.patternProperties = Object.fromEntries(
        patternProperties.map(([{ source }, member]) => [source, write(member)]),
      );
    if (prefixItems.length > 0 && target === 'draft-07')
      Object.assign(written, { additionalItems: written.items, items: prefixItems.map(write) });
    else if (prefixItems.length > 0) written.prefixItems = prefixItems.map(write);
    const allOf = [
      ...schema.all.map(write),
      ...schema.choices.map(({ exclusive, variants }) => ({ [exclusive ? 'oneOf' : 'anyOf']: variants.map(write) })),
      ...schema.conditions.map(({ test, then, otherwise }) => ({
        if: write(test),
        then: then ? write(then) : true,
        else: otherwise && write(otherwise),
      })),
    ];
    if (target === 'draft-07' && ONLY_SINCE_2019.some((name) => name in written)) room = -1;
    if (allOf.length > 0) written.allOf = allOf;
    if (required.length > 0 && !schema.additionalProperties) requiring.push(written);
    if (schema.unevaluatedProperties) hasUnevaluated = true;
    return written;
  };
  const written = write(top.whole ?? top);
  // To declare a key would exempt it from `additionalProperties` and `unevaluatedProperties`.
  if (!hasUnevaluated) requiring.forEach(declareRequired);
  return room < 0 ? undefined : { allOf: [written] };
}

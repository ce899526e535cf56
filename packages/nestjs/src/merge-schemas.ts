import type { JsonSchema, SchemaNode } from 'tamis';

export type Schemas = Record<string, JsonSchema>;

/** The keywords that say what kind of value it is. Swagger fills them in from the emitted type, which is a guess. */
const KIND_KEYWORDS = ['type', '$ref', 'allOf', 'items'];
const VARIANT_KEYWORDS = ['oneOf', 'anyOf'];

function without(schema: JsonSchema, keywords: readonly string[]): JsonSchema {
  return Object.fromEntries(Object.entries(schema).filter(([keyword]) => !keywords.includes(keyword)));
}

/** The name of the definition that a schema refers to, if it does. */
export function referenceOf(schema: JsonSchema): string | undefined {
  const reference = schema.$ref ?? (schema.allOf as JsonSchema[] | undefined)?.[0].$ref;
  return (reference as string | undefined)?.split('/').pop();
}

/** Swagger knows a field by its property, and tamis by its outside name. */
export function outsideName(stated: string, fields: readonly SchemaNode[]): string {
  return fields.find(({ property }) => property === stated)?.name ?? stated;
}

function mergeProperties(own: JsonSchema, stated: JsonSchema, fields: readonly SchemaNode[]): JsonSchema {
  const properties = new Map(Object.entries(own.properties as Schemas));
  const required = [...((own.required as string[] | undefined) ?? [])];
  for (const [statedName, schema] of Object.entries(stated.properties as Schemas)) {
    const name = outsideName(statedName, fields);
    const described = properties.get(name);
    if (described) properties.set(name, mergeSchemas(described, schema));
    // One that tamis does not know, such as an upload. A field that it knows and left out is not on this side.
    else if (!fields.some((field) => field.name === name)) {
      properties.set(name, schema);
      if ((stated.required as string[] | undefined)?.includes(name)) required.push(name);
    }
  }
  return { properties: Object.fromEntries(properties), ...(required.length > 0 && { required }) };
}

/**
 * tamis's schema, with all that was stated to Swagger laid over it. Only the kind of a value, and whether a field is
 * required, stay as tamis has them. `fields` are those of the object that is described, if it is one.
 */
export function mergeSchemas(own: JsonSchema, stated: JsonSchema = {}, fields: readonly SchemaNode[] = []): JsonSchema {
  const saysKind = [...KIND_KEYWORDS, ...VARIANT_KEYWORDS].some((keyword) => keyword in own);
  const added = saysKind ? without(stated, [...KIND_KEYWORDS, 'properties', 'required']) : stated;
  // OpenAPI 3.0 ignores whatever stands beside a `$ref`.
  if (own.$ref) return Object.keys(added).length > 0 ? { allOf: [own], ...added } : own;
  const merged = { ...own, ...added };
  if (own.items && stated.items) merged.items = mergeSchemas(own.items as JsonSchema, stated.items as JsonSchema);
  if (!stated.properties) return merged;
  return own.type === 'object' ? { ...merged, ...mergeProperties({ properties: {}, ...own }, stated, fields) } : merged;
}

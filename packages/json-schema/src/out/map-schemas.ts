import type { JsonSchema } from 'tamis';

const ONE_OR_LIST = new Set(
  'items prefixItems additionalItems unevaluatedItems contains additionalProperties unevaluatedProperties propertyNames allOf anyOf oneOf not if then else contentSchema'.split(
    ' ',
  ),
);
const BY_NAME = new Set([
  'properties',
  'patternProperties',
  'dependentSchemas',
  'dependencies',
  '$defs',
  'definitions',
]);

export const isSchema = (value: unknown): value is JsonSchema =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const mapValues = <T>(object: object, change: (value: unknown, name: string) => T): Record<string, T> =>
  Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value, name)]));

/** A copy with every schema changed, outermost first. Data, such as a default or a property's name, is left alone. */
export function mapSchemas(schema: JsonSchema, change: (schema: JsonSchema) => JsonSchema): JsonSchema {
  const inner = (value: unknown): unknown =>
    Array.isArray(value) ? value.map(inner) : isSchema(value) ? mapSchemas(value, change) : value;
  return mapValues(change(schema), (value, keyword) => {
    if (ONE_OR_LIST.has(keyword)) return inner(value);
    if (!isSchema(value)) return value;
    if (keyword === 'components') return { schemas: mapValues(value.schemas ?? {}, inner) };
    return BY_NAME.has(keyword) ? mapValues(value, inner) : value;
  });
}

/** What a schema's reference names in a document that tamis wrote, or else the schema itself. */
export function follow(schema: JsonSchema, document: JsonSchema): JsonSchema {
  const { $ref } = (schema.allOf as JsonSchema[] | undefined)?.[0] ?? schema;
  if (typeof $ref !== 'string') return schema;
  const target = $ref
    .split('/')
    .slice(1)
    .reduce<unknown>((part, name) => (isSchema(part) ? part[name] : undefined), document);
  return isSchema(target) ? target : schema;
}

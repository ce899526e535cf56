import type { JsonSchema } from 'tamis';
import { follow, mapSchemas } from './map-schemas.js';

/** The texts that a variant's required property may hold. */
function tagsOf({ properties, required }: JsonSchema, name: string): string[] | undefined {
  const property = (required as string[] | undefined)?.includes(name)
    ? (properties as Record<string, JsonSchema>)[name]
    : undefined;
  const values = property && ('const' in property ? [property.const] : (property.enum as unknown[] | undefined));
  return values?.every((value) => typeof value === 'string') ? values : undefined;
}

/** Names the property whose text tells the variants of a `oneOf` apart, if there is one. */
function withDiscriminator(schema: JsonSchema, document: JsonSchema): JsonSchema {
  if (schema.type !== 'object' || !Array.isArray(schema.oneOf)) return schema;
  const variants = schema.oneOf as JsonSchema[];
  const bodies = variants.map((variant) => follow(variant, document));
  for (const propertyName of Object.keys(bodies[0].properties ?? {})) {
    const lists = bodies.map((body) => tagsOf(body, propertyName));
    if (lists.includes(undefined) || new Set(lists.flat()).size < lists.flat().length) continue;
    const mapping = lists.flatMap((tags, index) => tags!.map((tag) => [tag, variants[index].$ref]));
    const named = variants.every(({ $ref }) => $ref);
    return {
      ...schema,
      discriminator: named ? { propertyName, mapping: Object.fromEntries(mapping) } : { propertyName },
    };
  }
  return schema;
}

/** A draft 2020-12 document as OpenAPI 3.1 holds it: its definitions are components. */
export function toOpenApi31({ $defs, ...root }: JsonSchema): JsonSchema {
  delete root.$schema;
  const document = mapSchemas($defs ? { ...root, components: { schemas: $defs } } : root, (schema) =>
    typeof schema.$ref === 'string'
      ? { ...schema, $ref: schema.$ref.replace(/^#\/\$defs\//, '#/components/schemas/') }
      : schema,
  );
  return mapSchemas(document, (schema) => withDiscriminator(schema, document));
}

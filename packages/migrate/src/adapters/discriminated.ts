import { schemaOf, t, type Check, type SchemaClass, type SchemaNode } from 'tamis';
import { readWith } from './read-with.js';

/** The options of class-transformer's `@Type` that choose a class. */
export interface Discrimination {
  discriminator: { property: string; subTypes: readonly { name: unknown; value: SchemaClass }[] };
  keepDiscriminatorProperty?: boolean;
}

/** Reads an object as the class that its tag names. Unlike `t.union`, it reads any other tag as `fallback`, if there is one. */
export function discriminated<T>(fallback: (() => SchemaClass) | null, options: Discrimination): SchemaNode<T> {
  const { property, subTypes } = options.discriminator;
  const deserialize = (input: Record<string, unknown>, check: Check): unknown => {
    if (typeof input !== 'object' || Array.isArray(input))
      return check.error(undefined, { code: 'invalid_type', params: { kind: 'object' } });
    const { [property]: tag, ...untagged } = input;
    const chosen = subTypes.find(({ name }) => name === tag)?.value ?? fallback?.();
    if (!chosen)
      return check.error(undefined, {
        code: 'not_one_of',
        at: property,
        params: { kind: 'listed', values: subTypes.map(({ name }) => name) },
      });
    return readWith(schemaOf(chosen), options.keepDiscriminatorProperty ? input : untagged, check);
  };
  const serialize = (value: unknown, { text }: { text: boolean }): unknown => {
    const own = subTypes.find((subType) => (value as object).constructor === subType.value);
    const cls = own?.value ?? fallback?.();
    const data = cls && (schemaOf(cls).serialize(value as object, { text }) as object);
    return own ? { ...data, [property]: own.name } : data;
  };
  return t.custom({ deserialize, serialize, jsonSchema: { type: 'object' } }) as SchemaNode<T>;
}

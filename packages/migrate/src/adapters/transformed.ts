import { drop, required, t, type Check, type JsonSchemaOptions, type SchemaNode } from 'tamis';
import { readWith } from './read-with.js';

/** A function written for `@Transform`. Only `value` is given; the rest is declared so that such functions still compile. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Transform = (params: { value: any; key: string; obj: any; type: any; options: any }) => unknown;

interface Recipe {
  node: SchemaNode;
  transforms: readonly Transform[];
}

/** What each transformed node was made of, by its `deserialize` option. */
export const recipes = new WeakMap<object, Recipe>();

export const applyTransforms = (transforms: readonly Transform[], input: unknown): unknown =>
  transforms.reduce((value, transform) => transform({ value } as Parameters<Transform>[0]), input);

export function transformOptions({ node, transforms }: Recipe): Record<string, unknown> & { deserialize: never } {
  const deserialize = (input: unknown, check: Check): unknown =>
    readWith(node, input === undefined ? undefined : applyTransforms(transforms, input), check);
  // A type never sees null or blank text, but a transform must. Without `strict`, both arrive here as missing.
  const missing = (check: Check): unknown => {
    const result = deserialize(check.input, check);
    return result instanceof Promise ? result.then(orDrop) : orDrop(result);
  };
  recipes.set(deserialize, { node, transforms });
  return {
    deserialize: deserialize as never,
    messages: node.options.messages,
    serialize: (value: unknown, { text }: { text: boolean }) => node.serialize(value, { text }),
    jsonSchema: ({ io, target }: Required<JsonSchemaOptions>) => {
      const schema = { ...node['~standard'].jsonSchema[io]({ target }) };
      delete schema.$schema;
      return schema;
    },
    ...(node.required && !node.options.nullable ? { strict: true, missing: required } : { strict: false, missing }),
  };
}

function orDrop(value: unknown): unknown {
  return value === undefined ? drop : value;
}

/** Passes what was sent through `transforms`, as `@Transform` does, and then has `node` judge the result strictly. */
export function transformed<T>(node: SchemaNode<T>, ...transforms: Transform[]): SchemaNode<T> {
  return t.custom(transformOptions({ node, transforms })) as SchemaNode<T>;
}

/** The conversion of `@Type(() => Number)` and its kin, for `transformed`. It is JavaScript's own: `'false'` is true. */
export function castTo(type: NumberConstructor | StringConstructor | BooleanConstructor | DateConstructor): Transform {
  const cast = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(cast);
    if (value === null || value === undefined) return value;
    try {
      return type === Date ? new Date(value as string) : (type as (value: unknown) => unknown)(value);
    } catch {
      // An object with a `toString` key of its own has no primitive form. The node refuses it as it is.
      return value;
    }
  };
  return ({ value }) => cast(value);
}

/** The last step of `transformed` for `@IsDate`, which refuses text that no transform turned into a date. `t.dateTime` would read it. */
export const refuseDateText: Transform = ({ value }) => {
  const spoil = (item: unknown): unknown => (typeof item === 'string' ? new Date(NaN) : item);
  return Array.isArray(value) ? value.map(spoil) : spoil(value);
};

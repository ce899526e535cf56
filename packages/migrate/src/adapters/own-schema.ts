import { SchemaError, isSchemaClass, schemaOf, type SchemaNode } from 'tamis';

/** class-validator keeps its records in a global, so they can be read without loading it. */
interface Global {
  classValidatorMetadataStorage?: {
    getTargetValidationMetadatas(
      target: object,
      schema: undefined,
      always: boolean,
      strictGroups: boolean,
    ): { propertyName: string }[];
  };
}

const wholly = new WeakSet<object>();

/** The schema of a converted class. One that also has class-validator rules, as a new subclass easily may, is refused: nothing would run those. */
export function convertedSchemaOf(cls: new () => object): SchemaNode {
  const schema = schemaOf(cls) as SchemaNode;
  if (wholly.has(cls)) return schema;
  const storage = (globalThis as Global).classValidatorMetadataStorage;
  const [rule] = storage?.getTargetValidationMetadatas(cls, undefined, false, false) ?? [];
  if (rule)
    throw new SchemaError(
      `${cls.name} has tamis fields, so the class-validator rules of its ${rule.propertyName} would not run. Replace them with @Field.`,
    );
  wholly.add(cls);
  return schema;
}

export const classOf = (value: unknown): unknown => Object.getPrototypeOf(value)?.constructor ?? Object;

/** The schema of an object's own class, if that is a converted one. */
export function ownSchemaOf(value: object): SchemaNode | undefined {
  const cls = classOf(value);
  return isSchemaClass(cls) ? convertedSchemaOf(cls) : undefined;
}

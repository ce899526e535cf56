import type { Type } from '@nestjs/common';
import { KEYS, metadataOf } from './metadata.js';
import { transformerTypesOf } from './optional-packages.js';

/** What one decorator of class-validator recorded. */
interface Decoration {
  type: string;
  propertyName: string;
}

/** class-validator keeps its records in a global, so they can be read without loading it. */
interface Global {
  classValidatorMetadataStorage?: {
    getTargetValidationMetadatas(target: Type, schema: undefined, always: boolean, strictGroups: boolean): Decoration[];
  };
}

/** `@IsOptional` and `@ValidateIf`, which check nothing. `PartialType` puts one on every property that it knows of. */
const CONDITION = 'conditionalValidation';

function decorationsOf(type: Type): Decoration[] {
  const storage = (globalThis as Global).classValidatorMetadataStorage;
  return storage?.getTargetValidationMetadatas(type, undefined, false, false) ?? [];
}

const namesOf = (decorations: Decoration[]): string[] => [
  ...new Set(decorations.map(({ propertyName }) => propertyName)),
];

/** The properties that have any decorator of class-validator, inherited ones included. `whitelist` strips the others. */
export function decoratedProperties(type: Type): string[] {
  return namesOf(decorationsOf(type));
}

/** The properties that have a rule of class-validator, inherited ones included. */
export function ruledProperties(type: Type): string[] {
  return namesOf(decorationsOf(type).filter((decoration) => decoration.type !== CONDITION));
}

/** The properties that class-validator or Swagger has been told of. */
export function knownProperties(type: Type): string[] {
  // Swagger puts a colon before each name.
  const documented = metadataOf<string[]>(KEYS.apiProperties, type.prototype as object) ?? [];
  return [...new Set([...decoratedProperties(type), ...documented.map((name) => name.slice(1))])];
}

/** The classes that a property is declared to hold, by its type or by `@Type`. */
export function classesAt(type: Type, property: string): Type[] {
  const stated = [metadataOf(KEYS.propertyType, type.prototype as object, property)];
  return [...new Set([...stated, ...transformerTypesOf(type, property)])].filter(
    (candidate): candidate is Type => typeof candidate === 'function',
  );
}

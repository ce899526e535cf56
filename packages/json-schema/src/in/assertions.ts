import { rule, v, type Check, type JsonSchema, type Validator } from 'tamis';
import { formatOf } from './formats.js';
import { equals, isContainer } from './json-values.js';
import type { Subschema } from './subschema.js';

/* The keywords that become validators. Those on containers judge the input, since the value has lost its undeclared keys. */

type Bounds = Record<string, number | undefined>;

const stated = (bounds: Bounds): Bounds =>
  Object.fromEntries(Object.entries(bounds).filter(([, bound]) => bound !== undefined));
const unless = <T>(bounds: Bounds, make: (bounds: Bounds) => T): T[] =>
  Object.keys(stated(bounds)).length > 0 ? [make(stated(bounds))] : [];

/** `enum` or `const` with objects or lists among its values. */
export function amongValues(values: readonly unknown[]): Validator<unknown> {
  const test = (value: unknown, _: unknown, { input }: Check): boolean =>
    values.some((known) => equals(known, isContainer(value) ? input : value));
  return rule({ code: 'not_one_of', test, jsonSchema: { enum: values } });
}

export function stringValidators({ keywords, pattern }: Subschema): Validator<string>[] {
  const { minLength, maxLength } = keywords as Bounds;
  const format = formatOf(keywords.format);
  return [
    ...unless({ min: minLength, max: maxLength }, v.length),
    ...(format ? [format.validator] : []),
    ...(pattern ? [v.regex(pattern)] : []),
  ];
}

export function numberValidators({ keywords }: Subschema): Validator<number>[] {
  const {
    minimum: min,
    maximum: max,
    exclusiveMinimum: above,
    exclusiveMaximum: below,
    multipleOf,
  } = keywords as Bounds;
  return [
    ...unless({ min, max, above, below }, v.range),
    ...(multipleOf === undefined ? [] : [v.multipleOf(multipleOf)]),
  ];
}

export function arrayValidators({ keywords, items, prefixItems }: Subschema): Validator<unknown[]>[] {
  const { minItems, maxItems, uniqueItems } = keywords as Bounds;
  const unique = v.unique();
  const test = (list: unknown[], _: unknown, check: Check): unknown =>
    unique(list.some(isContainer) ? (check.input as unknown[]) : list, check);
  // Items that differed only in undeclared keys are written alike.
  const ofScalars = prefixItems.length === 0 && items?.types?.every((type) => type !== 'object' && type !== 'array');
  const jsonSchema = (_: unknown, { io }: { io: string }): JsonSchema | undefined =>
    io === 'input' || ofScalars ? { uniqueItems } : undefined;
  return [
    ...unless({ min: minItems, max: maxItems }, v.length),
    ...(uniqueItems ? [rule({ code: 'duplicate', test, jsonSchema })] : []),
  ];
}

export function objectValidators({ keywords }: Subschema): Validator<unknown>[] {
  const { minProperties, maxProperties } = keywords as Bounds;
  return unless({ min: minProperties, max: maxProperties }, (bounds) => {
    const length = v.length(bounds);
    return rule({
      test: (_, __, check) => length(check.input as Bounds, check),
      jsonSchema: (_, { io }) => stated(io === 'input' ? { minProperties, maxProperties } : { maxProperties }),
    });
  });
}

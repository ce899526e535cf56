import { rule, v, type Check, type Validator } from 'tamis';
import { refusal, type Subschema } from './document.js';
import { formatValidator } from './formats.js';
import { isKeywords } from './keywords.js';
import type { FromJsonSchemaOptions } from './options.js';

/* The keywords that become validators. Those on containers judge the input, since the value has lost its undeclared keys. */

type Bounds = Record<string, number | undefined>;

const stated = (bounds: Bounds): Bounds =>
  Object.fromEntries(Object.entries(bounds).filter(([, bound]) => bound !== undefined));
const unless = <T>(bounds: Bounds, make: (bounds: Bounds) => T): T[] =>
  Object.keys(stated(bounds)).length > 0 ? [make(stated(bounds))] : [];

export function isContainer(value: unknown): boolean {
  return typeof value === 'object' && value !== null;
}

/** Equality of JSON values. It goes no deeper than `known`, which is from the document. */
export function equals(known: unknown, given: unknown): boolean {
  if (Array.isArray(known))
    return (
      Array.isArray(given) && given.length === known.length && known.every((item, index) => equals(item, given[index]))
    );
  if (!isKeywords(known)) return known === given;
  const names = Object.keys(known);
  return (
    isKeywords(given) &&
    Object.keys(given).length === names.length &&
    names.every((name) => Object.hasOwn(given, name) && equals(known[name], given[name]))
  );
}

/** `enum` or `const` with objects or lists among its values. */
export function amongValues(values: readonly unknown[]): Validator<unknown> {
  const test = (value: unknown, _: unknown, { input }: Check): boolean =>
    values.some((known) => equals(known, isContainer(value) ? input : value));
  return rule({ code: 'not_one_of', test, jsonSchema: { enum: values } });
}

function compilePattern({ keywords, pointer }: Subschema, engine: FromJsonSchemaOptions['pattern']): Validator<string> {
  const source = keywords.pattern as string;
  if (engine === false)
    throw refusal(
      `${pointer}/pattern`,
      'uses "pattern", which is not allowed here',
      'Use a format, an enum or length bounds',
    );
  try {
    if (typeof engine !== 'function') return v.regex(new RegExp(source, 'u'));
    const compiled = engine(source);
    return v.regex({ source, test: (text) => compiled.test(text) });
  } catch (error) {
    throw refusal(
      `${pointer}/pattern`,
      `is not a pattern that can be run (${(error as Error).message})`,
      'Mend the regular expression',
    );
  }
}

export function stringValidators(schema: Subschema, options: FromJsonSchemaOptions): Validator<string>[] {
  const { minLength, maxLength, pattern } = schema.keywords as Bounds;
  const format = formatValidator(schema.keywords.format);
  return [
    ...unless({ min: minLength, max: maxLength }, v.length),
    ...(format ? [format] : []),
    ...(pattern === undefined ? [] : [compilePattern(schema, options.pattern)]),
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

export function arrayValidators({ keywords }: Subschema): Validator<unknown[]>[] {
  const { minItems, maxItems, uniqueItems } = keywords as Bounds;
  const unique = v.unique();
  const test = (items: unknown[], _: unknown, check: Check): unknown =>
    unique(items.some(isContainer) ? (check.input as unknown[]) : items, check);
  return [
    ...unless({ min: minItems, max: maxItems }, v.length),
    ...(uniqueItems ? [rule({ code: 'duplicate', test, jsonSchema: { uniqueItems } })] : []),
  ];
}

export function objectValidators({ keywords }: Subschema): Validator<unknown>[] {
  const { minProperties, maxProperties } = keywords as Bounds;
  return unless({ min: minProperties, max: maxProperties }, (bounds) => {
    const length = v.length(bounds);
    return rule({
      test: (_, __, check) => length(check.input as Bounds, check),
      jsonSchema: stated({ minProperties, maxProperties }),
    });
  });
}

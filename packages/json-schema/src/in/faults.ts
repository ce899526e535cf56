import { t, v, type Check, type SchemaNode } from 'tamis';
import { formatOf } from './formats.js';
import { equals, isContainer } from './json-values.js';
import type { TypeName } from './keywords.js';
import type { Subschema } from './subschema.js';

/* What can be wrong with one value by itself, in the codes and params that nodes use. */

/** An issue that has no words yet. Its path starts at the value that was judged. */
export interface Fault {
  path: readonly (string | number)[];
  code: string;
  params?: Record<string, unknown>;
}

type Bounds = Readonly<Record<string, number | undefined>>;

export const fault = (code: string, params?: Fault['params'], ...path: (string | number)[]): Fault => ({
  path,
  code,
  params,
});

export function report(faults: readonly Fault[], check: Check): boolean {
  for (const { path, code, params } of faults)
    check.error(undefined, { code, params, at: path.length > 0 ? path : undefined });
  return faults.length === 0;
}

export function typeFault(types: readonly TypeName[]): Fault {
  const [only, other] = types.filter((name) => name !== 'null');
  if (only === undefined || other !== undefined) return fault('invalid_type');
  return only === 'integer' ? fault('invalid_integer') : fault('invalid_type', { kind: only });
}

const MOST_LISTED = 8;

export function choiceFault(values: readonly unknown[]): Fault {
  if (values.length === 0) return fault('forbidden');
  const listed = values.length <= MOST_LISTED && !values.some(isContainer);
  return fault('not_one_of', listed ? { kind: 'listed', values: [...values] } : undefined);
}

export function valueFault({ keywords }: Subschema, value: unknown): Fault | undefined {
  const values = keywords.enum as unknown[] | undefined;
  if (values && !(isContainer(value) ? values.some((known) => equals(known, value)) : values.includes(value)))
    return choiceFault(values);
  return keywords.const === undefined || equals(keywords.const, value) ? undefined : choiceFault([keywords.const]);
}

export function sizeFault(size: number, min: unknown, max: unknown, kind = 'items'): Fault | undefined {
  if (size < (min as number)) return fault('too_short', { kind, min });
  return size > (max as number) ? fault('too_long', { kind, max }) : undefined;
}

export function textFault({ keywords, pattern }: Subschema, text: string): Fault | undefined {
  const { minLength, maxLength } = keywords;
  const size =
    (minLength ?? maxLength) === undefined
      ? undefined
      : sizeFault([...text].length, minLength, maxLength, 'characters');
  if (size) return size;
  const format = keywords.format === undefined ? undefined : formatOf(keywords.format);
  if (format && !format.test(text)) return fault(format.code, format.params);
  return pattern && !pattern.test(text) ? fault('pattern', { pattern: pattern.source }) : undefined;
}

const multiples = new WeakMap<Subschema, SchemaNode>();

export function numberFault(schema: Subschema, value: number): Fault | undefined {
  const {
    minimum: min,
    maximum: max,
    exclusiveMinimum: above,
    exclusiveMaximum: below,
    multipleOf: step,
  } = schema.keywords as Bounds;
  if (min !== undefined && value < min) return fault('too_small', { kind: 'min', min });
  if (above !== undefined && value <= above) return fault('too_small', { kind: 'above', above });
  if (max !== undefined && value > max) return fault('too_big', { kind: 'max', max });
  if (below !== undefined && value >= below) return fault('too_big', { kind: 'below', below });
  if (step === undefined) return undefined;
  if (!multiples.has(schema)) multiples.set(schema, t.number().check(v.multipleOf(step)));
  return multiples.get(schema)!.tryDeserialize(value).ok ? undefined : fault('not_multiple', { step });
}

let distinct: SchemaNode | undefined;

export function duplicateFaults(items: readonly unknown[]): readonly Fault[] {
  if (!items.some(isContainer) && new Set(items).size === items.length) return [];
  const result = (distinct ??= t.unknown().check((list, check) => v.unique()(list as unknown[], check))).tryDeserialize(
    items,
  );
  return result.ok
    ? []
    : result.issues.map(({ code, path, params: { limit, max } }) =>
        fault(code, limit ? { limit, max } : undefined, ...path),
      );
}

import { SkipAll, rule, type Check, type Issue, type Result, type SchemaNode, type Validator } from 'tamis';
import { closest } from './closest.js';
import { fault, report, type Fault } from './faults.js';
import { asSent, isContainer } from './json-values.js';
import { faultsOf, passes } from './judge.js';
import { restate } from './restate.js';
import { ANYTHING, subschema, type Subschema } from './subschema.js';

/* The validators that put the judge to work on a node. */

/** The part of a schema that nodes cannot stand for, if it has one. */
export function remainderOf(schema: Subschema): Subschema | undefined {
  const { not, conditions, patternProperties, propertyNames, contains, unevaluatedProperties, unevaluatedItems } =
    schema;
  const unevaluated = unevaluatedProperties ?? unevaluatedItems;
  if (!(not ?? propertyNames ?? contains ?? unevaluated) && conditions.length + patternProperties.length === 0)
    return undefined;
  const { minContains, maxContains } = schema.keywords;
  return subschema(`${schema.id} remainder`, schema.pointer, {
    keywords: { ...(minContains !== undefined && { minContains }), ...(maxContains !== undefined && { maxContains }) },
    not,
    conditions,
    propertyNames,
    contains,
    unevaluatedProperties,
    unevaluatedItems,
    whole: unevaluated && schema,
    ...(patternProperties.length > 0 && {
      patternProperties,
      additionalProperties: schema.additionalProperties,
      properties: new Map([...schema.properties.keys()].map((name) => [name, ANYTHING])),
    }),
  });
}

/** Requires what was sent to meet a schema. A container that is written need not: it may have lost keys, or gained defaults. */
export function meets(schema: Subschema, deepest: number, ofContainer: boolean): Validator<unknown> {
  return rule({
    test(value, _, check) {
      const faults = faultsOf(schema, check.strict ? check.input : asSent(value, check.input), deepest);
      return report(faults ?? [fault('limit_exceeded', { limit: 'depth', max: deepest })], check);
    },
    jsonSchema: (_, { io, target }) => (ofContainer && io === 'output' ? undefined : restate(schema, target)),
  });
}

/** The answers so far, while a trial is under way. Trials inside trials would otherwise take exponential time. */
let trials: Map<SchemaNode, Map<unknown, Result<unknown>>> | undefined;
let trialDepth = 0;

/** Reads input apart from the call, to see whether it converts. */
function trial(node: SchemaNode, check: Check, deepest: number): Result<unknown> {
  const [outer, outerDepth] = [trials, trialDepth];
  const all = (trials ??= new Map<SchemaNode, Map<unknown, Result<unknown>>>());
  const known = all.get(node) ?? all.set(node, new Map()).get(node)!;
  trialDepth += check.path.length;
  try {
    if (!known.has(check.input))
      known.set(
        check.input,
        node.tryDeserialize(check.input, { limits: { depth: Math.max(deepest - trialDepth, 0) } }),
      );
    return known.get(check.input)!;
  } finally {
    [trials, trialDepth] = [outer, outerDepth];
  }
}

const isOverLimit = (result: Result<unknown>): boolean =>
  !result.ok && result.issues.some(({ code }) => code === 'limit_exceeded');

/** Whether a schema's node is the one to read this input. Input past a limit is, so that the node reports it. */
function fits(schema: Subschema, node: SchemaNode, check: Check, deepest: number): boolean {
  if (!faultsOf(schema, check.input, deepest, false)?.length) return true;
  if (check.strict) return false;
  const result = trial(node, check, deepest);
  return result.ok || isOverLimit(result);
}

/** A descent validator for a key that only some branches declare: a value that fits none of them is left out. */
export function skipMisfit(schema: Subschema, node: SchemaNode, deepest: number): Validator<unknown> {
  return (_, check) => fits(schema, node, check, deepest) || SkipAll;
}

/** A descent validator for the variant that keeps a value as it came: it gives way where the branch's node converts text. */
export function unlessConverted(schema: Subschema, node: SchemaNode, deepest: number): Validator<unknown> {
  return (input, check) => check.strict || passes(schema, input, deepest) || !trial(node, check, deepest).ok;
}

/** An issue as a fault. It gets its label again where it is reported. */
function unworded({ path, code, params }: Issue): Fault {
  return { path, code, params: Object.fromEntries(Object.entries(params).filter(([name]) => name !== 'label')) };
}

/** A descent validator for a union of objects, which alone would only say that no variant fits. */
export function explainMisfit(
  schema: Subschema,
  union: SchemaNode,
  variants: readonly SchemaNode[],
  deepest: number,
): Validator<unknown> {
  const faultsAs = (variant: SchemaNode, check: Check): Fault[] => {
    const result = trial(variant, check, deepest);
    return result.ok ? [] : result.issues.map(unworded);
  };
  return (input, check) => {
    if (!isContainer(input)) return true;
    if (check.strict) return report(faultsOf(schema, input, deepest) ?? [], check);
    return (
      fits(schema, union, check, deepest) || report(closest(variants.map((variant) => faultsAs(variant, check))), check)
    );
  };
}

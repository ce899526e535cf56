import { SkipAll, t, type Check, type SchemaNode } from 'tamis';
import { plainBranches, type Branch } from './conditional-fields.js';
import { passes } from './judge.js';
import { skipMisfit, unlessConverted } from './judged-rules.js';
import { allowsType, branchesOf, isNever, schemasOfKey, type Choice, type Subschema } from './subschema.js';
import type { Building, Built } from './variants.js';

/*
 * Objects and lists. `schemas` must all hold. `possible` ones hold for some input, as branches do: the judge decides
 * on them, and here they only give a place and a type to what they declare.
 */

/** Every schema that may apply to a container besides those that must. */
function possibleFor(
  type: 'object' | 'array',
  schemas: readonly Subschema[],
  possible: readonly Subschema[],
  building: Building,
): Subschema[] {
  // The choices of `schemas` themselves are made by a union above, or come here as `possible`.
  const found = new Set([
    ...possible,
    ...schemas.flatMap((schema) => (schema.conditions.length > 0 ? branchesOf({ ...schema, choices: [] }) : [])),
  ]);
  for (const schema of found) {
    building.spend(1, schema);
    if (allowsType(schema, type)) for (const member of [...schema.all, ...branchesOf(schema)]) found.add(member);
  }
  return [...found].filter((schema) => schema.constrains && allowsType(schema, type) && !schemas.includes(schema));
}

const says = (schemas: readonly Subschema[], building: Building): boolean =>
  building.expand(schemas).some(({ constrains }) => constrains);

const isNotNull = (_: unknown, { input }: Check): boolean => input !== null;

/** The node for a part that only branches declare. What fits none of them is kept as it came, or else left out. */
function tolerant(possible: readonly Subschema[], keeps: boolean, building: Building): Built {
  const allowed = possible.filter((schema) => !isNever(schema));
  if (allowed.length === 0 || !says(allowed, building)) return building.node(allowed);
  const schema = building.anyOf(allowed);
  const { node, size } = building.node([schema]);
  const { deepest } = building;
  const either = keeps
    ? t.union([node, t.unknown({ descentValidators: [unlessConverted(schema, node, deepest)] })])
    : // The union lets a scalar have a descent validator. Null never reaches one, so a condition leaves it out.
      t.union([node]).with({
        descentValidators: [skipMisfit(schema, node, deepest)],
        ...(!passes(schema, null, deepest) && { onlyIf: isNotNull }),
        tolerant: true,
      });
  return building.annotate({ node: either, size }, building.expand(allowed), false);
}

function part(
  schemas: readonly Subschema[],
  possible: readonly Subschema[],
  keeps: boolean,
  building: Building,
): Built {
  if (possible.length === 0 || says(schemas, building))
    return building.node(schemas, building.preserves ? [] : possible);
  return tolerant(possible, keeps || schemas.length > 0, building);
}

/** The schemas that a schema may apply to keys that it does not name. */
const forOtherKeys = ({ patternProperties, additionalProperties, unevaluatedProperties }: Subschema): Subschema[] =>
  [...patternProperties.map(([, member]) => member), additionalProperties ?? [], unevaluatedProperties ?? []].flat();

/** Whether some way through a schema's choices allows an object and declares no keys. */
function mayDeclareNothing(schema: Subschema, known: Map<Subschema, boolean>): boolean {
  if (!known.has(schema)) {
    const below = (member: Subschema): boolean => mayDeclareNothing(member, known);
    known.set(
      schema,
      allowsType(schema, 'object') &&
        !isNever(schema) &&
        schema.properties.size + schema.patternProperties.length === 0 &&
        schema.all.every(below) &&
        schema.choices.every(({ variants }) => variants.some(below)),
    );
  }
  return known.get(schema)!;
}

function undeclaredKeys(
  schemas: readonly Subschema[],
  maybe: readonly Subschema[],
  whole: boolean,
  building: Building,
): { unknown?: 'raise' | 'preserve'; rest?: SchemaNode } {
  const certain = schemas.flatMap(
    (schema) => (schema.patternProperties.length === 0 && schema.additionalProperties) || [],
  );
  if (certain.some(isNever)) return { unknown: 'raise' };
  const all = [...schemas, ...maybe];
  const possible = all.flatMap(forOtherKeys).filter((schema) => !certain.includes(schema) && !isNever(schema));
  if (says(certain, building)) return { rest: building.node(certain, building.preserves ? [] : possible).node };
  const keeps = whole || certain.length > 0;
  if (possible.length === 0) return { unknown: keeps ? 'preserve' : undefined };
  // Where every other key is refused, a value that does not fit the one pattern's schema is wrong under any key.
  const isOnlyWay = ({ patternProperties, additionalProperties: rest }: Subschema): boolean =>
    patternProperties[0]?.[1] === possible[0] && rest !== undefined && isNever(rest);
  if (possible.length === 1 && schemas.some(isOnlyWay)) return { rest: building.node(possible).node };
  const { node } = tolerant(possible, true, building);
  const opens = (schema: Subschema | undefined): boolean => schema !== undefined && !isNever(schema);
  if (keeps || all.some((schema) => opens(schema.additionalProperties) || opens(schema.unevaluatedProperties)))
    return { rest: node };
  const patterns = all.flatMap(({ patternProperties }) => patternProperties.map(([pattern]) => pattern));
  const skipUnmatched = (_: unknown, { path }: Check): true | typeof SkipAll =>
    patterns.some((pattern) => pattern.test(String(path.at(-1)))) || SkipAll;
  return { rest: node.optional().with({ descentValidators: (own) => [skipUnmatched, ...own] }) };
}

const whileAny =
  (branches: readonly Branch[]) =>
  (container: unknown): boolean =>
    branches.some((branch) => branch.isTaken(container));

const namesIn = (schemas: readonly Subschema[]): string[] => [
  ...schemas.flatMap(({ properties }) => [...properties.keys()]),
  ...schemas.flatMap(({ required }) => required),
];

/** `judged` are the choices that are read as this one object. `listed` says that an `enum` or a `const` gives the whole value. */
export function objectOf(
  schemas: readonly Subschema[],
  judged: readonly Choice[],
  possible: readonly Subschema[],
  listed: boolean,
  building: Building,
): Built {
  const maybe = possibleFor('object', schemas, [...judged.flatMap(({ variants }) => variants), ...possible], building);
  const known = new Map<Subschema, boolean>();
  const declaresNothing = schemas.every(
    ({ properties, patternProperties }) => properties.size + patternProperties.length === 0,
  );
  const whole =
    building.preserves ||
    listed ||
    (declaresNothing && judged.every(({ variants }) => variants.some((schema) => mayDeclareNothing(schema, known))));
  const others = undeclaredKeys(schemas, maybe, whole, building);
  const open = others.unknown === 'preserve' || others.rest !== undefined;
  const required = new Set(schemas.flatMap((schema) => schema.required));
  const [branches, tested] = plainBranches(schemas, (some) => building.expand(some), building.deepest);
  // A closed object has no place for what only a branch declares.
  const names = new Set([...namesIn(schemas), ...(others.unknown === 'raise' ? [] : namesIn(maybe))]);
  const declaring = new Map<string, Subschema[]>();
  for (const schema of maybe)
    for (const name of schema.properties.keys())
      (declaring.get(name) ?? declaring.set(name, []).get(name)!).push(schema);
  const openBranches = maybe.filter((schema) => forOtherKeys(schema).some((member) => !isNever(member)));
  const demanded = new Set(maybe.flatMap((schema) => schema.required));
  const tags = new Map<string, readonly unknown[]>();
  let size = 1;

  const field = (name: string): SchemaNode => {
    building.spend(schemas.length + openBranches.length + branches.length, schemas[0]);
    const own = schemas.flatMap((schema) => schemasOfKey(schema, name));
    const declarers = declaring.get(name) ?? [];
    const perhaps = [...new Set([...declarers, ...openBranches])].flatMap((schema) => schemasOfKey(schema, name));
    const isFree = !required.has(name) && !tested.has(name);
    const home =
      isFree && !open && own.length === 0 && declarers.length === 1
        ? branches.filter((branch) => branch.schemas.includes(declarers[0]))
        : [];
    const demanding = isFree
      ? branches.filter((branch) => branch.schemas.some((schema) => schema.required.includes(name)))
      : [];
    const onlyThere = home.length > 0 && demanding.every((branch) => home.includes(branch));
    // A key that is required somewhere, and declared nowhere there, may hold anything.
    const keeps =
      open ||
      !isFree ||
      (demanded.has(name) && maybe.some((schema) => schema.required.includes(name) && !schema.properties.has(name)));
    const built = onlyThere ? building.node(perhaps) : part(own, perhaps, keeps, building);
    size += built.size ?? 1;
    if (built.values && required.has(name)) tags.set(name, built.values);
    if (required.has(name)) return built.node;
    const node = built.node.optional();
    if (!onlyThere && demanding.length === 0) return node;
    return node.with({
      ...(onlyThere && { onlyIf: whileAny(home), tolerant: true }),
      ...(demanding.length > 0 && { requiredIf: whileAny(demanding) }),
    });
  };
  const fields = Object.fromEntries([...names].map((name) => [name, field(name)]));
  return { node: t.object(fields, others), tags, size };
}

export function arrayOf(
  schemas: readonly Subschema[],
  possible: readonly Subschema[],
  building: Building,
): SchemaNode<unknown[]> {
  const maybe = possibleFor('array', schemas, possible, building);
  const itemAt = (index: number): SchemaNode => {
    const at = ({ prefixItems, items }: Subschema): Subschema | [] => prefixItems[index] ?? items ?? [];
    const own = schemas.flatMap(at);
    const perhaps = [...maybe, ...schemas].flatMap((schema) => [
      ...(schemas.includes(schema) ? [] : [at(schema), schema.prefixItems].flat()),
      ...[schema.contains ?? [], schema.unevaluatedItems ?? []].flat(),
    ]);
    return part(own, perhaps, true, building).node;
  };
  const length = schemas.reduce((most, { prefixItems }) => Math.max(most, prefixItems.length), 0);
  if (length === 0) return t.array(itemAt(Infinity));
  building.spend(length * (schemas.length + maybe.length), schemas[0]);
  const closed = schemas.some(({ items }) => items && isNever(items));
  return t.tuple(
    Array.from({ length }, (_, index) => itemAt(index)),
    { minItems: 0, rest: closed ? undefined : itemAt(Infinity) },
  );
}

import ts from 'typescript';
import { literalOf } from '../source/syntax.js';
import type { Base, Dto } from './dto.js';
import { Obstacle } from './obstacle.js';
import { familyOf, isReplaced, validates, type Use } from './uses.js';

/** A property as class-validator sees it in one class. */
export interface Property {
  name: string;
  /** The nearest one. */
  declaration: ts.PropertyDeclaration;
  /** The decorators in force. */
  uses: Use[];
  /** Those that a subclass inherits, which include the ones that this class overrode. */
  bequeathed: Use[];
  /** What a base class says of it. */
  inherited?: Property;
}

export type Properties = Map<string, Property>;

export const isField = ({ uses }: Property): boolean => uses.some(validates);

/** The keys that `PickType` or `OmitType` is given. */
export function keysOf(call: ts.CallExpression): string[] {
  const keys = literalOf(call.arguments[1]);
  if (Array.isArray(keys) && call.arguments.length === 2) return keys.map(String);
  throw new Obstacle(call, 'The keys of a mapped type are not written out', "Write them in place, as ['a', 'b'].");
}

function mappedProperties(base: Base & { kind: 'mapped' }): Property[] {
  const all = base.bases.flatMap((part) => [...inheritedFrom(part).values()]);
  if (base.module === '@nestjs/graphql')
    throw new Obstacle(
      base.node,
      "GraphQL's mapped types also declare the GraphQL fields",
      'Declare the properties in the class itself.',
    );
  if (base.name === 'IntersectionType') {
    const fields = all.filter(isField);
    const twice = fields.find(({ name }, index) => fields.findIndex((other) => other.name === name) < index);
    if (twice)
      throw new Obstacle(
        base.node,
        `Two classes of an intersection have rules for ${twice.name}`,
        'Omit it from one of them.',
      );
    return [...all.filter((property) => !isField(property)), ...fields];
  }
  if (base.name === 'PartialType') {
    if (base.node.arguments.length > 1)
      throw new Obstacle(
        base.node,
        'PartialType has options',
        'Convert by hand: partial() refuses null, as skipNullProperties: false does.',
      );
    return all.map((property) =>
      isField(property)
        ? {
            ...property,
            uses: [...property.uses, { ...property.uses[0], source: 'validator', name: 'IsOptional', args: [] }],
          }
        : property,
    );
  }
  const keys = keysOf(base.node);
  const stray = keys.find((key) => !all.some((property) => property.name === key && isField(property)));
  if (stray !== undefined)
    throw new Obstacle(
      base.node,
      `A mapped type names ${stray}, which has no rule`,
      'Give that property a rule, or @Allow().',
    );
  return all.filter(({ name }) => keys.includes(name) === (base.name === 'PickType'));
}

function inheritedFrom(base: Base): Properties {
  if (base.kind === 'class') return propertiesOf(base.dto);
  if (base.kind === 'unknown')
    throw new Obstacle(
      base.node,
      `The source of its base, ${base.node.getText()}, was not found`,
      'If it is in another package of the repository, give that folder too. Otherwise convert it by hand.',
    );
  // A mapped type copies the decorators in force, and is no subclass.
  return new Map(mappedProperties(base).map((property) => [property.name, { ...property, bequeathed: property.uses }]));
}

/** Whether two decorators can be seen to be the same: class-validator's own, with the same literal arguments. */
function isSameRule(a: Use, b: Use): boolean {
  const literals = ({ args }: Use): string => JSON.stringify(args.map(literalOf));
  const isPlain = ({ source, args }: Use): boolean =>
    source === 'validator' && args.every((argument) => literalOf(argument) !== undefined);
  return isPlain(a) && isPlain(b) && a.name === b.name && literals(a) === literals(b);
}

/** Every instance property of a class, inherited ones first. */
export function propertiesOf(dto: Dto): Properties {
  const properties: Properties = new Map(dto.base && inheritedFrom(dto.base));
  for (const [declaration, all] of dto.members) {
    const own = all.filter(isReplaced);
    const isInstanceProperty =
      ts.isPropertyDeclaration(declaration) && !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Static);
    const name = dto.keys.get(declaration);
    if (!isInstanceProperty || name === undefined) {
      if (own.length === 0) continue;
      throw new Obstacle(
        declaration,
        'A getter, setter, method, static or computed member is decorated',
        'Convert by hand: a rule on a getter becomes a @Validator() method.',
      );
    }
    const inherited = properties.get(name);
    const before = inherited?.bequeathed ?? [];
    const kept = before.filter(
      (use) => use.name === 'Transform' || !own.some((mine) => familyOf(mine) === familyOf(use)),
    );
    properties.set(name, { name, declaration, uses: [...kept, ...own], bequeathed: [...before, ...own], inherited });
  }
  for (const { name, declaration, uses, bequeathed } of properties.values()) {
    // A rule that the base only repeated changes nothing by coming back.
    const isInForce = (use: Use): boolean => uses.some((kept) => kept === use || isSameRule(kept, use));
    if (declaration.parent !== dto.node && bequeathed.some((use) => validates(use) && !isInForce(use)))
      throw new Obstacle(
        dto.node,
        `class-validator brings back the rules for ${name} that its base overrode`,
        `Declare ${name} again in this class, with the rules that you want.`,
      );
  }
  return properties;
}

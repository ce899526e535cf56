import ts from 'typescript';
import { reachedFrom } from '../source/origins.js';
import { findAll } from '../source/syntax.js';
import { classesIn, type Dto, type Dtos } from './dto.js';
import type { Use } from './uses.js';

/** The classes with rules that `dto` extends or holds. */
export function linksOf(dto: Dto, dtos: Dtos): Dto[] {
  const held = [...dto.members.values()].flatMap((uses) => {
    const isRead = !dto.hasRules || uses.some(({ name }) => name === 'ValidateNested');
    const naming = uses.filter(
      ({ name, source }) => source === 'custom' || (source === 'transformer' && (isRead || name !== 'Type')),
    );
    return naming.flatMap(({ decorator, args, code = [] }) =>
      [decorator, ...args, ...code].flatMap((node) => dtos.namedIn(node)),
    );
  });
  return [...basesOf(dto, dtos), ...held];
}

/** The classes with rules that `dto` extends. A base that is not understood may be any class that its code names or declares. */
export function basesOf({ base }: Dto, dtos: Dtos): Dto[] {
  if (base?.kind !== 'unknown') return classesIn(base).filter(({ hasRules }) => hasRules);
  const declared = reachedFrom(dtos.checker, base.node, 1).flatMap((code) => findAll(code, ts.isClassLike));
  return [...dtos.namedIn(base.node), ...declared.map((node) => dtos.of(node)).filter(({ hasRules }) => hasRules)];
}

/** Whether a property has `@ValidateNested`, and no `@Type` to make a class of plain data. */
export const isNestedUntyped = (uses: readonly Use[]): boolean =>
  uses.some(({ name }) => name === 'ValidateNested') && !uses.some(({ name }) => name === 'Type');

/** The classes that such properties are declared as. A program, unlike JSON, can put instances there, and those are validated. */
export function heldAsInstances(dto: Dto, dtos: Dtos): Dto[] {
  return [...dto.members]
    .flatMap(([member, uses]) => (isNestedUntyped(uses) ? dtos.inTypeOf(member) : []))
    .filter(({ hasRules }) => hasRules);
}

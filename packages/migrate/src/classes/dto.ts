import ts from 'typescript';
import { definitionOf, isLibrary, originOf } from '../source/origins.js';
import { bare, findAll, isPlainFunction } from '../source/syntax.js';
import type { Workspaces } from '../source/workspaces.js';
import { usesOn, validates, type Use } from './uses.js';

const MAPPED_TYPES = ['PartialType', 'PickType', 'OmitType', 'IntersectionType'];

/** What stands after `extends`. */
export type Base = { node: ts.Expression } & (
  | { kind: 'class'; dto: Dto }
  | { kind: 'mapped'; node: ts.CallExpression; name: string; module: string; bases: Base[] }
  | { kind: 'unknown' }
);

/** A class, with the decorators of each member. */
export interface Dto {
  node: ts.ClassLikeDeclaration;
  name: string;
  base?: Base;
  members: Map<ts.ClassElement, Use[]>;
  /** The key of each member, if it is text that is known without running anything. */
  keys: Map<ts.ClassElement, string | undefined>;
  /** Whether it has class-validator rules, its own or inherited. */
  hasRules: boolean;
}

export const classesIn = (base: Base | undefined): Dto[] =>
  base?.kind === 'class' ? [base.dto] : base?.kind === 'mapped' ? base.bases.flatMap(classesIn) : [];

/** Reads each class once. */
export class Dtos {
  private readonly known = new Map<ts.Node, Dto>();

  constructor(
    readonly checker: ts.TypeChecker,
    private readonly workspaces: Workspaces,
  ) {}

  of(node: ts.ClassLikeDeclaration): Dto {
    const known = this.known.get(node);
    if (known) return known;
    const members = new Map(node.members.map((member) => [member, usesOn(this.checker, member)]));
    const keys = new Map(node.members.map((member) => [member, this.keyOf(member)]));
    const dto: Dto = { node, name: node.name?.text ?? '(unnamed)', members, keys, hasRules: false };
    this.known.set(node, dto);
    const parent = node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0];
    const base = parent && this.baseOf(parent.expression);
    const descends = (from: Dto): boolean => from === dto || classesIn(from.base).some(descends);
    dto.base = classesIn(base).some(descends) ? { kind: 'unknown', node: parent!.expression } : base;
    dto.hasRules = [...members.values()].flat().some(validates) || classesIn(dto.base).some(({ hasRules }) => hasRules);
    return dto;
  }

  named(expression: ts.Expression): Dto | undefined {
    const found = definitionOf(this.checker, expression);
    return found && ts.isClassLike(found) ? this.of(found) : undefined;
  }

  /** The classes that an import may stand for, if its source was not found: those of its name. */
  namesakesOf(expression: ts.Expression): Dto[] {
    const origin = originOf(this.checker, expression);
    if (!origin || isLibrary(origin) || origin.module.startsWith('@nestjs/')) return [];
    if (definitionOf(this.checker, expression)) return [];
    const from = expression.getSourceFile().fileName;
    return [...this.known.values()].filter(
      ({ name, node }) =>
        name === origin.name && this.workspaces.mayLead(origin.module, from, node.getSourceFile().fileName),
    );
  }

  /** The classes with rules that are named, as values, anywhere under `root`. */
  namedIn(root: ts.Node): Dto[] {
    return findAll(root, ts.isIdentifier)
      .filter(({ parent }) => !ts.isTypeReferenceNode(parent))
      .flatMap((word) => this.named(word) ?? this.namesakesOf(word))
      .filter(({ hasRules }) => hasRules);
  }

  /** The classes that `node` may be, or be an instance or a list of. */
  inTypeOf(node: ts.Node): Dto[] {
    const { checker } = this;
    const seen = new Set<ts.Type>();
    const classesOf = (type: ts.Type): Dto[] => {
      if (seen.has(type)) return [];
      seen.add(type);
      if (type.isUnionOrIntersection()) return type.types.flatMap(classesOf);
      if (checker.isArrayType(type)) return checker.getTypeArguments(type as ts.TypeReference).flatMap(classesOf);
      const declaration = (checker.getBaseConstraintOfType(type) ?? type).getSymbol()?.valueDeclaration;
      return declaration && ts.isClassLike(declaration) ? [this.of(declaration)] : [];
    };
    return classesOf(checker.getTypeAtLocation(node));
  }

  /** Whether a class that was read has `PartialType` of this one, or of one that derives from it. */
  isMadePartial(dto: Dto): boolean {
    const descends = (from: Dto): boolean => from === dto || classesIn(from.base).some(descends);
    const loosens = (base: Base | undefined): boolean =>
      base?.kind === 'mapped' &&
      (base.name === 'PartialType' ? classesIn(base).some(descends) : base.bases.some(loosens));
    return [...this.known.values()].some(({ base }) => loosens(base));
  }

  private keyOf({ name }: ts.ClassElement): string | undefined {
    if (!name || ts.isIdentifier(name) || ts.isStringLiteral(name)) return name?.text;
    const type = ts.isComputedPropertyName(name) ? this.checker.getTypeAtLocation(name.expression) : undefined;
    return type?.isStringLiteral() ? type.value : undefined;
  }

  /** The class that a call gives, if all its function does is declare one, of no other class, and return it. */
  private madeBy(node: ts.Expression): Dto | undefined {
    const factory = ts.isCallExpression(node) && definitionOf(this.checker, node.expression);
    if (!factory || !isPlainFunction(factory) || !factory.body || !ts.isBlock(factory.body)) return undefined;
    const [declared, returned, ...more] = factory.body.statements;
    if (!returned || more.length > 0 || !ts.isReturnStatement(returned) || !returned.expression) return undefined;
    const made = this.namedIn(node).length === 0 ? this.named(returned.expression) : undefined;
    return made?.node === declared && made.base?.kind !== 'unknown' ? made : undefined;
  }

  private baseOf(expression: ts.Expression): Base {
    const node = bare(expression);
    const dto = this.named(node) ?? this.madeBy(node);
    if (dto) return { kind: 'class', node, dto };
    const origin = ts.isCallExpression(node) && originOf(this.checker, node.expression);
    if (!origin || !origin.module.startsWith('@nestjs/') || !MAPPED_TYPES.includes(origin.name))
      return { kind: 'unknown', node };
    const bases = origin.name === 'IntersectionType' ? node.arguments : node.arguments.slice(0, 1);
    return { kind: 'mapped', node, ...origin, bases: bases.map((base) => this.baseOf(base)) };
  }
}

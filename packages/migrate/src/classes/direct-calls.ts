import ts from 'typescript';
import { definitionOf, isLibrary, originOf } from '../source/origins.js';
import { findAll, placeOf } from '../source/syntax.js';
import type { Dto, Dtos } from './dto.js';
import { Obstacle } from './obstacle.js';

const VALIDATES = /^validate(Sync|OrReject)?$/;
const TRANSFORMS = /^(plainTo|instanceTo|classTo|serialize|deserialize)/;

export interface DirectCalls {
  /** The classes that a call reads, which it would no longer check once they were converted. */
  obstacles: Map<Dto, Obstacle>;
  /** Calls of `validate` whose class could not be told. */
  untraced: string[];
}

/** Finds the classes that are handed to class-validator or class-transformer outside any pipe. */
export function directCalls(dtos: Dtos, files: readonly ts.SourceFile[]): DirectCalls {
  const { checker } = dtos;
  const obstacles = new Map<Dto, Obstacle>();
  const untraced: string[] = [];
  const classesOfType = (type: ts.Type): Dto[] => {
    if (type.isUnionOrIntersection()) return type.types.flatMap(classesOfType);
    if (checker.isArrayType(type))
      return checker
        .getTypeArguments(type as ts.TypeReference)
        .filter((item) => !item.isUnion() || !item.types.includes(type))
        .flatMap(classesOfType);
    const declaration = (checker.getBaseConstraintOfType(type) ?? type).getSymbol()?.valueDeclaration;
    return declaration && ts.isClassLike(declaration) ? [dtos.of(declaration)] : [];
  };
  const classesGiven = (call: ts.CallExpression | ts.NewExpression, count?: number): Dto[] =>
    (call.arguments ?? [])
      .slice(0, count)
      .flatMap((argument) => [
        ...classesOfType(checker.getTypeAtLocation(argument)),
        ...(ts.isObjectLiteralExpression(argument) ? dtos.namedIn(argument) : []),
      ]);
  const leave = (classes: Dto[], call: ts.Node, name: string): void => {
    const advice =
      'Replace the call with schemaOf(Class).tryDeserialize(input), validate(value) or serialize(value), and run this again.';
    for (const dto of classes)
      if (!obstacles.has(dto))
        obstacles.set(dto, new Obstacle(dto.node, `${name}() is called on it at ${placeOf(call)}`, advice));
  };

  /** Functions that pass on a class or an instance that they were given, with the library function they end in. */
  const wrappers = new Map<ts.Node, string>();
  const wrap = (call: ts.Node, name: string): void => {
    for (let above = call.parent; above; above = above.parent) {
      if (!ts.isFunctionLike(above)) continue;
      wrappers.set(above, name);
      if (!ts.isClassLike(above.parent)) continue;
      // A base class that checks `this`, or a pipe that is constructed with a class.
      wrappers.set(above.parent, name);
      if (/\bthis\b(?!\.)/.test(above.getText())) leave([dtos.of(above.parent)], call, name);
    }
  };
  const isCall = (node: ts.Node): node is ts.CallExpression | ts.NewExpression =>
    ts.isCallExpression(node) || ts.isNewExpression(node);
  const calls = files.flatMap((file) => findAll(file, isCall)).filter((call) => call.arguments?.length);
  for (const call of calls) {
    const origin = originOf(checker, call.expression);
    if (!origin || !isLibrary(origin) || !(VALIDATES.test(origin.name) || TRANSFORMS.test(origin.name))) continue;
    const classes = classesGiven(call, 1);
    leave(classes, call, origin.name);
    if (classes.some(({ hasRules }) => hasRules)) continue;
    wrap(call, origin.name);
    if (classes.length === 0 && VALIDATES.test(origin.name)) untraced.push(placeOf(call));
  }
  for (let count = 0; count < wrappers.size;) {
    count = wrappers.size;
    for (const call of calls) {
      const name = wrappers.get(definitionOf(checker, call.expression)!);
      if (!name) continue;
      const classes = classesGiven(call).filter(({ hasRules }) => hasRules);
      leave(classes, call, name);
      const passesOn = call.arguments!.some((argument) => checker.getTypeAtLocation(argument).isTypeParameter());
      if (classes.length === 0 && passesOn) wrap(call, name);
    }
  }
  return { obstacles, untraced };
}

import ts from 'typescript';
import { decoratorsOf, findAll } from '../source/syntax.js';
import type { CallPair } from './call-pairs.js';
import { classesIn, type Dto, type Dtos } from './dto.js';
import { heldAsInstances, linksOf } from './relations.js';

/** Who applies the rules of a class. Each has options of its own, which change what the decorators mean. */
export interface Readers {
  pairs: CallPair[];
  /** Whether a pipe does. So it is assumed of a class that no direct call reads. */
  pipe: boolean;
}

function closure(start: readonly Dto[], next: (dto: Dto) => Dto[]): Set<Dto> {
  const reached = new Set(start);
  for (const dto of reached) for (const other of next(dto)) reached.add(other);
  return reached;
}

/** The classes of handlers' parameters, and those that a parameter's decorator names, as in `new ParseArrayPipe({ items })`. */
function parameterClasses(classes: readonly Dto[], dtos: Dtos): Dto[] {
  return classes
    .flatMap(({ node }) => node.members.filter(ts.isMethodDeclaration))
    .flatMap((method) => findAll(method, ts.isParameter))
    .filter((parameter) => decoratorsOf(parameter).length > 0)
    .flatMap((parameter) => [...dtos.inTypeOf(parameter), ...dtos.namedIn(parameter)]);
}

/** Finds the readers of each class: those that are given it, or a class that extends or holds it. */
export function readersOf(
  classes: readonly Dto[],
  dtos: Dtos,
  pairs: ReadonlyMap<CallPair, Dto[]>,
): (dto: Dto) => Readers {
  const read = [...pairs].map(([pair, given]) => {
    const descends = (dto: Dto): boolean => given.includes(dto) || classesIn(dto.base).some(descends);
    // A variable that holds a class may also hold one of its subclasses.
    const start = dtos.named(pair.transform.arguments[0]) ? given : classes.filter(descends);
    return [pair, closure(start, (dto) => [...linksOf(dto, dtos), ...heldAsInstances(dto, dtos)])] as const;
  });
  const pairsOf = (dto: Dto): CallPair[] => read.filter(([, reached]) => reached.has(dto)).map(([pair]) => pair);
  const others = classes.filter((dto) => dto.hasRules && pairsOf(dto).length === 0);
  const piped = closure([...parameterClasses(classes, dtos), ...others], (dto) => linksOf(dto, dtos));
  return (dto) => ({ pairs: pairsOf(dto), pipe: piped.has(dto) || pairsOf(dto).length === 0 });
}
